import type { ReadingsReceipt } from '../api/types';
import { Decimal } from '../language/figures';

export type MeterSummary = NonNullable<ReadingsReceipt['meters']>[number];

/** A plant may pass its declared capacity a little. A load draws whatever it needs, and is wheeled only up to its own. */
const DOUBTFUL_RATIO = { source: 1.25, load: 3 };

/** With the meter's factor, as it will be settled. */
export function peakOf({ peakKw, point }: MeterSummary): string {
  return new Decimal(peakKw).times(point?.meterFactor ?? 1).toFixed();
}

export function isPeakDoubtful(meter: MeterSummary): boolean {
  const { point } = meter;
  return (
    !!point &&
    new Decimal(point.capacityKw).times(DOUBTFUL_RATIO[point.isSource ? 'source' : 'load']).lt(peakOf(meter))
  );
}

/** A correction is stored for some of its time, and prevails over it. */
export function isOutranked({ revision, storedRevision }: MeterSummary): boolean {
  return (storedRevision ?? 0) > revision;
}

/** Above all that is stored for the upload's meters and times. */
export function replacingRevision(meters: readonly MeterSummary[]): number {
  return meters.reduce((most, { storedRevision }) => Math.max(most, storedRevision ?? 0), 0) + 1;
}
