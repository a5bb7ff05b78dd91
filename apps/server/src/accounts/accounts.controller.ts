import { Body, Controller, Delete, Get, Param, Post, Put, Query, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import * as z from 'zod';
import { type IsoDate, Refusal, suggestion } from '@porteo/kernel';
import { type Filed, type ImportedEntries, Ledger } from '@porteo/ledger';
import { message } from '@porteo/messages';
import { parseAccountEntries } from '@porteo/regulation';
import { Allow } from '../access/allow';
import { Caller, Key } from '../access/caller';
import { withStatus } from '../contracts/papers.controller';
import { filed, type Withdrawn, withdrawn } from '../contracts/schemas';
import { RequestId } from '../http/idempotency';
import { Does, Returns, Stores, Takes } from '../http/openapi';
import { ContractPath, DateField, NoQuery, TextField } from '../http/validation';
import { namedByRequest } from './named-by-request';
import { OwnField } from './own';
import * as schemas from './schemas';

class AccountsQuery {
  @DateField({
    optional: true,
    description: 'The day against which documents are overdue. By default, today.',
  })
  asOf?: IsoDate;

  @TextField({ optional: true, description: "Only this party's account." })
  party?: string;

  @OwnField()
  own?: boolean;
}

class EntryPath extends ContractPath {
  @TextField({ description: "The entry's id." })
  entry!: string;
}

@ApiTags('Accounts')
@Controller('v1/contracts/:id')
export class AccountsController {
  constructor(private readonly ledger: Ledger) {}

  @Get('accounts')
  @Allow('read', { socios: true })
  @Does("Each party's documents, payments and balance")
  @Returns(
    "The permisionario, the suministrador, and then each load and socio that was billed. A socio's key gets only its own.",
    schemas.accounts,
  )
  async accounts(
    @Param() { id }: ContractPath,
    @Query() { asOf, party, own }: AccountsQuery,
    @Key() { socios }: Caller,
  ): Promise<schemas.AccountsAnswer> {
    const all = socios
      ? await this.ledger.accounts.ofSocios(id, socios, asOf)
      : await this.ledger.accounts.list(id, asOf, { own });
    const accounts = all.filter((account) => account.party === (party ?? account.party));
    if (accounts.length > 0 || party === undefined) return { accounts };
    const hint = suggestion(
      party,
      all.map((account) => account.party),
    );
    throw new Refusal(message('party-has-no-account', { party, contract: id, hint }), 'unknown');
  }

  @Get('disputes')
  @Allow('read', { socios: true })
  @Does('The disputes, open and ended')
  @Returns('In the order recorded.', schemas.disputes)
  async disputes(@Param() { id }: ContractPath, @Key() { socios }: Caller): Promise<schemas.DisputesAnswer> {
    return { disputes: await this.ledger.accounts.disputes(id, { socios }) };
  }

  @Get('entries')
  @Allow('read')
  @Does('The entries that stand')
  @Returns('In the order recorded.', schemas.entries)
  async entries(@Param() { id }: ContractPath): Promise<schemas.EntriesAnswer> {
    return { entries: await this.ledger.accounts.entries(id) };
  }

  @Post('entries')
  @Allow('settle')
  @Does(
    'Record a receipt, payment, deposit, refund, offset, dispute, resolution or fiscal UUID',
    'A document is named by its number in `invoice`, or by `month` and `payer`. It issues nothing: ' +
      'the adjustment of an upheld dispute comes with the next resettlement or close.',
  )
  @Takes(schemas.entry)
  @Stores('It is recorded now.', 'It was recorded already.', filed)
  async record(
    @Param() { id }: ContractPath,
    @Query() _: NoQuery,
    @Body() entry: unknown,
    @Key() { by }: Caller,
    @Res({ passthrough: true }) reply: FastifyReply,
    @RequestId() requestId?: string,
  ): Promise<Filed> {
    return withStatus(await this.ledger.accounts.record(id, namedByRequest(entry, requestId), by), reply);
  }

  @Delete('entries/:entry')
  @Allow('settle')
  @Does('Withdraw an entry that was a mistake')
  @Returns('It counts no more.', withdrawn)
  async withdraw(
    @Param() { id, entry }: EntryPath,
    @Query() _: NoQuery,
    @Key() { by }: Caller,
  ): Promise<Withdrawn> {
    await this.ledger.accounts.withdraw(id, entry, by);
    return { id: entry, withdrawn: true };
  }

  @Put('folder/accounts')
  @Allow('admin')
  @Does(
    "Hold a case folder's accounts.yaml against its last import",
    'What is new is recorded, and what is gone or edited is withdrawn. Entries that came in other ways stay.',
  )
  @Takes(z.array(schemas.entry))
  @Returns('If any entry is refused, nothing is stored.', schemas.imported)
  importFolder(
    @Param() { id }: ContractPath,
    @Query() _: NoQuery,
    @Body() list: unknown,
    @Key() { by }: Caller,
  ): Promise<ImportedEntries> {
    if (!Array.isArray(list)) throw new Refusal(message('entries-not-a-list'));
    return this.ledger.accounts.importFolder(id, parseAccountEntries(list), by);
  }
}
