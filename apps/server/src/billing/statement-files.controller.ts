import { pipeline, Readable } from 'node:stream';
import { createGzip } from 'node:zlib';
import { Controller, Get, Param, Query, Res, StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import {
  detailCsv,
  detailFileName,
  MEDIA_TYPES,
  type MonthReport,
  statementFileName,
  statementPdf,
  statementWorkbook,
} from '@porteo/documents';
import { Ledger } from '@porteo/ledger';
import { Allow } from '../access/allow';
import { asDownload } from '../http/headers';
import { Does, Returns } from '../http/openapi';
import { MonthPath, TextField } from '../http/validation';
import { VersionQuery } from './statements.controller';

const RENDERERS = { pdf: statementPdf, xlsx: statementWorkbook };
/** With the month itself, a year of the bank's chart. */
const EARLIER_MONTHS = 11;

class DetailQuery extends VersionQuery {
  @TextField({ optional: true, description: 'Only the load with this id.' })
  load?: string;

  @TextField({ optional: true, description: "Only this socio's loads." })
  socio?: string;
}

@ApiTags('Settlement')
@Controller('v1/contracts/:id/months/:month')
export class StatementFilesController {
  constructor(private readonly ledger: Ledger) {}

  @Get('detail.csv')
  @Allow('read')
  @Does(
    "Download the loads' 5-minute detail",
    'It is streamed, at about 600 kB for each load, and gzipped where `Accept-Encoding` allows.',
  )
  @Returns('A row for each interval of each load, in whole watts.', undefined, { files: ['text/csv'] })
  async detail(
    @Param() { id, month }: MonthPath,
    @Query() { version, ...filter }: DetailQuery,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<StreamableFile> {
    const { statements } = this.ledger;
    const statement = await statements.billed(id, month, version);
    const flows = await statements.flows(id, month, statement.version || undefined);
    const rows = Readable.from(detailCsv({ statement, flows }, filter), { objectMode: false });
    asDownload(reply, MEDIA_TYPES.csv, detailFileName(statement, filter));
    reply.header('vary', 'accept-encoding');
    if (!/\bgzip\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))/i.test(String(reply.request.headers['accept-encoding'])))
      return new StreamableFile(rows);
    reply.header('content-encoding', 'gzip');
    // The reader of the last stream sees any error, so the callback has nothing to do.
    return new StreamableFile(pipeline(rows, createGzip({ level: 1, chunkSize: 1 << 16 }), () => undefined));
  }

  @Get('statement.pdf')
  @Allow('read')
  @Does('Download the estado de cuenta, in Spanish')
  @Returns('A PDF.', undefined, { files: [MEDIA_TYPES.pdf] })
  pdf(
    @Param() path: MonthPath,
    @Query() { version }: VersionQuery,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Buffer> {
    return this.download('pdf', path, version, reply);
  }

  @Get('statement.xlsx')
  @Allow('read')
  @Does(
    'Download the statement with its 5-minute detail',
    'Beyond 100 loads, theirs is in `detail.csv` instead.',
  )
  @Returns('A workbook.', undefined, { files: [MEDIA_TYPES.xlsx] })
  workbook(
    @Param() path: MonthPath,
    @Query() { version }: VersionQuery,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Buffer> {
    return this.download('xlsx', path, version, reply);
  }

  private async download(
    format: keyof typeof RENDERERS,
    path: MonthPath,
    version: number | undefined,
    reply: FastifyReply,
  ): Promise<Buffer> {
    const report = await this.reportOf(path, version);
    const bytes = await RENDERERS[format](report);
    asDownload(reply, MEDIA_TYPES[format], statementFileName(report.statement, format, report.version));
    return bytes;
  }

  private async reportOf({ id, month }: MonthPath, wanted?: number): Promise<MonthReport> {
    const { contracts, statements, billing } = this.ledger;
    const statement = await statements.get(id, month, wanted);
    const { version, invoices, adjustments } = statement;
    const flows = await statements.flows(id, month, version || undefined);
    const { months } = await billing.ledger(id);
    const latestVersion = months.find((each) => each.month === month)?.version;
    const closed = months.filter((each) => each.month < month).slice(-EARLIER_MONTHS);
    const earlier = closed.map((each) => ({ month: each.month, bank: { lots: each.closing.lots } }));
    const { contract } = await contracts.get(id, await statements.termsRevision(id, month, version));
    return {
      terms: contract.termsIn(month),
      statement,
      flows,
      invoices,
      adjustments,
      version,
      latestVersion,
      awaitsResettling: version === latestVersion && (await billing.awaitsResettling(id, month)),
      meterFindings: statement.dataQuality.findings,
      earlier,
    };
  }
}
