import { Body, Controller, Get, Param, Post, Query, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { journalCsv, polizasXml, SAT_REQUESTS } from '@porteo/documents';
import { readBankStatement } from '@porteo/importers';
import { type IsoDate, type Month, Refusal } from '@porteo/kernel';
import { type Aging, Ledger, parseAssignments } from '@porteo/ledger';
import { message, sentenceList } from '@porteo/messages';
import { type Chart, parseChart, type Poliza } from '@porteo/regulation';
import { Allow } from '../access/allow';
import { Caller, Key } from '../access/caller';
import { asDownload } from '../http/headers';
import { declareLanguage, languageOf } from '../http/language';
import { Does, Returns, TABLE_TYPES, Takes, TakesFile } from '../http/openapi';
import {
  ChoiceField,
  ContractPath,
  DateField,
  DryRunQuery,
  FlagField,
  MonthField,
  TextField,
} from '../http/validation';
import { contractPage } from '../lists/contract-list';
import type { Paged } from '../lists/page';
import { asksForPart, ListQuery } from '../lists/query';
import * as schemas from './receivables-schemas';

const FILES = ['text/csv', 'application/xml'];

class StatementQuery extends DryRunQuery {
  @TextField({
    optional: true,
    maxLength: 8000,
    description: 'Whose some rows are, by their numbers: `7=cementos,9=suministrador`.',
  })
  assign?: string;

  @FlagField('Says that one column of amounts without signs holds no charges.')
  onlyCredits?: boolean;

  @ChoiceField(['point', 'comma'], {
    optional: true,
    description: 'The decimal mark, where the table leaves it in doubt.',
  })
  decimal?: 'point' | 'comma';

  @ChoiceField(['dmy', 'mdy', 'ymd'], { optional: true, description: 'The order of its dates.' })
  dateOrder?: 'dmy' | 'mdy' | 'ymd';

  @TextField({ optional: true, description: 'The one sheet of a workbook to read.' })
  sheet?: string;
}

class AgingQuery extends ListQuery {
  @DateField({ optional: true, description: 'The day at whose end the balances stood. By default, today.' })
  asOf?: IsoDate;

  @TextField({ optional: true, description: 'Only what this party pays or is paid.' })
  party?: string;
}

class JournalQuery extends ListQuery {
  @MonthField({ optional: true, description: 'Only what was booked in this month.' })
  month?: Month;

  @DateField({ optional: true, description: 'The first day.' })
  from?: IsoDate;

  @DateField({ optional: true, description: 'The last day.' })
  to?: IsoDate;

  @ChoiceField(['json', 'csv', 'xml'], {
    optional: true,
    description: "`xml` is SAT's pólizas, and needs `month`, `request` and `requestNumber`.",
  })
  format?: 'json' | 'csv' | 'xml';

  @ChoiceField(SAT_REQUESTS, { optional: true, description: "SAT's TipoSolicitud." })
  request?: (typeof SAT_REQUESTS)[number];

  @TextField({ optional: true, description: "SAT's NumOrden or NumTramite." })
  requestNumber?: string;
}

type JournalAnswer = ({ rfc: string | null; polizas: Poliza[] } & Paged) | string;

@ApiTags('Accounts')
@Controller('v1/contracts/:id')
export class ReceivablesController {
  constructor(private readonly ledger: Ledger) {}

  @Post('bank-statements')
  @Allow('settle', { upload: true })
  @Does(
    "Record the deposits of the permisionario's bank statement",
    'A row whose payer cannot be told is listed, and not recorded. Sending a statement again is harmless.',
  )
  @TakesFile('A CSV or XLSX table.', TABLE_TYPES)
  @Returns('What became of each row, or would on a dry run.', schemas.importedStatement)
  async importStatement(
    @Param() { id }: ContractPath,
    @Query() { assign, dryRun, ...options }: StatementQuery,
    @Body() bytes: unknown,
    @Key() { by }: Caller,
  ): Promise<schemas.ImportedStatementAnswer> {
    await this.ledger.contracts.get(id);
    if (!Buffer.isBuffer(bytes)) throw new Refusal(message('bank-statement-not-sent'));
    const assignments = parseAssignments(assign?.split(/,(?=\s*\d+\s*[=:])/) ?? []);
    const { rows, account } = await readBankStatement(
      { name: 'body', bytes },
      { ...options, optionsIn: 'query' },
    );
    const report = await this.ledger.accounts.importStatement(id, rows, { by, assignments, dryRun });
    return { ...report, ...sentenceList('assumed', account.codedAssumed) };
  }

  @Get('aging')
  @Allow('read')
  @Does('Balances and their ages, as they stood on a day')
  @Returns('One account for each payer.', schemas.aging)
  async aging(@Param() { id }: ContractPath, @Query() query: AgingQuery): Promise<Aging & Paged> {
    const { contract } = await this.ledger.contracts.get(id);
    const { asOf, accounts } = await this.ledger.accounts.aging(id, query);
    const { items, paging } = contractPage(contract, accounts, query, ({ party, payee }) => ({
      key: `${party}/${payee}`,
      parties: [party],
    }));
    return { asOf, accounts: items, ...paging };
  }

  @Get('journal')
  @Allow('read')
  @Does("The permisionario's journal, on the accounts of SAT's código agrupador")
  @Returns('In order of date.', schemas.journal, { files: FILES })
  journal(
    @Param() { id }: ContractPath,
    @Query() query: JournalQuery,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<JournalAnswer> {
    return this.journalOn(undefined, id, query, reply);
  }

  @Post('journal')
  @Allow('read')
  @Does("The permisionario's journal, on your own accounts", 'It stores nothing.')
  @Takes(schemas.chart)
  @Returns('In order of date.', schemas.journal, { files: FILES })
  ownJournal(
    @Param() { id }: ContractPath,
    @Query() query: JournalQuery,
    @Body() chart: unknown,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<JournalAnswer> {
    return this.journalOn(parseChart(chart), id, query, reply);
  }

  private async journalOn(
    chart: Chart | undefined,
    id: string,
    { format = 'json', month, from, to, request, requestNumber, ...list }: JournalQuery,
    reply: FastifyReply,
  ): Promise<JournalAnswer> {
    if (format !== 'xml' && (request ?? requestNumber))
      throw new Refusal(message('polizas-request-needs-xml'));
    if (format !== 'json' && asksForPart(list)) throw new Refusal(message('file-not-paged'));
    const { rfc, polizas } = await this.ledger.accounts.polizas(id, { month, from, to, chart });
    if (format === 'json') {
      const { contract } = await this.ledger.contracts.get(id);
      const { items, paging } = contractPage(contract, polizas, list, ({ id: key, reference, postings }) => ({
        key,
        parties: [...new Set(postings.map(({ party }) => party))],
        texts: [key, reference, ...new Set(postings.map(({ document }) => document?.number))],
      }));
      return { rfc, polizas: items, ...paging };
    }
    if (format === 'xml') {
      const xml = polizasXml(polizas, { rfc, month, request, requestNumber });
      // The name that SAT asks for.
      asDownload(reply, 'application/xml; charset=utf-8', `${rfc}${month!.replace('-', '')}PL.xml`);
      return xml;
    }
    const language = languageOf(reply.request);
    declareLanguage(reply, language);
    asDownload(reply, 'text/csv; charset=utf-8', `${id}-polizas.csv`);
    return journalCsv(polizas, language);
  }
}
