import { Body, Controller, Param, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { Ledger } from '@porteo/ledger';
import { isDocument, quote, Refusal } from '@porteo/regulation';
import { Allow } from '../access/allow';
import { Caller, Key } from '../access/caller';
import { Does, Returns, Takes } from '../http/openapi';
import { ContractPath } from '../http/validation';

const registered = z.object({ id: z.string(), stored: z.boolean(), created: z.boolean() });
export type Registered = z.infer<typeof registered>;

@ApiTags('Contracts')
@Controller('v1/contracts/:id')
export class ContractsController {
  constructor(private readonly ledger: Ledger) {}

  @Put()
  @Allow('admin')
  @Does('Register the terms')
  @Takes(z.looseObject({}))
  @Returns('`stored` is false for a repeat.', registered)
  register(
    @Param() { id }: ContractPath,
    @Body() terms: unknown,
    @Key() { by }: Caller,
  ): Promise<Registered> {
    if (!isDocument(terms)) throw new Refusal('Send the terms as a JSON or YAML object.');
    if ((terms.id ?? id) !== id)
      throw new Refusal(`The terms are of ${quote(terms.id)}, and the path names ${quote(id)}.`);
    return this.ledger.contracts.register({ id, ...terms }, by);
  }
}
