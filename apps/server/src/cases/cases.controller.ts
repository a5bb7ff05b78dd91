import { Body, Controller, Param, Put, Query, Req } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import * as z from 'zod';
import { type Clock, Faults, matchMeter, MINUTE_MS, type Month, Refusal } from '@porteo/kernel';
import { type ImportReceipt, Ledger, readJsonReading } from '@porteo/ledger';
import { message } from '@porteo/messages';
import { codedFaultInReading, ReadingBook } from '@porteo/metering';
import type { Contract } from '@porteo/regulation';
import { Allow } from '../access/allow';
import { Caller, Key } from '../access/caller';
import { Does, Returns, Takes } from '../http/openapi';
import { uploadOf } from '../http/uploads';
import { ContractPath, DryRunQuery, MonthPath } from '../http/validation';
import { jsonReadingsIn } from '../readings/json-body';
import { readings } from '../readings/schemas';
import { folderDocuments, parseFolderDocuments, readingCounts } from './schemas';

/** A folder in parts that are each stored as they come. Older releases of `porteo import` send this. */
@ApiTags('Case folders')
@Controller('v1/contracts/:id/folder')
export class CasesController {
  constructor(private readonly ledger: Ledger) {}

  @Put()
  @Allow('admin', { terms: true })
  @Does(
    "Import a folder's terms, amendments and notices",
    'One that was in the last import and is gone now is withdrawn. `accounts` are checked here, so that an entry that would be refused stops the import before it stores anything. Only their new fiscal UUIDs are stored, ahead of any change of the terms.',
  )
  @Takes(folderDocuments)
  @Returns(
    'How many changes were stored.',
    z.object({
      papers: z.int(),
      stamps: z.int().optional().describe('Fiscal UUIDs that were recorded first, if any.'),
    }),
  )
  async papers(
    @Param() { id }: ContractPath,
    @Query() { dryRun }: DryRunQuery,
    @Body() body: unknown,
    @Key() { by }: Caller,
  ): Promise<Pick<ImportReceipt, 'papers'> & { stamps?: number }> {
    const folder = parseFolderDocuments(id, body);
    const { accounts, contracts } = dryRun ? this.ledger.draft() : this.ledger;
    if (folder.hasAccounts) await accounts.checkFolder(folder.file.contract, folder.accounts);
    const stamps = await accounts.importStamps(folder, by);
    const events = await contracts.importFolder(folder.file, folder.notices, by);
    return { papers: events.length, ...(stamps > 0 && { stamps }) };
  }

  @Put('readings/:month')
  @Allow('admin', { upload: true })
  @Does(
    "Import a month of a folder's readings",
    'A value that differs from the last import is stored as a correction. A month may come in parts, each with all that the folder has of its meters. Any fault refuses the part. A dry run also takes meters that the terms do not name yet.',
  )
  @Takes(readings)
  @Returns('They are durable.', readingCounts)
  async readings(
    @Param() { id, month }: MonthPath,
    @Query() { dryRun }: DryRunQuery,
    @Req() request: FastifyRequest,
  ): Promise<ImportReceipt['readings']> {
    const { contract } = await this.ledger.contracts.get(id);
    const book = bookOf(await jsonReadingsIn(await uploadOf(request)), contract, month, dryRun);
    return this.ledger.readings.importMonth(contract, month, book, request.caller!.by, { dryRun });
  }
}

/** A dry run comes before the folder's terms are stored, and those may name new meters. */
function bookOf(items: readonly unknown[], contract: Contract, month: Month, dryRun = false): ReadingBook {
  const clocks = contract.meterClocks();
  const { fromMs, toMs } = contract.clock.spanOf(month);
  // In a dry run, a name that is nearly one on file may be a new meter of the folder's.
  const spelt = (meter: string): string => (dryRun ? undefined : matchMeter(meter, clocks)) ?? meter;
  const clockOf = (meter: string, named = contract.id): Clock => {
    const clock = named === contract.id && (clocks.get(spelt(meter)) ?? (dryRun && contract.clock));
    if (!clock) throw new Refusal(message('folder-meter-not-named', { contract: contract.id, meter }));
    return clock;
  };
  const book = new ReadingBook();
  const add = (item: unknown): void => {
    const { reading } = readJsonReading(item, clockOf);
    const fault = codedFaultInReading(reading);
    if (fault) throw new Refusal(fault);
    if (reading.startMs >= toMs || reading.startMs + reading.minutes * MINUTE_MS <= fromMs)
      throw new Refusal(message('folder-reading-outside-month', { month }));
    if (book.offer({ ...reading, meter: spelt(reading.meter) }) === 'conflict')
      throw new Refusal(message('folder-readings-conflict'));
  };
  const faults = new Faults();
  items.forEach((item, index) => faults.attempt(() => add(item), `[${index}]`));
  faults.throwIfAny();
  return book;
}
