import { Readable } from 'node:stream';
import { Controller, Get, Query, Res, StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import * as z from 'zod';
import { auditCsv, MEDIA_TYPES } from '@porteo/documents';
import type { IsoDate } from '@porteo/kernel';
import { type AuditRow, auditTrail, Ledger } from '@porteo/ledger';
import { Allow } from '../access/allow';
import { asDownload } from '../http/headers';
import { languageOf } from '../http/language';
import { Does, Returns } from '../http/openapi';
import { codeAndParams, decimal, provenance } from '../http/schemas';
import { ChoiceField, DateField, FlagField, TextField, WholeField } from '../http/validation';

const DEFAULT_PAGE = 1000;
const MAX_PAGE = 10_000;

class AuditFilter {
  @TextField({ optional: true })
  contract?: string;

  @TextField({ optional: true, description: "A key's id, `command-line` or `auto-close`." })
  by?: string;

  @DateField({ optional: true, description: 'On this day or later, in UTC.' })
  from?: IsoDate;

  @DateField({ optional: true, description: 'On this day or earlier, in UTC.' })
  to?: IsoDate;

  @FlagField('Also lists each batch of readings.')
  readings?: boolean;

  @TextField({ optional: true, description: 'The `next` of the last page.' })
  after?: string;

  @WholeField(1, MAX_PAGE, {
    optional: true,
    description: `Default ${DEFAULT_PAGE}. A CSV has every row, unless this is given.`,
  })
  limit?: number;

  @ChoiceField(['json', 'csv'], {
    optional: true,
    description: 'The header `Accept: text/csv` does the same.',
  })
  format?: string;
}

const text = z.string().nullable();
const page = z.object({
  events: z.array(
    z.object({
      ...provenance,
      byName: text.describe("The key's name."),
      action: z.string().describe("The stored event's type."),
      message: z.string(),
      ...codeAndParams,
      contract: text,
      month: text,
      subject: text.describe('The document, entry, notice, hold, key, prices or meters concerned.'),
      amount: decimal.nullable(),
      note: text.describe("The reason, in its author's words."),
      stream: z.string(),
      revision: z.int(),
    }),
  ),
  next: text.describe('The `after` of the next page; null on the last.'),
});

export type AuditAnswer = z.infer<typeof page>;

@ApiTags('Audit')
@Controller('v1/audit')
export class AuditController {
  constructor(private readonly ledger: Ledger) {}

  @Get()
  @Allow('admin', { allContracts: true })
  @Does('Export who did what and when')
  @Returns('Oldest first.', page, { files: ['text/csv'] })
  async list(
    @Query() { limit, format, ...query }: AuditFilter,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<{ events: AuditRow[]; next: string | null } | StreamableFile> {
    if (query.contract !== undefined) await this.ledger.contracts.get(query.contract);
    const trail = auditTrail(this.ledger, query);
    if (format ? format === 'csv' : reply.request.headers.accept?.startsWith('text/csv')) {
      asDownload(reply, MEDIA_TYPES.csv, 'audit.csv');
      return new StreamableFile(
        Readable.from(auditCsv(trail, languageOf(reply.request), limit), { objectMode: false }),
      );
    }
    const events: AuditRow[] = [];
    let next: string | null = null;
    for await (const { row, cursor } of trail) {
      if (events.length === (limit ?? DEFAULT_PAGE)) return { events, next };
      events.push(row);
      next = cursor;
    }
    return { events, next: null };
  }
}
