import { Body, Controller, Delete, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import * as z from 'zod';
import { Ledger } from '@porteo/ledger';
import { Allow } from '../access/allow';
import { Caller, Key } from '../access/caller';
import { ReasonBody } from './voids.controller';
import { Does, Returns } from '../http/openapi';
import { ContractPath, NoQuery } from '../http/validation';

const archival = z.object({
  id: z.string(),
  archived: z.boolean(),
  stored: z.boolean().describe('False for a repeat.'),
});
type Archival = z.infer<typeof archival>;

@ApiTags('Contracts')
@Controller('v1')
export class ArchiveController {
  constructor(private readonly ledger: Ledger) {}

  @Post('contracts/:id/archive')
  @Allow('admin')
  @Does(
    'Archive a contract that was made by mistake',
    'It leaves every list and frees its meters. 409 while it has a closed month.',
  )
  @Returns('Its history is kept.', archival)
  async archive(
    @Param() { id }: ContractPath,
    @Query() _: NoQuery,
    @Body() { reason }: ReasonBody,
    @Key() { by }: Caller,
  ): Promise<Archival> {
    return { id, archived: true, stored: await this.ledger.contracts.archive(id, reason, by) };
  }

  @Delete('contracts/:id/archive')
  @Allow('admin')
  @Does('Bring back an archived contract')
  @Returns('It is in use again.', archival)
  async restore(
    @Param() { id }: ContractPath,
    @Query() _: NoQuery,
    @Key() { by }: Caller,
  ): Promise<Archival> {
    return { id, archived: false, stored: await this.ledger.contracts.restore(id, by) };
  }

  @Get('archived-contracts')
  @Allow('read')
  @Does('List the archived contracts')
  @Returns('Their ids, in order.', z.object({ contracts: z.array(z.string()) }))
  async list(@Key() caller: Caller): Promise<{ contracts: string[] }> {
    return { contracts: (await this.ledger.directory.archived()).filter((id) => caller.sees(id)) };
  }
}
