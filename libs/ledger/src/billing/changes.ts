import type { Month } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { areRulesCorrectedSince, RULES_VERSION } from '@porteo/regulation';
import type { DisputeCorrection } from '../accounts/state';
import { type ContractChange, ContractChanges } from '../contracts/changes';
import type { ContractOnFile } from '../contracts/contracts';
import { readingChange } from '../meters/causes';
import { priceSheets } from '../prices/state';
import { hasChanged } from '../prices/stored-prices';
import { readingsStream } from '../readings/events';
import { monthReadings } from '../readings/state';
import type { Journal } from '../streams/journal';
import { closingDigestOf } from './closed-month';
import { carried, type InputChange, inputChange, isSameReason } from './reasons';
import type { ClosedMonth, LedgerState } from './state';

const MAX_REASONS_PER_CAUSE = 10;
const PRICE_REASONS = { tariffs: 'tariff-changed', indices: 'index-changed', ctcp: 'ctcp-changed' } as const;

/**
 * What has happened to each closed month's own inputs since it was last replayed, however long ago that was.
 * One look at the streams' revisions clears nearly all months, so the 120th close costs what the 2nd did.
 */
export async function changesSinceClosing(
  journal: Journal,
  onFile: ContractOnFile,
  { months, corrections }: LedgerState,
): Promise<Map<Month, InputChange[]>> {
  const { id } = onFile.contract;
  const streamsOf = ({ basis }: ClosedMonth): string[] => [
    ...Object.keys(basis.readings).map((month) => readingsStream(id, month)),
    ...Object.keys(basis.prices),
  ];
  const streams = [...new Set(months.flatMap(streamsOf))];
  const revisions = await journal.store.revisions(streams);
  const heads = new Map(streams.map((stream, place) => [stream, revisions[place]!]));

  const changed = new Map<Month, InputChange[]>();
  for (const [place, closed] of months.entries()) {
    const changes = [
      ...(await readingChanges(journal, onFile, closed, heads)),
      ...contractChangesSince(onFile, closed).map(({ revision, touches, ...change }) => change),
      ...(await priceChanges(journal, closed, heads)),
      ...disputeChanges(corrections, closed),
      ...ruleChanges(onFile, closed),
      ...openingChanges(months[place - 1], closed),
    ];
    if (changes.length > 0) changed.set(closed.month, distinct(changes));
  }
  return changed;
}

/** Keeps one of each reason, and no more of one cause than a person would read. */
export function distinct(changes: readonly InputChange[]): InputChange[] {
  const kept: InputChange[] = [];
  for (const change of changes) {
    const alike = kept.filter(({ cause }) => cause === change.cause);
    if (alike.length < MAX_REASONS_PER_CAUSE && !alike.some((other) => isSameReason(other, change)))
      kept.push(change);
  }
  return kept;
}

/** A resettlement that was cut off between its appends has restated the month before, and not yet this one. */
function openingChanges(before: ClosedMonth | undefined, { basis }: ClosedMonth): InputChange[] {
  return before && closingDigestOf(before) !== basis.opening ? before.changes.map(carried) : [];
}

async function readingChanges(
  journal: Journal,
  { contract }: ContractOnFile,
  closed: ClosedMonth,
  heads: Map<string, number>,
): Promise<InputChange[]> {
  const changes: InputChange[] = [];
  for (const [month, revision] of Object.entries(closed.basis.readings)) {
    const stream = readingsStream(closed.contract, month);
    if (heads.get(stream) === revision) continue;
    const { state } = await journal.load(monthReadings, stream, heads.get(stream));
    for (const [meter, changedAt] of state.changedAt) {
      if (changedAt <= revision) continue;
      const replacedEstimates = (state.estimateReplacedAt.get(meter) ?? 0) > revision;
      changes.push(readingChange(contract, meter, month, replacedEstimates));
    }
  }
  return changes;
}

export function contractChangesSince(
  onFile: ContractOnFile,
  { month, basis }: ClosedMonth,
): ContractChange[] {
  return ContractChanges.of(onFile).touching(month, basis.contract);
}

async function priceChanges(
  journal: Journal,
  { month, basis }: ClosedMonth,
  heads: Map<string, number>,
): Promise<InputChange[]> {
  const changes: InputChange[] = [];
  for (const [stream, { revision, ...asked }] of Object.entries(basis.prices)) {
    if (heads.get(stream) === revision) continue;
    const { state } = await journal.load(priceSheets, stream, heads.get(stream));
    if (!hasChanged(state, revision, asked)) continue;
    const kind = stream.split('-')[0] as keyof typeof PRICE_REASONS;
    changes.push(inputChange('corrected-prices', message(PRICE_REASONS[kind], { month })));
  }
  return changes;
}

function disputeChanges(corrections: readonly DisputeCorrection[], closed: ClosedMonth): InputChange[] {
  return corrections
    .filter(({ month }) => month === closed.month)
    .map(({ dispute, withdrawn }) =>
      inputChange(
        'upheld-dispute',
        message(withdrawn ? 'upholding-withdrawn' : 'dispute-upheld', { dispute }),
      ),
    );
}

function ruleChanges({ contract }: ContractOnFile, { month, basis }: ClosedMonth): InputChange[] {
  if (!areRulesCorrectedSince(basis.rules, contract, month)) return [];
  return [
    inputChange('corrected-rules', message('rules-corrected', { from: basis.rules, to: RULES_VERSION })),
  ];
}
