import { Controller, Get, Param, Put, Query, Req, Res } from '@nestjs/common';
import { ApiTags, IntersectionType } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import * as z from 'zod';
import { loadsCsv, loadsFileName, loadsWorkbook, MEDIA_TYPES } from '@porteo/documents';
import { parseLoadFileOptions, readLoadFile } from '@porteo/importers';
import { type IsoDate, type Month, Refusal } from '@porteo/kernel';
import { amendLoads, Ledger } from '@porteo/ledger';
import { sentenceList } from '@porteo/messages';
import { loadTableOf } from '@porteo/regulation';
import { Allow } from '../access/allow';
import { Caller, Key } from '../access/caller';
import { asDownload } from '../http/headers';
import { declareLanguage, languageOf } from '../http/language';
import { Does, FORM, Returns, Stores, TABLE_TYPES, TakesFile } from '../http/openapi';
import { coded, month } from '../http/schemas';
import { UPLOAD_LIMITS, uploadOf } from '../http/uploads';
import { ChoiceField, ContractPath, DateField, DryRunQuery, MonthField, TextField } from '../http/validation';
import { contractPage } from '../lists/contract-list';
import { paged } from '../lists/page';
import { ListQuery } from '../lists/query';

const WRITERS = { csv: loadsCsv, xlsx: loadsWorkbook };

class ExportQuery {
  @MonthField({ optional: true, description: 'Whose loads to give. By default, the running month.' })
  month?: Month;
}

class LoadsQuery extends IntersectionType(ExportQuery, ListQuery) {}

class TableQuery extends DryRunQuery {
  @MonthField({ description: 'The month from which the table holds.' })
  from!: Month;

  @TextField({ optional: true, maxLength: 1000, description: "The amendment's note." })
  note?: string;

  @DateField({ optional: true, description: 'The day on which the other party was told.' })
  notified?: IsoDate;

  @TextField({ optional: true, description: "The file's name, for messages." })
  file?: string;

  @TextField({ optional: true, description: 'The one sheet of a workbook to read.' })
  sheet?: string;

  @ChoiceField(['point', 'comma'], { optional: true })
  decimal?: string;

  @ChoiceField(['dmy', 'mdy', 'ymd'], { optional: true })
  dateOrder?: string;
}

const cell = z.union([z.string(), z.boolean(), z.array(z.string()).readonly()]);
const rows = z.array(z.record(z.string(), cell)).describe("Each load's cells, by field.");
const socio = z.string().nullable();

export const loadsRevision = z
  .object({
    from: month,
    stored: z.boolean().describe('False for a dry run, and where nothing changes.'),
    added: rows,
    removed: rows,
    changed: z.array(
      z.object({ load: z.string(), field: z.string(), before: cell.nullable(), after: cell.nullable() }),
    ),
    moved: z.array(z.object({ load: z.string(), before: socio, after: socio })).describe('Between socios.'),
    amendment: z.record(z.string(), z.unknown()).nullable().describe('Null where nothing changes.'),
    notes: z.array(z.string()).describe('What was assumed or left out.'),
    codedNotes: z.array(coded),
  })
  .meta({ id: 'LoadsRevision' });

export const loadList = z.object({
  contract: z.string(),
  month,
  columns: z.array(z.string()).readonly().describe('The fields that the whole table uses.'),
  loads: rows,
  ...paged,
});

/** The loads as the table of Anexo IB-H. */
@ApiTags('Contracts')
@Controller('v1/contracts/:id')
export class LoadsController {
  constructor(private readonly ledger: Ledger) {}

  @Put('loads')
  @Allow('admin', { upload: true })
  @Does(
    'Upload a new version of the table of loads',
    'What differs from the terms of the month `from` becomes one amendment. A load without a row is removed, and a column that the table lacks leaves that field alone.',
  )
  @TakesFile('A CSV or XLSX file with a row for each load, as the body or in a form.', [...TABLE_TYPES, FORM])
  @Stores('The amendment is on file.', 'Nothing changes, or it was a dry run.', loadsRevision)
  async upload(
    @Param() { id }: ContractPath,
    @Query() { from, note, notified, dryRun, sheet, decimal, dateOrder }: TableQuery,
    @Key() { by }: Caller,
    @Req() request: FastifyRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<z.infer<typeof loadsRevision>> {
    const { contract } = await this.ledger.contracts.get(id);
    const { table, places, codedAssumed } = await readLoadFile(
      await uploadOf(request),
      contract.documentIn(from),
      {
        ...parseLoadFileOptions({ sheet, decimal, dateOrder }),
        limits: UPLOAD_LIMITS,
        optionsIn: 'query',
      },
    );
    const { notes, ...revision } = await amendLoads(this.ledger, id, table, {
      from,
      note,
      notified,
      by,
      dryRun,
    }).catch((error: unknown) => {
      throw error instanceof Refusal && error.kind === 'invalid' ? places.inTable(error, from) : error;
    });
    if (revision.stored) reply.status(201);
    return { ...revision, ...sentenceList('notes', [...codedAssumed, ...notes]) };
  }

  @Get('loads')
  @Allow('read')
  @Does('List the loads that are served in a month')
  @Returns('By priority, as the rows of the table of loads.', loadList)
  async list(@Param() { id }: ContractPath, @Query() query: LoadsQuery): Promise<z.infer<typeof loadList>> {
    const { contract } = await this.ledger.contracts.get(id);
    const month = query.month ?? contract.clock.monthAt(Date.now());
    const { columns, rows } = loadTableOf(contract, month);
    const { items, paging } = contractPage(contract, rows, query, (row) => ({
      key: row.id,
      parties: [row.id],
      month,
    }));
    return { contract: id, month, columns, loads: items, ...paging };
  }

  @Get('loads.csv')
  @Allow('read')
  @Does('Download the table of loads as CSV', 'Its titles are in the language of the request.')
  @Returns('A row for each load.', undefined, { files: ['text/csv'] })
  csv(
    @Param() { id }: ContractPath,
    @Query() query: ExportQuery,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<string | Buffer> {
    return this.download('csv', id, query, reply);
  }

  @Get('loads.xlsx')
  @Allow('read')
  @Does('Download the table of loads as a workbook', 'Its titles are in the language of the request.')
  @Returns('A row for each load.', undefined, { files: [MEDIA_TYPES.xlsx] })
  workbook(
    @Param() { id }: ContractPath,
    @Query() query: ExportQuery,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<string | Buffer> {
    return this.download('xlsx', id, query, reply);
  }

  private async download(
    format: keyof typeof WRITERS,
    id: string,
    query: ExportQuery,
    reply: FastifyReply,
  ): Promise<string | Buffer> {
    const { contract } = await this.ledger.contracts.get(id);
    const wanted = query.month ?? contract.clock.monthAt(Date.now());
    const language = languageOf(reply.request);
    const content = await WRITERS[format](loadTableOf(contract, wanted), language);
    declareLanguage(reply, language);
    asDownload(reply, MEDIA_TYPES[format], loadsFileName(id, wanted, format));
    return content;
  }
}
