import type { Contract } from '../contract/contract';
import type { Notice } from '../contract/notices';
import { Faults } from '../input/refusal';
import type { Span } from '../time/dates';
import { inaccuracyOf, vouchesFor } from './inaccuracy';

export interface Reach extends Span {
  /** Whether the parties settle what it changes by offset. */
  offset: boolean;
}

/**
 * The time whose readings a notice about a meter can change, by being given or withdrawn: a declaration's period,
 * and for a test, each period that runs from it or would without it. Undefined where it can change none.
 */
export function reachOfMeterNotice(notice: Notice, contracts: readonly Contract[]): Reach | undefined {
  const periods = contracts.flatMap((contract) => {
    const others = contract.notices.filter(
      ({ kind, fromMs }) => kind !== notice.kind || fromMs !== notice.fromMs,
    );
    const declarations =
      notice.kind === 'meter-inaccurate'
        ? [notice]
        : contract.noticesOf(['meter-inaccurate']).filter(({ meter }) => vouchesFor(notice, meter));
    return declarations.flatMap((declaration) => {
      // One that has no period is refused elsewhere.
      const [before, after] = [others, [...contract.notices, notice]].map((notices) =>
        new Faults().attempt(() => inaccuracyOf(declaration, notices, contract.latestTerms)),
      );
      const isMoved = declaration === notice || before?.fromMs !== after?.fromMs;
      return isMoved ? [before ?? [], after ?? []].flat() : [];
    });
  });
  if (periods.length === 0) return undefined;
  return {
    fromMs: Math.min(...periods.map(({ fromMs }) => fromMs)),
    toMs: Math.max(...periods.map(({ toMs }) => toMs)),
    offset: periods.every(({ declaration }) => declaration.settle === 'offset'),
  };
}
