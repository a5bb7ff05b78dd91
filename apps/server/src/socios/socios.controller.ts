import { Controller, Get, Param, Query, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { MEDIA_TYPES, socioFileName, socioPdf, socioWorkbook } from '@porteo/documents';
import { Ledger, type MarginView } from '@porteo/ledger';
import { Contract } from '@porteo/regulation';
import type { SocioStatement } from '@porteo/socios';
import { Allow } from '../access/allow';
import { socioStatementPage } from '../billing/statement-page';
import { StatementQuery, VersionQuery } from '../billing/statements.controller';
import { asDownload } from '../http/headers';
import { Does, Returns } from '../http/openapi';
import { MonthPath, TextField } from '../http/validation';
import { entriesHeld, partyPage } from '../lists/contract-list';
import type { Paged } from '../lists/page';
import { margin, socioStatement } from './schemas';

const RENDERERS = { pdf: socioPdf, xlsx: socioWorkbook };

class SocioMonthPath extends MonthPath {
  @TextField({ description: "The socio's id." })
  socio!: string;
}

@ApiTags('Socios')
@Controller('v1/contracts/:id')
export class SociosController {
  constructor(private readonly ledger: Ledger) {}

  @Get('socios/:socio/months/:month/statement')
  @Allow('read', { socios: true })
  @Does("Read a socio's statement", 'A preview until the month is closed, and afterwards as last adjusted.')
  @Returns("What it would have paid, pays and saved. Nothing in it is another socio's.", socioStatement)
  async statement(
    @Param() { id, socio, month }: SocioMonthPath,
    @Query() { version, ...query }: StatementQuery,
  ): Promise<SocioStatement & Paged> {
    const { statement } = await this.ledger.socios.month(id, socio, month, version);
    return socioStatementPage(await this.contractOf(statement), statement, query);
  }

  @Get('socios/:socio/months/:month/statement.pdf')
  @Allow('read', { socios: true })
  @Does("Download a socio's statement, in Spanish")
  @Returns('A PDF.', undefined, { files: [MEDIA_TYPES.pdf] })
  pdf(
    @Param() path: SocioMonthPath,
    @Query() { version }: VersionQuery,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Buffer> {
    return this.download('pdf', path, version, reply);
  }

  @Get('socios/:socio/months/:month/statement.xlsx')
  @Allow('read', { socios: true })
  @Does("Download a socio's statement with its formulas")
  @Returns('A workbook.', undefined, { files: [MEDIA_TYPES.xlsx] })
  workbook(
    @Param() path: SocioMonthPath,
    @Query() { version }: VersionQuery,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Buffer> {
    return this.download('xlsx', path, version, reply);
  }

  @Get('months/:month/margin')
  @Allow('read')
  @Does(
    "Read the permisionario's own month",
    'Income from socios and sales, against wheeling and other charges.',
  )
  @Returns('With the margin by socio. A page is of socios, and has the whole totals.', margin)
  async margin(
    @Param() { id, month }: MonthPath,
    @Query() { version, ...query }: StatementQuery,
  ): Promise<MarginView & Paged> {
    const view = await this.ledger.socios.margin(id, month, version);
    const { holds, paging } = partyPage(await this.contractOf(view), Object.keys(view.socios), query, month);
    return { ...view, socios: entriesHeld(view.socios, holds), ...paging };
  }

  /** As it stood when a statement was settled. */
  private async contractOf({
    contract: id,
    month,
    version,
  }: Pick<SocioStatement, 'contract' | 'month' | 'version'>): Promise<Contract> {
    const { contracts, statements } = this.ledger;
    return (await contracts.get(id, await statements.termsRevision(id, month, version))).contract;
  }

  private async download(
    format: keyof typeof RENDERERS,
    { id, socio, month }: SocioMonthPath,
    version: number | undefined,
    reply: FastifyReply,
  ): Promise<Buffer> {
    const { socios, billing } = this.ledger;
    const { statement, terms } = await socios.month(id, socio, month, version);
    const latestVersion = (await billing.ledger(id)).months.find((each) => each.month === month)?.version;
    const awaitsResettling =
      statement.version === latestVersion && (await billing.awaitsResettling(id, month));
    const bytes = await RENDERERS[format]({ statement, terms, latestVersion, awaitsResettling });
    asDownload(reply, MEDIA_TYPES[format], socioFileName(statement, format));
    return bytes;
  }
}
