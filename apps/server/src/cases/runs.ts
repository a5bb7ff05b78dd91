import * as z from 'zod';
import {
  Faults,
  field,
  instantOf,
  matchMeter,
  MINUTE_MS,
  type Month,
  parseWith,
  Refusal,
} from '@porteo/kernel';
import { readingOf } from '@porteo/ledger';
import { message } from '@porteo/messages';
import {
  codedFaultInReading,
  endOf,
  ReadingBook,
  READING_KINDS,
  type Run,
  type Shelf,
} from '@porteo/metering';
import type { Contract } from '@porteo/regulation';
import { MIB } from '../http/body-room';
import type { Upload } from '../http/uploads';
import { parsedJson, seemsToHoldOver } from '../readings/json-body';

/** `seemsToHoldOver` counts ten values to an object. */
const MAX_RUNS = 200_000;
const MAX_VALUES = 10 * MAX_RUNS;
/** Scattered readings take far more memory than their size. */
const MAX_BOOK_BYTES = 256 * MIB;

/** Checked in one pass: a schema for each value would make an issue of each of a million bad ones. */
const channel = z
  .unknown()
  .transform((values, context) => {
    if (Array.isArray(values) && values.length > 0 && areWhole(values)) return new Float64Array(values);
    context.addIssue(field.issue(message('run-values-not-whole')));
    return z.NEVER;
  })
  .meta({ type: 'array', items: { type: 'integer', minimum: 0 }, minItems: 1 });

function areWhole(values: unknown[]): values is number[] {
  for (let at = 0; at < values.length; at++)
    if (!Number.isSafeInteger(values[at]) || (values[at] as number) < 0) return false;
  return true;
}

const run = field
  .object({
    meter: field.text,
    start: field.time.describe("The first reading's."),
    minutes: field.integer(5, 60),
    kind: z.enum(READING_KINDS),
    revision: field.integer(0, Number.MAX_SAFE_INTEGER),
    microKwh: channel.describe('Millionths of a kWh, one for each reading.'),
    microKwhReceived: channel.optional(),
    microKvarh: channel.optional(),
  })
  .describe('Consecutive readings of one meter.');

export const runs = z.array(run);

/** A part of a month's readings. Any fault refuses all of it. */
export function bookOfRuns({ bytes }: Upload, contract: Contract, month: Month, shelf?: Shelf): ReadingBook {
  const tooLarge = (): Refusal =>
    new Refusal(
      message('import-part-too-large', { values: MAX_VALUES, mib: MAX_BOOK_BYTES / MIB }),
      'too-large',
    );
  if (seemsToHoldOver(MAX_RUNS, bytes)) throw tooLarge();
  const items = parsedJson(bytes.toString());
  if (!Array.isArray(items)) throw new Refusal(message('runs-not-an-array'));

  const clocks = contract.meterClocks();
  const book = new ReadingBook(shelf);
  const faults = new Faults();
  for (const [index, item] of items.entries()) {
    faults.attempt(() => {
      const { start, meter: name, ...rest } = parseWith(run, item);
      const meter = matchMeter(name, clocks);
      if (!meter)
        throw new Refusal(message('folder-meter-not-named', { contract: contract.id, meter: name }));
      const parsed = { ...rest, meter, startMs: instantOf(start, clocks.get(meter)!) };
      checkRun(parsed, contract, month);
      add(book, parsed);
    }, `[${index}]`);
    if (book.bytes > MAX_BOOK_BYTES) throw tooLarge();
  }
  faults.throwIfAny();
  return book;
}

function checkRun(checked: Run, { clock }: Contract, month: Month): void {
  const { microKwh, microKwhReceived, microKvarh, startMs, minutes } = checked;
  if ([microKwhReceived, microKvarh].some((values) => values && values.length !== microKwh.length))
    throw new Refusal(message('run-channels-differ'));
  // The readings differ only in their values, so the largest of each channel stands for all.
  const fault = codedFaultInReading({
    ...checked,
    microKwh: largestOf(microKwh),
    microKwhReceived: largestOf(microKwhReceived),
    microKvarh: largestOf(microKvarh),
  });
  if (fault) throw new Refusal(fault);
  const { fromMs, toMs } = clock.spanOf(month);
  const lengthMs = minutes * MINUTE_MS;
  if (startMs + lengthMs <= fromMs || endOf(checked) - lengthMs >= toMs)
    throw new Refusal(message('folder-reading-outside-month', { month }));
}

function largestOf(values: Float64Array | undefined): number {
  if (!values) return NaN;
  let most = 0;
  for (let at = 0; at < values.length; at++) most = Math.max(most, values[at]!);
  return most;
}

function add(book: ReadingBook, added: Run): void {
  if (!book.meets(added)) return book.put(added);
  for (let index = 0; index < added.microKwh.length; index++)
    if (book.offer(readingOf(added, index)) === 'conflict')
      throw new Refusal(message('folder-readings-conflict'));
}
