import { standingReadings } from '@porteo/importers';
import { Decimal, MINUTE_MS } from '@porteo/kernel';
import type { ReadingsBatch } from '@porteo/ledger';
import { ReadingBook } from '@porteo/metering';
import type { Contract } from '@porteo/regulation';
import type { MeterSummary } from './schemas';

const MICRO = 1e6;

/** Each meter of a batch at a glance, so that a wrong unit or clock shows before anything is stored. */
export function summariesOf(batch: ReadingsBatch): MeterSummary[] {
  return batch.routed().flatMap(([contract, readings]) => {
    const book = new ReadingBook();
    for (const reading of readings) book.offer(reading);
    return book.meters.map((meter) => summaryOf(contract, book, meter));
  });
}

function summaryOf(contract: Contract, book: ReadingBook, meter: string): MeterSummary {
  const readings = [...standingReadings(book, meter)];
  const { fromMs, toMs } = book.extent(meter)!;
  const clock = contract.meterClocks().get(meter) ?? contract.clock;
  const totalOf = (channel: 'microKwh' | 'microKwhReceived' | 'microKvarh'): string | null => {
    const given = readings.map((reading) => reading[channel]).filter((micro) => !Number.isNaN(micro));
    const total = given.reduce((sum, micro) => sum + BigInt(micro), 0n);
    return given.length > 0 ? new Decimal(String(total)).div(MICRO).toString() : null;
  };
  const peakMicroKw = readings.reduce(
    (peak, { microKwh, minutes }) => Math.max(peak, microKwh * (60 / minutes)),
    0,
  );
  return {
    contract: contract.id,
    meter,
    readings: readings.length,
    estimated: readings.filter(({ kind }) => kind === 'estimated').length,
    from: clock.format(fromMs),
    to: clock.format(toMs),
    gapMinutes: readings.reduce((left, { minutes }) => left - minutes, (toMs - fromMs) / MINUTE_MS),
    kwh: totalOf('microKwh')!,
    kwhReceived: totalOf('microKwhReceived'),
    kvarh: totalOf('microKvarh'),
    peakKw: new Decimal(peakMicroKw).div(MICRO).toString(),
  };
}
