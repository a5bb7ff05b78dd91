import { Controller, Get, Param, Post, Put, Query, Req, Res } from '@nestjs/common';
import { ApiTags, IntersectionType } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { cfeLayoutFileName, cfeLayoutWorkbook, MEDIA_TYPES } from '@porteo/documents';
import { readCfeStatement } from '@porteo/importers';
import { type IsoDate, Refusal } from '@porteo/kernel';
import {
  auditCfeStatement,
  type CfeStatementVersion,
  cfeStatementVersionsOf,
  Ledger,
  recordCfeStatement,
  type RecordedCfeStatement,
  recordedCfeStatement,
} from '@porteo/ledger';
import { message, sentenceList } from '@porteo/messages';
import { type Audit, type CfeStatement, cfeStatementOf } from '@porteo/regulation';
import { Allow } from '../access/allow';
import { type Caller, Key } from '../access/caller';
import { lineSumsOf } from '../billing/statement-page';
import { asDownload } from '../http/headers';
import { Does, Returns, Stores } from '../http/openapi';
import { uploadOf } from '../http/uploads';
import {
  ChoiceField,
  ContractPath,
  DateField,
  MonthPath,
  NoQuery,
  TextField,
  WholeField,
} from '../http/validation';
import { partyPage } from '../lists/contract-list';
import { asksForPart, ListQuery } from '../lists/query';
import * as schemas from './schemas';
import { reconciledAnswer, type ReconciledQuantities, TakesWorkbook, WORKBOOK_LIMITS } from './workbook';

class WorkbookQuery {
  @TextField({ optional: true, description: "The file's name, for messages and for the record." })
  file?: string;

  @TextField({ optional: true, description: 'The one sheet to read.' })
  sheet?: string;
}

class RecordQuery extends WorkbookQuery {
  @DateField({ optional: true, description: 'The day on which it was received. By default, today.' })
  receivedOn?: IsoDate;

  @ChoiceField(['folder'], {
    optional: true,
    description: 'From a case folder: any version on file is then a repeat.',
  })
  origin?: 'folder';
}

class VersionQuery {
  @WholeField(1, 1e6, { optional: true, description: 'By default, the last.' })
  version?: number;
}

class AuditQuery extends IntersectionType(WorkbookQuery, ListQuery) {}

class RecordedAuditQuery extends IntersectionType(VersionQuery, ListQuery) {}

@ApiTags("CFE's statement")
@Controller('v1/contracts/:id')
export class CfeStatementsController {
  constructor(private readonly ledger: Ledger) {}

  @Post('audit')
  @Allow('read', { upload: true })
  @Does(
    "Check CFE's workbook against itself and the calendar, and price it",
    'It needs no readings, and stores nothing.',
  )
  @TakesWorkbook()
  @Returns('What is inconsistent, and the lines that its quantities give.', schemas.audits)
  async audit(
    @Param() { id }: ContractPath,
    @Query() { sheet, ...query }: AuditQuery,
    @Req() request: FastifyRequest,
  ): Promise<schemas.AuditPage[]> {
    await this.ledger.contracts.get(id);
    const { statement, account } = await readCfeStatement(await uploadOf(request), {
      sheet,
      limits: WORKBOOK_LIMITS,
    });
    const audit = await auditCfeStatement(this.ledger, id, statement);
    const notes = sentenceList('notes', [...account.codedAssumed, ...audit.codedNotes]);
    return [await this.pageOf(id, { ...audit, ...notes }, query)];
  }

