import { Body, Controller, Param, Put, Query, Req } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import * as z from 'zod';
import {
  type Clock,
  Faults,
  field,
  matchMeter,
  MINUTE_MS,
  type Month,
  parseWith,
  Refusal,
} from '@porteo/kernel';
import { type ImportReceipt, Ledger, readJsonReading } from '@porteo/ledger';
import { message } from '@porteo/messages';
import { codedFaultInReading, ReadingBook } from '@porteo/metering';
import { type Contract, parseAccountEntries, parseContractFile, parseNoticeFile } from '@porteo/regulation';
import { Allow } from '../access/allow';
import { Caller, Key } from '../access/caller';
import { entry } from '../accounts/schemas';
import { termsFor } from '../contracts/contracts.controller';
import { notice, terms } from '../contracts/schemas';
import { Does, Returns, Takes } from '../http/openapi';
import { uploadOf } from '../http/uploads';
import { ContractPath, DryRunQuery, MonthPath } from '../http/validation';
import { jsonReadingsIn } from '../readings/json-body';
import { readings } from '../readings/schemas';

const papers = field.object({
  contract: z.unknown(),
  notices: z.unknown().optional(),
  accounts: z.unknown().optional(),
});

/** What `porteo import` sends. Each part is held against the folder's last import, and leaves alone what came in other ways. */
@ApiTags('Case folders')
@Controller('v1/contracts/:id/folder')
export class CasesController {
  constructor(private readonly ledger: Ledger) {}

  @Put()
  @Allow('admin')
  @Does(
    "Import a folder's terms, amendments and notices",
    'One that was in the last import and is gone now is withdrawn. `accounts` are checked here, so that an entry that would be refused stops the import before it stores anything. Only their new fiscal UUIDs are stored, ahead of any change of the terms.',
  )
  @Takes(
    z.object({ contract: terms, notices: z.array(notice).optional(), accounts: z.array(entry).optional() }),
  )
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
    const { contract, notices, accounts } = parseWith(papers, body);
    const file = parseContractFile(termsFor(id, contract));
    const folder = {
      file,
      accounts: parseAccountEntries(accounts ?? []),
      notices: parseNoticeFile(notices, file.contract),
    };
    if (accounts !== undefined) await this.ledger.accounts.checkFolder(file.contract, folder.accounts);
    const stamps = dryRun ? 0 : await this.ledger.accounts.importStamps(folder, by);
    const events = await this.ledger.contracts.importFolder(file, folder.notices, by, { dryRun });
    return { papers: events.length, ...(stamps > 0 && { stamps }) };
  }

  @Put('readings/:month')
  @Allow('admin', { upload: true })
  @Does(
    "Import a month of a folder's readings",
    'A value that differs from the last import is stored as a correction. A month may come in parts, each with all that the folder has of its meters. Any fault refuses the part. A dry run also takes meters that the terms do not name yet.',
  )
  @Takes(readings)
  @Returns(
    'They are durable.',
    z.object({ accepted: z.int(), repeated: z.int(), corrected: z.int(), ahead: z.int().optional() }),
  )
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
