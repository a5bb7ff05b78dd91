import { Faults, type Span } from '@porteo/kernel';
import type { ContractNotices } from '../contract/contract';
import { type Declaration, type Inaccuracy, inaccuracyOf, vouchesFor } from '../contract/inaccuracy';
import type { Notice } from '../contract/notices';

export interface AffectedTime extends Span {
  /** Whether the parties settle what it changes by offset. */
  offset: boolean;
}

/**
 * The time whose readings a notice about a meter can change, by being given or withdrawn: a declaration's period,
 * and for a test, each period that runs from it or would without it. Undefined where it can change none.
 */
export function reachOfMeterNotice(
  notice: Notice,
  contracts: readonly ContractNotices[],
): AffectedTime | undefined {
  const periods = contracts.flatMap((contract) =>
    notice.kind === 'meter-inaccurate'
      ? (periodOf(notice, contract.notices, contract) ?? [])
      : periodsMovedBy(notice, contract),
  );
  if (periods.length === 0) return undefined;
  return {
    fromMs: Math.min(...periods.map(({ fromMs }) => fromMs)),
    toMs: Math.max(...periods.map(({ toMs }) => toMs)),
    offset: periods.every(({ declaration }) => declaration.settle === 'offset'),
  };
}

function periodsMovedBy(test: Notice, contract: ContractNotices): Inaccuracy[] {
  if (test.kind !== 'meter-test') return [];
  const declarations = contract
    .noticesOf(['meter-inaccurate'])
    .filter(({ meter }) => vouchesFor(test, meter));
  if (declarations.length === 0) return [];
  const others = contract.notices.filter(
    (each) => vouchesFor(each, test.meter) && each.fromMs !== test.fromMs,
  );
  const nextTestMs = Math.min(...others.map(({ fromMs }) => fromMs).filter((ms) => ms > test.fromMs));
  return declarations
    .filter(({ fromMs }) => fromMs > test.fromMs && fromMs <= nextTestMs)
    .flatMap((declaration) => {
      const [lacking, having] = [others, [...others, test]].map((tests) =>
        periodOf(declaration, tests, contract),
      );
      return lacking?.fromMs === having?.fromMs ? [] : [lacking ?? [], having ?? []].flat();
    });
}

/** A declaration that has no period is refused elsewhere. */
function periodOf(
  declaration: Declaration,
  tests: readonly Notice[],
  contract: ContractNotices,
): Inaccuracy | undefined {
  return new Faults().attempt(() => inaccuracyOf(declaration, tests, contract.latestTerms));
}