  @Put('months/:month/cfe-statement')
  @Allow('settle', { upload: true })
  @Does(
    "Record CFE's workbook",
    "Other figures than the last make a new version. The first is also the statement's receipt.",
  )
  @TakesWorkbook()
  @Stores('It is recorded now.', 'It was recorded already.', schemas.recorded)
  async record(
    @Param() { id, month }: MonthPath,
    @Query() { sheet, receivedOn, origin }: RecordQuery,
    @Req() request: FastifyRequest,
    @Key() { by }: Caller,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<RecordedCfeStatement> {
    await this.ledger.contracts.get(id);
    const upload = await uploadOf(request);
    const { statement, account } = await readCfeStatement(upload, { sheet, limits: WORKBOOK_LIMITS });
    if (statement.month !== month)
      throw new Refusal(message('cfe-of-other-month', { month: statement.month, expected: month }));
    const options = { file: upload.name, by, receivedOn, isFromFolder: origin === 'folder' };
    const recorded = await recordCfeStatement(this.ledger, id, statement, options);
    void reply.status(recorded.stored ? 201 : 200);
    return { ...recorded, ...sentenceList('notes', [...account.codedAssumed, ...recorded.codedNotes]) };
  }

  @Get('months/:month/cfe-statement')
  @Allow('read')
  @Does("Read CFE's statement as it was recorded")
  @Returns("Its figures, under CFE's labels.", schemas.statement)
  read(
    @Param() { id, month }: MonthPath,
    @Query() { version }: VersionQuery,
  ): Promise<CfeStatementVersion & { statement: CfeStatement }> {
    return recordedCfeStatement(this.ledger, id, month, version);
  }

  @Get('months/:month/cfe-statement/versions')
  @Allow('read')
  @Does("List the versions of CFE's statement")
  @Returns('Oldest first.', schemas.versions)
  async versions(
    @Param() { id, month }: MonthPath,
    @Query() _: NoQuery,
  ): Promise<{ versions: CfeStatementVersion[] }> {
    return { versions: await cfeStatementVersionsOf(this.ledger, id, month) };
  }

  @Get('months/:month/cfe-statement/reconciliation')
  @Allow('read')
  @Does("Compare CFE's recorded statement with ours")
  @Returns('The differences, their likely causes and the draft of a dispute.', schemas.reconciledQuantities)
  async reconciliation(
    @Param() { id, month }: MonthPath,
    @Query() { version }: VersionQuery,
  ): Promise<ReconciledQuantities> {
    const { statement } = await recordedCfeStatement(this.ledger, id, month, version);
    return reconciledAnswer(this.ledger, id, statement);
  }

  @Get('months/:month/cfe-statement/audit')
  @Allow('read')
  @Does("Audit CFE's recorded statement")
  @Returns('What is inconsistent, and the lines that its quantities give.', schemas.audits)
  async recordedAudit(
    @Param() { id, month }: MonthPath,
    @Query() { version, ...query }: RecordedAuditQuery,
  ): Promise<schemas.AuditPage[]> {
    const { statement } = await recordedCfeStatement(this.ledger, id, month, version);
    return [await this.pageOf(id, await auditCfeStatement(this.ledger, id, statement), query)];
  }

  @Get('months/:month/cfe-layout.xlsx')
  @Allow('read')
  @Does("Download our own month in the layout of CFE's workbook")
  @Returns('A workbook.', undefined, { files: [MEDIA_TYPES.xlsx] })
  async layout(
    @Param() { id, month }: MonthPath,
    @Query() _: NoQuery,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Buffer> {
    const { statements } = this.ledger;
    const [statement, flows] = [await statements.get(id, month), await statements.flows(id, month)];
    const workbook = await cfeLayoutWorkbook(flows.timeline.terms, cfeStatementOf(statement, flows));
    asDownload(reply, MEDIA_TYPES.xlsx, cfeLayoutFileName(statement, statement.version));
    return workbook;
  }

  /** A page is of the loads that have lines. Every page has all the doubts. */
  private async pageOf(id: string, audit: Audit, query: ListQuery): Promise<schemas.AuditPage> {
    if (!asksForPart(query)) return audit;
    const { contract } = await this.ledger.contracts.get(id);
    const { lines, month } = audit;
    const { holds, paging } = partyPage(
      contract,
      lines.flatMap(({ point }) => point ?? []),
      query,
      month,
    );
    return { ...audit, ...paging, sums: lineSumsOf(lines), lines: lines.filter(({ point }) => holds(point)) };
  }
}
