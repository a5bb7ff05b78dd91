import { addMonths, type Clock, type Month, type Span, yearOf } from '@porteo/kernel';
import type { Amendment } from '../contract/amendments';
import type { ContractNotices } from '../contract/contract';
import type { Notice, NoticeKind, NoticeOf } from '../contract/notices';
import { reachOfMeterNotice } from '../meters/affected-time';
import { firstMonthTouchedBy } from '../notice-periods/capacity';
import type { LineCode } from '../statement/lines';

/** The months whose own figures a change can move. What it moves in the bank is carried on from there. */
export interface TouchedMonths {
  from: Month;
  /** Absent where it has no end. Before `from` where no month is touched. */
  through?: Month;
}

interface NoticeRules<Kind extends NoticeKind> {
  clause: string;
  /** The lines that it gives rise to. Their `needs` say which prices its months ask for. */
  lines: readonly LineCode[];
  /** By being given or withdrawn. `contracts` are the contract before that change and after it.
   * Only `whereReadingsAreSubstituted` may begin before the notice's own time: `earliestMonthTouchedBy` relies on it. */
  touches: (notice: NoticeOf<Kind>, contracts: readonly ContractNotices[]) => TouchedMonths;
}

/** Every kind of notice. One that has a schema and is not here, or has no name in the catalogue, does not compile. */
export const NOTICE_KINDS: { [Kind in NoticeKind]: NoticeRules<Kind> } = {
  sale: { clause: 'XV.3 i', lines: ['PES'], touches: itsMonths },
  requested: { clause: 'XIII.2', lines: ['PEE1'], touches: withThoseThatProlongIt },
  undeliverable: { clause: 'XI', lines: ['PEE2'], touches: withThoseThatProlongIt },
  unreceivable: { clause: 'XI', lines: ['PEE3'], touches: withThoseThatProlongIt },
  frequency: { clause: 'XI', lines: ['PEE2', 'PEE3'], touches: withThoseThatProlongIt },
  maintenance: { clause: 'Convenio OCTAVA', lines: [], touches: throughItsYear },
  'force-majeure': { clause: 'VIGÉSIMA', lines: [], touches: itsMonths },
  'late-start': { clause: 'CUARTA b', lines: ['LATE'], touches: fromThenOn },
  'market-charge': {
    clause: 'CNE agreement of 2026',
    lines: ['MARKET_TRANSMISSION', 'MARKET_DISTRIBUTION', 'MARKET_OPERATION', 'MARKET_ANCILLARY'],
    touches: itsMonths,
  },
  'one-off-charge': {
    clause: 'OCTAVA, X.1 b',
    lines: ['WORKS', 'METER_TEST', 'STUDY', 'WORKS_REPAID'],
    touches: itsMonths,
  },
  'start-extension': { clause: 'CUARTA b', lines: [], touches: fromThenOn },
  breach: { clause: 'CUARTA', lines: [], touches: noMonth },
  'breach-step': { clause: 'CUARTA', lines: [], touches: noMonth },
  assignment: { clause: 'XXVI', lines: [], touches: noMonth },
  'meter-replaced': { clause: 'X.1', lines: [], touches: fromThenOn },
  'meter-test': { clause: 'X.1 b', lines: [], touches: whereReadingsAreSubstituted },
  'meter-test-announced': { clause: 'X.1 b', lines: [], touches: noMonth },
  'meter-test-requested': { clause: 'X.1 b', lines: [], touches: noMonth },
  'meter-failure': { clause: 'X.1 b', lines: [], touches: noMonth },
  'meter-inaccurate': { clause: 'X.2', lines: [], touches: whereReadingsAreSubstituted },
};

export function monthsTouchedBy(
  change: Amendment | Notice,
  contracts: readonly ContractNotices[],
): TouchedMonths {
  if (!('kind' in change)) return { from: firstMonthTouchedBy(change) };
  return (NOTICE_KINDS[change.kind] as NoticeRules<NoticeKind>).touches(change, contracts);
}

/** No month before this one is touched. It needs no other notice, so it is cheap enough to ask of every change. */
export function earliestMonthTouchedBy(change: Amendment | Notice, clock: Clock): Month {
  if (!('kind' in change)) return firstMonthTouchedBy(change);
  return NOTICE_KINDS[change.kind].touches === whereReadingsAreSubstituted
    ? ''
    : clock.monthAt(change.fromMs);
}

function itsMonths({ fromMs, toMs }: Span, [contract]: readonly ContractNotices[]): Required<TouchedMonths> {
  return { from: contract!.clock.monthAt(fromMs), through: contract!.clock.monthAt(toMs - 1) };
}

function fromThenOn({ fromMs }: Span, [contract]: readonly ContractNotices[]): TouchedMonths {
  return { from: contract!.clock.monthAt(fromMs) };
}

function noMonth(notice: Span, contracts: readonly ContractNotices[]): TouchedMonths {
  const { from } = fromThenOn(notice, contracts);
  return { from, through: addMonths(from, -1) };
}

/** Back-to-back emergencies share the first one's baseline. */
function withThoseThatProlongIt(notice: Notice, contracts: readonly ContractNotices[]): TouchedMonths {
  const endingLater = contracts.flatMap((contract) =>
    contract.noticesOf([notice.kind], { fromMs: notice.toMs, toMs: Infinity }),
  );
  if (!endingLater.some(({ fromMs }) => fromMs <= notice.toMs)) return itsMonths(notice, contracts);
  let { toMs } = notice;
  for (const other of endingLater.sort((a, b) => a.fromMs - b.fromMs))
    if (other.fromMs <= toMs && other.toMs > toMs) toMs = other.toMs;
  return itsMonths({ fromMs: notice.fromMs, toMs }, contracts);
}

/** Maintenance draws on an allowance for the calendar year. */
function throughItsYear(notice: Notice, contracts: readonly ContractNotices[]): TouchedMonths {
  const { from, through } = itsMonths(notice, contracts);
  return { from, through: `${yearOf(through)}-12` };
}

function whereReadingsAreSubstituted(notice: Notice, contracts: readonly ContractNotices[]): TouchedMonths {
  const affected = reachOfMeterNotice(notice, contracts);
  if (!affected) return noMonth(notice, contracts);
  // An emergency that begins as the period ends takes its baseline from it, into any month that it lasts.
  const meetsEmergency = contracts.some(
    (contract) =>
      contract.noticesOf(['unreceivable', 'undeliverable', 'frequency'], {
        ...affected,
        toMs: affected.toMs + 1,
      }).length > 0,
  );
  return (meetsEmergency ? fromThenOn : itsMonths)(affected, contracts);
}
