import { Decimal, groupBy, kwhText, pesosText, sum } from '@porteo/kernel';
import type { StatementView } from '@porteo/ledger';
import { type Contract, type KwhByPeriod, type Line, type LoadFigures, PERIODS } from '@porteo/regulation';
import type { SocioStatement } from '@porteo/socios';
import { entriesHeld, partyPage } from '../lists/contract-list';
import type { Paged } from '../lists/page';
import { asksForPart, type ListQuery } from '../lists/query';
import { ENERGIES, type StatementSums } from './schemas';

export type StatementPage = StatementView & Paged & { sums?: Record<'whole' | 'matching', StatementSums> };

/** A statement for some of its loads. A socio's figures and documents go with the first of its loads that matches. */
export function statementPage(contract: Contract, view: StatementView, query: ListQuery): StatementPage {
  if (!asksForPart(query)) return view;
  const { loads, lines, socios, bank, dataQuality } = view;
  const { matching, holds, paging } = partyPage(contract, Object.keys(loads), query, view.month);
  const firstLoads = new Map(matching.toReversed().map((id) => [loads[id]!.socio, id]));
  const holdsParty = (id: string): boolean =>
    holds(firstLoads.get(id) ?? id) || (id === query.socio && matching.length === 0 && !query.search);
  const ofPoint = ({ point }: { point: string | null }): boolean => holds(point);
  const ofPayer = ({ payer }: { payer: string }): boolean => holdsParty(payer);
  const isMatching = new Set<string | null>(matching);
  const whole = sumsOf(Object.values(loads), lines);
  return {
    ...view,
    ...paging,
    sums: {
      whole,
      matching:
        (query.search ?? query.socio) === undefined
          ? whole
          : sumsOf(
              matching.map((id) => loads[id]!),
              lines.filter(({ point }) => isMatching.has(point)),
            ),
    },
    loads: entriesHeld(loads, holds),
    lines: lines.filter(ofPoint),
    ...(view.transport && { transport: view.transport.filter(ofPoint) }),
    ...(socios && { socios: entriesHeld(socios, holdsParty) }),
    bank: { ...bank, movements: bank.movements.filter((each) => holds('point' in each ? each.point : null)) },
    findings: view.findings.filter(ofPoint),
    meters: view.meters.filter(ofPoint),
    dataQuality: {
      findings: dataQuality.findings.filter(ofPoint),
      estimates: dataQuality.estimates.filter(ofPoint),
    },
    invoices: view.invoices.filter(ofPayer),
    adjustments: view.adjustments.filter(ofPayer),
  };
}

/** Its figures and documents are of all its loads, on every page. */
export function socioStatementPage(
  contract: Contract,
  statement: SocioStatement,
  query: ListQuery,
): SocioStatement & Paged {
  if (!asksForPart(query)) return statement;
  const { loads, lines, meters, month, socio } = statement;
  const { holds, paging } = partyPage(contract, Object.keys(loads), query, month, [socio]);
  return {
    ...statement,
    ...paging,
    loads: entriesHeld(loads, holds),
    lines: lines.filter(({ point }) => holds(point)),
    meters: meters.filter(({ point }) => holds(point)),
  };
}

function sumsOf(loads: readonly LoadFigures[], lines: readonly Line[]): StatementSums {
  const energies = ENERGIES.map((name) => [name, addByPeriod(loads.map((load) => load[name]))]);
  return {
    ...(Object.fromEntries(energies) as Record<(typeof ENERGIES)[number], KwhByPeriod>),
    lines: lineSumsOf(lines),
  };
}

/** By code and kind of payer. */
export function lineSumsOf(lines: readonly Line[]): StatementSums['lines'] {
  return [...groupBy(lines, ({ code, payer }) => `${code} ${payer}`).values()].map((group) => ({
    code: group[0]!.code,
    payer: group[0]!.payer,
    count: group.length,
    amount: pesosText(sum(group.map(({ amount }) => new Decimal(amount)))),
  }));
}

function addByPeriod(all: readonly KwhByPeriod[]): KwhByPeriod {
  const totals = PERIODS.map(
    (period) => [period, sum(all.flatMap((kwh) => (kwh[period] ? new Decimal(kwh[period]) : [])))] as const,
  );
  return Object.fromEntries(
    totals.filter(([, kwh]) => !kwh.isZero()).map(([period, kwh]) => [period, kwhText(kwh)]),
  );
}
