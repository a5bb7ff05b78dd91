import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import * as z from 'zod';
import { type Hold, Ledger, MAX_REASON_LENGTH } from '@porteo/ledger';
import { Allow } from '../access/allow';
import { Caller, Key } from '../access/caller';
import { readableAmong, type StoppedList, stoppedList } from '../contracts/stopped';
import { Does, Returns } from '../http/openapi';
import { ContractPath, NoQuery, TextField } from '../http/validation';
import { hold } from './review-schemas';

class HoldPath extends ContractPath {
  @TextField({ description: "The hold's id." })
  hold!: string;
}

class NoteBody {
  @TextField({ optional: true, maxLength: MAX_REASON_LENGTH, description: 'What you checked.' })
  note?: string;
}

const holds = z.array(hold);

@ApiTags('Settlement')
@Controller('v1')
export class HoldsController {
  constructor(private readonly ledger: Ledger) {}

  @Get('holds')
  @Allow('read')
  @Does("List what is held for review in all the key's contracts")
  @Returns('By contract.', z.object({ holds, stopped: stoppedList }))
  async all(@Query() _: NoQuery, @Key() caller: Caller): Promise<{ holds: Hold[]; stopped?: StoppedList }> {
    const ids = (await this.ledger.directory.ids()).filter((id) => caller.sees(id));
    const { readable, stopped } = await readableAmong(ids, (id) => this.ledger.holds.list(id));
    const found: Hold[] = [];
    for (const id of readable) found.push(...(await this.ledger.holds.list(id)));
    return { holds: found, stopped };
  }

  @Get('contracts/:id/holds')
  @Allow('read')
  @Does("List a contract's holds")
  @Returns('A hold ends when what it held back is issued, or is due no more.', z.object({ holds }))
  async list(@Param() { id }: ContractPath): Promise<{ holds: Hold[] }> {
    return { holds: await this.ledger.holds.list(id) };
  }

  @Post('contracts/:id/holds/:hold/acknowledge')
  @Allow('settle', { alsoServedBy: 'settlement' })
  @Does("Let a hold's warnings through", 'It issues nothing itself. Unattended closing then goes on.')
  @Returns('The hold.', hold)
  acknowledge(
    @Param() path: HoldPath,
    @Query() _: NoQuery,
    @Body() { note }: NoteBody,
    @Key() { by }: Caller,
  ): Promise<Hold> {
    return this.ledger.holds.acknowledge(path.id, path.hold, by, note);
  }
}
