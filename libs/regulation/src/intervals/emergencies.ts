import type { Range } from '../calendar/schedule';
import type { NoticeOf } from '../contract/notices';
import type { Load } from '../contract/terms';
import { INTERVAL_MS, type Span } from '../time/dates';
import { inServiceDuring, lengthOf, serviceStartMs, type Timeline } from './timeline';

const KINDS = ['unreceivable', 'requested', 'undeliverable', 'frequency'] as const;

/** An emergency, as far as it acts in one month. */
export interface Emergency {
  notice: NoticeOf<(typeof KINDS)[number]>;
  range: Range;
  /** The last interval ahead of the emergency, which may lie in an earlier month. */
  before: Span;
  /** Whose power in that interval it needs. */
  needsSource: boolean;
  neededLoads: Load[];
}

/** In the order in which they apply. */
export function emergenciesOf(timeline: Timeline): Emergency[] {
  const { contract, terms, span } = timeline;
  return KINDS.flatMap((kind) => contract.noticesOf([kind], span)).flatMap((notice) => {
    const range = inServiceDuring(timeline, notice);
    if (lengthOf(range) === 0) return [];
    const toMs = Math.ceil(chainStartMs(timeline, notice) / INTERVAL_MS) * INTERVAL_MS;
    const before = { fromMs: toMs - INTERVAL_MS, toMs };
    // A load has no commitment before normal operation.
    const sellsCommitments =
      notice.kind === 'undeliverable' && notice.sell && before.fromMs >= serviceStartMs(terms);
    const neededLoads = sellsCommitments ? terms.loads.filter((load) => names(notice, load)) : [];
    return [{ notice, range, before, needsSource: 'settle' in notice, neededLoads }];
  });
}

/** A notice that names no load names them all. */
export function names(notice: { loads: readonly string[] }, load: Load): boolean {
  return notice.loads.length === 0 || notice.loads.includes(load.id);
}

/** A notice that begins where another of its kind ends only prolongs it. */
function chainStartMs({ contract }: Timeline, notice: Emergency['notice']): number {
  const startByEnd = new Map(contract.noticesOf([notice.kind]).map(({ fromMs, toMs }) => [toMs, fromMs]));
  let { fromMs } = notice;
  while (startByEnd.has(fromMs)) fromMs = startByEnd.get(fromMs)!;
  return fromMs;
}
