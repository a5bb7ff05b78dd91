import { type Month, monthNumberOf, monthsBetween } from '@porteo/kernel';

export const FLOWS = ['dry', 'usual', 'wet'] as const;
export type Flow = (typeof FLOWS)[number];

/** A whole month of the plant's record. */
export interface Generation {
  month: Month;
  meanW: number;
}

/** With fewer years than this, a calendar month's own record says too little of how it varies. */
export const YEARS_FOR_A_RANGE = 3;
/** What is left, a month later, of the river's departure from its level. */
const PERSISTENCE = 0.5;

export function ofCalendarMonth<Each extends { month: Month }>(
  record: readonly Each[],
  month: Month,
): Each[] {
  return record.filter((each) => monthNumberOf(each.month) === monthNumberOf(month));
}

/** The plant's mean power in a month to come, and the month on record that lends it its shape. `record` is in order. */
export function expectedGeneration(
  record: readonly Generation[],
  month: Month,
  flow: Flow,
): { meanW: number; model: Month } {
  const own = ofCalendarMonth(record, month);
  let samples = record;
  if (own.length > 0)
    samples = flow === 'usual' || own.length >= YEARS_FOR_A_RANGE ? own : withNeighbours(record, month);
  let meanW = levelOf(samples, flow);
  if (own.length === 0) {
    const last = record.at(-1)!;
    meanW += (last.meanW - meanW) * PERSISTENCE ** monthsBetween(last.month, month);
  }
  const distance = (each: Generation): number => Math.abs(each.meanW - meanW);
  return {
    meanW,
    model: samples.reduce((best, each) => (distance(each) <= distance(best) ? each : best)).month,
  };
}

/** As if the season came a month early or late. */
function withNeighbours(record: readonly Generation[], month: Month): Generation[] {
  return record.filter((each) => [0, 1, 11].includes(monthsBetween(each.month, month) % 12));
}

function levelOf(samples: readonly Generation[], flow: Flow): number {
  const sorted = samples.map(({ meanW }) => meanW).sort((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  const median = (sorted[Math.floor(middle)]! + sorted[Math.ceil(middle)]!) / 2;
  return { dry: sorted[0]!, usual: median, wet: sorted.at(-1)! }[flow];
}
