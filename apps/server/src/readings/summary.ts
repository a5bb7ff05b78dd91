import { standingReadings } from '@porteo/importers';
import {
  Clock,
  Decimal,
  foldMeter,
  HOUR_MS,
  MINUTE_MS,
  type Month,
  monthRange,
  type Span,
} from '@porteo/kernel';
import { Ledger, overlaps, type ReadingsBatch, tenureOf } from '@porteo/ledger';
import { ReadingBook } from '@porteo/metering';
import { type Contract, pointsOf } from '@porteo/regulation';
import type { MeterSummary } from './schemas';

const MICRO = 1e6;

/** Each meter of a batch at a glance, so that a wrong unit or clock shows before anything is stored. */
export async function summariesOf(
  ledger: Ledger,
  batch: ReadingsBatch,
  allowed: readonly string[] | undefined,
): Promise<MeterSummary[]> {
  const { alike } = await ledger.directory.listing();
  const summaries: MeterSummary[] = [];
  for (const [contract, readings] of batch.routed()) {
    const book = new ReadingBook();
    for (const reading of readings) book.offer(reading);
    const stored = new Map<Month, ReadingBook>();
    for (const hour of new Set(readings.map(({ startMs }) => startMs - (startMs % HOUR_MS)))) {
      const month = contract.clock.monthAt(hour);
      if (!stored.has(month)) stored.set(month, (await ledger.readings.month(contract.id, month)).book);
    }
    const clocks = contract.meterClocks();
    const points = new Map<Month, Map<string, MeterSummary['point']>>();
    for (const meter of book.meters) {
      const span = book.extent(meter)!;
      const months = monthRange(contract.clock.monthAt(span.fromMs), contract.clock.monthAt(span.toMs - 1));
      for (const month of [months[0]!, months.at(-1)!])
        if (!points.has(month)) points.set(month, pointsByMeter(contract, month));
      const counts = overlaps(tenureOf(contract, meter), span);
      const others = (alike.get(foldMeter(meter)) ?? []).map((owner) => owner.contract.id);
      const other = others.find((id) => id !== contract.id && (allowed?.includes(id) ?? true));
      const revisions = months.flatMap((month) =>
        stored.has(month) ? (highestRevision(stored.get(month)!, meter, span) ?? []) : [],
      );
      summaries.push({
        contract: contract.id,
        meter,
        ...figuresOf(book, meter, clocks.get(meter) ?? contract.clock),
        counts,
        point: points.get(months.at(-1)!)!.get(meter) ?? points.get(months[0]!)!.get(meter) ?? null,
        otherContract: (!counts && other) || null,
        revision: highestRevision(book, meter, span) ?? 0,
        storedRevision: revisions.length > 0 ? Math.max(...revisions) : null,
      });
    }
  }
  return summaries;
}

function pointsByMeter(contract: Contract, month: Month): Map<string, MeterSummary['point']> {
  const terms = contract.termsIn(month);
  const span = contract.clock.spanOf(month);
  return new Map(
    pointsOf(terms).flatMap((point) =>
      [...contract.metersOf(point, span), ...contract.metersOf(point, span, 'backupMeter')].map(
        ({ meter, factor }) => [
          meter,
          {
            id: point.id,
            isSource: point === terms.source,
            capacityKw: point.capacityKw.toFixed(),
            meterFactor: factor.toFixed(),
          },
        ],
      ),
    ),
  );
}

function highestRevision(book: ReadingBook, meter: string, span: Span): number | undefined {
  return book.layersIn(meter, span).findLast(({ kind }) => kind === 'measured')?.revision;
}

type Figures = Pick<
  MeterSummary,
  'readings' | 'estimated' | 'from' | 'to' | 'gapMinutes' | 'kwh' | 'kwhReceived' | 'kvarh' | 'peakKw'
>;

function figuresOf(book: ReadingBook, meter: string, clock: Clock): Figures {
  const readings = [...standingReadings(book, meter)];
  const { fromMs, toMs } = book.extent(meter)!;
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
