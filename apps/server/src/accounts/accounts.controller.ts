import { Body, Controller, Delete, Get, Param, Post, Put, Query, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import * as z from 'zod';
import { type IsoDate, type Month, Refusal, suggestion } from '@porteo/kernel';
import { type Account, type Dispute, type ImportedEntries, Ledger } from '@porteo/ledger';
import { message } from '@porteo/messages';
import { parseAccountEntries } from '@porteo/regulation';
import { Allow } from '../access/allow';
import { Caller, Key } from '../access/caller';
import { withStatus } from '../contracts/papers.controller';
import { type Withdrawn, withdrawn } from '../contracts/schemas';
import { RequestId } from '../http/idempotency';
import { Does, Returns, Stores, Takes } from '../http/openapi';
import {
  ChoiceField,
  ContractPath,
  DateField,
  DryRunQuery,
  FlagField,
  MonthField,
  NoQuery,
  TextField,
} from '../http/validation';
import { contractPage, type KeyedSubject } from '../lists/contract-list';
import { shortened } from '../lists/page';
import { InnerLimitField, LenientListQuery, ListQuery } from '../lists/query';
import { namedByRequest } from './named-by-request';
import { OwnField } from './own';
import * as schemas from './schemas';

class AccountQuery extends ListQuery {
  @DateField({
    optional: true,
    description: 'The day against which documents are overdue. By default, today.',
  })
  asOf?: IsoDate;

  @OwnField()
  own?: boolean;
}

class AccountsQuery extends AccountQuery {
  @TextField({ optional: true, description: "Only this party's account." })
  party?: string;

  @InnerLimitField("each account's `documents` and `payments`")
  innerLimit?: number;
}

class AccountDocumentsQuery extends AccountQuery {
  @ChoiceField(['open', 'overdue', 'settled'], { optional: true })
  status?: string;

  @MonthField({ optional: true, description: 'The month billed or corrected.' })
  month?: Month;
}

class AccountPaymentsQuery extends AccountQuery {
  @FlagField('Reverses their order.')
  latestFirst?: boolean;
}

class AccountPath extends ContractPath {
  @TextField({ description: "`permisionario`, `suministrador`, a load's id or a socio's." })
  party!: string;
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
    @Query() query: AccountsQuery,
    @Key() { socios }: Caller,
  ): Promise<schemas.AccountsAnswer> {
    const { contract } = await this.ledger.contracts.get(id);
    const all = await this.accountsOf(id, query.party, query, socios);
    const subjectOf = ({ party }: Account): KeyedSubject => ({ key: party, parties: [party] });
    const { items, paging } = contractPage(contract, all, query, subjectOf, socios);
    return {
      accounts: items.map((each) => shortened(each, ['documents', 'payments'], query.innerLimit)),
      ...paging,
    };
  }

  @Get('accounts/:party/documents')
  @Allow('read')
  @Does("An account's documents, with what is paid of each")
  @Returns('As in the account.', schemas.accountDocuments)
  async documents(
    @Param() { id, party }: AccountPath,
    @Query() query: AccountDocumentsQuery,
  ): Promise<schemas.AccountDocumentsAnswer> {
    const { contract } = await this.ledger.contracts.get(id);
    const all = (await this.accountsOf(id, party, query))[0]!.documents.filter(
      ({ status, month }) => status === (query.status ?? status) && month === (query.month ?? month),
    );
    const { items, paging } = contractPage(contract, all, query, ({ number, payer, month, fiscalUuid }) => ({
      key: number,
      parties: [payer],
      month,
      texts: [number, fiscalUuid],
    }));
    return { documents: items, ...paging };
  }

  @Get('accounts/:party/payments')
  @Allow('read')
  @Does("An account's payments, deposits, refunds and offsets")
  @Returns('As in the account.', schemas.accountPayments)
  async payments(
    @Param() { id, party }: AccountPath,
    @Query() query: AccountPaymentsQuery,
  ): Promise<schemas.AccountPaymentsAnswer> {
    const { contract } = await this.ledger.contracts.get(id);
    const { payments } = (await this.accountsOf(id, party, query))[0]!;
    const { items, paging } = contractPage(
      contract,
      query.latestFirst ? payments.toReversed() : payments,
      query,
      (each) => ({
        key: each.id,
        parties: [each.from, each.to],
        texts: [each.id, each.reference, ...each.applied.map(({ number }) => number)],
      }),
    );
    return { payments: items, ...paging };
  }

  @Get('disputes')
  @Allow('read', { socios: true })
  @Does('The disputes, open and ended')
  @Returns('In the order recorded.', schemas.disputes)
  async disputes(
    @Param() { id }: ContractPath,
    @Query() query: LenientListQuery,
    @Key() { socios }: Caller,
  ): Promise<schemas.DisputesAnswer> {
    const { contract } = await this.ledger.contracts.get(id);
    const all = await this.ledger.accounts.disputes(id, { socios });
    const subjectOf = ({ id: key, payer, month, number, reason }: Dispute): KeyedSubject => ({
      key,
      parties: [payer],
      month,
      texts: [key, number, reason],
    });
    const { items, paging } = contractPage(contract, all, query, subjectOf, socios);
    return { disputes: items, ...paging };
  }

  @Get('entries')
  @Allow('read')
  @Does('The entries that stand')
  @Returns('In the order recorded.', schemas.entries)
  async entries(
    @Param() { id }: ContractPath,
    @Query() query: LenientListQuery,
  ): Promise<schemas.EntriesAnswer> {
    const { contract } = await this.ledger.contracts.get(id);
    const meanings = new Map(
      (await this.ledger.billing.ledger(id)).entries.map(({ data }) => [data.id, data]),
    );
    const all = await this.ledger.accounts.entries(id);
    const { items, paging } = contractPage(contract, all, query, ({ id: key, entry }) => {
      const { payer, from, to } = (meanings.get(key) ?? {}) as Partial<Record<string, string>>;
      const texts = Object.values(entry).filter((value) => typeof value === 'string');
      return { key, parties: [payer, from, to], texts: [key, ...texts] };
    });
    return { entries: items, ...paging };
  }

  @Post('entries')
  @Allow('settle')
  @Does(
    'Record a receipt, payment, deposit, refund, offset, dispute, resolution or fiscal UUID',
    'A document is named by its number in `invoice`, or by `month` and `payer`. It issues nothing: ' +
      'the adjustment of an upheld dispute comes with the next resettlement or close.',
  )
  @Takes(schemas.entry)
  @Stores('It is recorded now.', 'It was recorded already, or this is a dry run.', schemas.recorded)
  async record(
    @Param() { id }: ContractPath,
    @Query() { dryRun }: DryRunQuery,
    @Body() entry: unknown,
    @Key() { by }: Caller,
    @Res({ passthrough: true }) reply: FastifyReply,
    @RequestId() requestId?: string,
  ): Promise<schemas.RecordedAnswer> {
    const { accounts } = dryRun ? this.ledger.draft() : this.ledger;
    const answer = await accounts.record(id, namedByRequest(entry, requestId), by);
    if (!dryRun) return withStatus(answer, reply);
    return { ...answer, payment: (await accounts.payments(id)).find((each) => each.id === answer.id) };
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

  /** All that the key sees, or only that of `party`. */
  private async accountsOf(
    id: string,
    party: string | undefined,
    { asOf, own }: AccountQuery,
    socios?: readonly string[],
  ): Promise<Account[]> {
    const account =
      party !== undefined && !socios && (await this.ledger.accounts.of(id, party, asOf, { own }));
    if (account) return [account];
    const all = socios
      ? await this.ledger.accounts.ofSocios(id, socios, asOf)
      : await this.ledger.accounts.list(id, asOf, { own });
    const accounts = all.filter((account) => account.party === (party ?? account.party));
    if (accounts.length > 0 || party === undefined) return accounts;
    const hint = suggestion(
      party,
      all.map((account) => account.party),
    );
    throw new Refusal(message('party-has-no-account', { party, contract: id, hint }), 'unknown');
  }
}
