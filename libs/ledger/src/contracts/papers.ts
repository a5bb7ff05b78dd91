import { canonicalText, type Document, yearOf } from '@porteo/kernel';
import {
  type Amendment,
  type Cause,
  CAUSES,
  type Contract,
  describeNotice,
  firstMonthTouchedBy,
  isMeterNotice,
  type Notice,
} from '@porteo/regulation';
import { meterCauseOf, meterTouchesOf } from '../meters/causes';
import { digestOf } from '../streams/digest';
import type { ContractEvent, Touches } from './events';

export type Parsed = Amendment | Notice;

/** Its own id, or else a hash of what it says, so that a repeat is known for one. */
export function idOf(paper: Parsed): string {
  return paper.id ?? digestOf(canonicalText(paper.document));
}

export function saysTheSame(a: Document | undefined, b: Document | undefined): boolean {
  return a !== undefined && b !== undefined && canonicalText(a) === canonicalText(b);
}

/** Papers of one slot act in the order in which they were given. Between slots the order means nothing. */
export function slotOf(paper: Parsed): string {
  if (!('kind' in paper)) return paper.from;
  return 'month' in paper ? `${paper.kind} ${paper.month}` : idOf(paper);
}

/** `contracts` are the contract before the change and after it; `replaced` is what had this id until now. */
export function given(paper: Parsed, contracts: readonly Contract[], replaced?: Parsed): ContractEvent {
  const data = { ...describe(paper, contracts), document: paper.document };
  if (replaced) data.touches = union(data.touches, touchesOf(replaced, contracts));
  return { type: 'kind' in paper ? 'NoticeGiven' : 'AmendmentMade', data };
}

export function withdrawn(paper: Parsed, contracts: readonly Contract[]): ContractEvent {
  return {
    type: 'kind' in paper ? 'NoticeWithdrawn' : 'AmendmentWithdrawn',
    data: describe(paper, contracts),
  };
}

function describe(
  paper: Parsed,
  contracts: readonly Contract[],
): { contract: string; id: string; summary: string; touches: Touches } {
  const summary =
    'kind' in paper
      ? describeNotice(paper)
      : `${paper.cause ? `${paper.cause} ` : ''}amendment from ${paper.from}`;
  return {
    contract: contracts[0]!.id,
    id: idOf(paper),
    summary,
    touches: touchesOf(paper, contracts),
    ...meterCauseOf(paper, contracts),
    ...amendmentCauseOf(paper),
  };
}

function amendmentCauseOf(paper: Parsed): { cause?: Cause } {
  const cause = 'kind' in paper ? undefined : CAUSES.find((each) => each === paper.cause);
  return cause ? { cause } : {};
}

function union(a: Touches, b: Touches): Touches {
  const from = a.from < b.from ? a.from : b.from;
  return a.through && b.through ? { from, through: a.through > b.through ? a.through : b.through } : { from };
}

export function touchesOf(paper: Parsed, contracts: readonly Contract[]): Touches {
  if (!('kind' in paper)) return { from: firstMonthTouchedBy(paper) };
  const { clock } = contracts[0]!;
  if (isMeterNotice(paper)) return meterTouchesOf(paper, contracts);
  const from = clock.monthAt(paper.fromMs);
  if (paper.kind === 'late-start' || paper.toMs === Infinity) return { from };

  // An emergency lends its "before" to those that prolong it.
  const sameKind = 'to' in paper ? contracts.flatMap((contract) => contract.noticesOf([paper.kind])) : [];
  let { toMs } = paper;
  for (const other of sameKind.sort((a, b) => a.fromMs - b.fromMs)) {
    if (other.fromMs <= toMs && other.toMs > toMs) toMs = other.toMs;
  }
  const through = clock.monthAt(toMs - 1);
  // Maintenance draws on an allowance for the calendar year.
  return { from, through: paper.kind === 'maintenance' ? `${yearOf(through)}-12` : through };
}
