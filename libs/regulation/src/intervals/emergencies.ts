import { INTERVAL_MS, lengthOf, type Range, type Span } from '@porteo/kernel';
import type { NoticeOf } from '../contract/notices';
import { loadStartMs, pointEndMs } from '../contract/service';
import type { Load } from '../contract/terms';
import { inServiceDuring, type Timeline } from './timeline';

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
  return KINDS.flatMap((kind) => {
    const notices = timeline.contract.noticesOf([kind]).sort((a, b) => a.fromMs - b.fromMs);
    let startMs = NaN;
    return notices.flatMap((notice, index) => {
      // A notice that begins where another of its kind ends only prolongs it.
      if (notices[index - 1]?.toMs !== notice.fromMs) startMs = notice.fromMs;
      const range = inServiceDuring(timeline, notice);
      return lengthOf(range) === 0 ? [] : [emergencyOf(timeline, notice, range, startMs)];
    });
  });
}

function emergencyOf(
  { terms }: Timeline,
  notice: Emergency['notice'],
  range: Range,
  startMs: number,
): Emergency {
  const toMs = Math.ceil(startMs / INTERVAL_MS) * INTERVAL_MS;
  const before = { fromMs: toMs - INTERVAL_MS, toMs };
  // A notice that names no load names them all.
  const named = new Set('loads' in notice ? notice.loads : []);
  // A load has no commitment while it is not in service.
  const neededLoads =
    notice.kind === 'undeliverable' && notice.sell
      ? terms.loads.filter(
          (load) =>
            (named.size === 0 || named.has(load.id)) &&
            before.fromMs >= loadStartMs(terms, load) &&
            before.fromMs < pointEndMs(terms, load),
        )
      : [];
  return { notice, range, before, needsSource: 'settle' in notice, neededLoads };
}
