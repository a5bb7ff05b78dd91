import { Decimal, groupBy, kwhText, type Month, pesosText, sum } from '@porteo/kernel';
import type { Change, ClosedMonth } from '@porteo/ledger';
import { type SentenceList, sentenceList } from '@porteo/messages';
import {
  type Bill,
  billsOf,
  type Contract,
  type Finding,
  kindOfPayer,
  type KwhByPeriod,
  type LoadFigures,
  MARKET_CHARGE_MISSING,
  type Payer,
  type Statement,
} from '@porteo/regulation';

export type Amounts = Pick<Bill, 'subtotal' | 'vat' | 'total'>;

/** A month that cannot be computed even provisionally, and what it lacks. */
export interface Blocked extends SentenceList<'reasons'> {
  month: Month;
}

export interface MonthSummary extends SentenceList<'assumedPrices'> {
  month: Month;
  /**
   * `complete`: open, with every reading. `running`: the first that lacks one. `blocked`: it cannot be computed.
   * `waiting`: it has readings, and comes after a month that is running or blocked.
   */
  status: 'closed' | 'complete' | 'running' | 'blocked' | 'waiting';
  /** Whether a close would succeed, once the months before it are closed. */
  closable: boolean;
  /** Of its statement; 0 while it is open. */
  version: number;
  /** The figures run up to this instant. Null where there are none. */
  until: string | null;
  /** What each party pays: as billed so far in a closed month, else as previewed. `socios` is absent where there are none. */
  totals: (Record<'permisionario' | 'suministrador' | 'loads', Amounts> & { socios?: Amounts }) | null;
  energyKwh: Record<
    'generated' | 'wheeled' | 'sobrante' | 'faltante' | 'compensated' | 'complementaria',
    string
  > | null;
  findings: Finding[];
  /** What has happened to a closed month's inputs since it was last settled. A resettlement clears it. */
  changes: Change[];
  /** An earlier month's change reaches this closed one through the bank or the demand window. A resettlement clears it. */
  carriesChanges: boolean;
  invoices: number;
  adjustments: number;
}

export function emptyMonth(month: Month, status: MonthSummary['status']): MonthSummary {
  const figures = {
    until: null,
    totals: null,
    energyKwh: null,
    findings: [],
    ...sentenceList('assumedPrices', []),
  };
  return {
    month,
    status,
    closable: false,
    version: 0,
    ...figures,
    changes: [],
    carriesChanges: false,
    invoices: 0,
    adjustments: 0,
  };
}

export function closedMonthSummary(
  contract: Contract,
  statement: Statement,
  { version, invoices, adjustments }: ClosedMonth,
  pending: Pick<MonthSummary, 'changes' | 'carriesChanges'>,
): MonthSummary {
  return {
    ...emptyMonth(statement.month, 'closed'),
    ...figuresOf(contract, statement, [...invoices, ...adjustments]),
    version,
    ...pending,
    invoices: invoices.length,
    adjustments: adjustments.length,
  };
}

export function openMonthSummary(
  contract: Contract,
  statement: Statement,
  followsClosable: boolean,
): MonthSummary {
  const { month, provisional, findings, lines } = statement;
  return {
    ...emptyMonth(month, provisional?.complete === false ? 'running' : 'complete'),
    ...figuresOf(contract, statement, billsOf(lines, contract.termsIn(month).vatPercent)),
    closable: followsClosable && !provisional && !findings.some(({ code }) => code === MARKET_CHARGE_MISSING),
  };
}

function figuresOf(
  { clock }: Contract,
  { month, provisional, source, loads, socios, findings }: Statement,
  bills: readonly Bill[],
): Partial<MonthSummary> {
  const ofLoads = (pick: (load: LoadFigures) => KwhByPeriod): string =>
    totalKwh(Object.values(loads).map(pick));
  const byKind = groupBy(bills, kindOfPayer);
  const paidBy = (kind: Payer): Amounts => amountsOf(byKind.get(kind) ?? []);
  return {
    until: provisional?.until ?? clock.format(clock.spanOf(month).toMs),
    totals: {
      permisionario: paidBy('permisionario'),
      suministrador: paidBy('suministrador'),
      loads: paidBy('load'),
      ...((socios || byKind.has('socio')) && { socios: paidBy('socio') }),
    },
    energyKwh: {
      generated: totalKwh([source.deliveredKwh, { base: source.testKwh }]),
      wheeled: ofLoads((load) => load.wheeledKwh),
      sobrante: totalKwh([source.sobranteKwh]),
      faltante: ofLoads((load) => load.faltanteKwh),
      compensated: ofLoads((load) => load.compensatedKwh),
      complementaria: ofLoads((load) => load.complementariaKwh),
    },
    findings,
    ...sentenceList('assumedPrices', provisional?.codedAssumedPrices ?? []),
  };
}

function totalKwh(energies: readonly KwhByPeriod[]): string {
  return kwhText(sum(energies.flatMap((byPeriod) => Object.values(byPeriod).map((kwh) => new Decimal(kwh)))));
}

function amountsOf(bills: readonly Bill[]): Amounts {
  const total = (name: keyof Amounts): string => pesosText(sum(bills.map((bill) => new Decimal(bill[name]))));
  return { subtotal: total('subtotal'), vat: total('vat'), total: total('total') };
}
