import { Decimal, groupBy, kwhText, pesosText, sum } from '@porteo/kernel';
import type { Line, Movement } from '@porteo/regulation';
import { numberText } from '../spanish/format';
import type { BillingDocument, MonthReport } from './report';

// Views of a report with fewer rows, for a statement that keeps its loads for an annex.

export function namesALoad({ terms }: MonthReport, { point }: { point: string | null }): boolean {
  return point !== null && point !== terms.source.id;
}

export function withLines(report: MonthReport, lines: Line[]): MonthReport {
  return { ...report, statement: { ...report.statement, lines } };
}

export function withDocuments(
  report: MonthReport,
  isWanted: (document: BillingDocument) => boolean,
): MonthReport {
  return {
    ...report,
    invoices: report.invoices.filter(isWanted),
    adjustments: report.adjustments.filter(isWanted),
  };
}

/** The bills between the two parties, with the lines of each kind added up over the loads. Their totals stand. */
export function betweenTheParties(report: MonthReport): MonthReport {
  const own = report.statement.lines.filter(
    ({ payer }) => payer === 'permisionario' || payer === 'suministrador',
  );
  const lines = [...groupBy(own, ({ code }) => code).values()].map((alike): Line => {
    if (alike.length === 1) return alike[0]!;
    const { agreed, estimated, ...first } = alike[0]!;
    const amount = pesosText(sum(alike.map((line) => new Decimal(line.amount))));
    return {
      ...first,
      point: `${numberText(alike.length)} cargas`,
      amount,
      ...(alike.some((line) => line.estimated) && { estimated: true }),
    };
  });
  return withLines(report, lines);
}

export function withLocalLoadOnly(report: MonthReport): MonthReport {
  const { statement } = report;
  const loads = Object.fromEntries(
    Object.entries(statement.loads).filter(([id]) => id === statement.source.id),
  );
  return { ...report, statement: { ...statement, loads } };
}

/** Compensations from one lot, for one period and at one ratio, are added up over the loads. */
export function withMovementsJoined(report: MonthReport): MonthReport {
  const { statement } = report;
  const keyOf = (movement: Movement): unknown =>
    movement.kind === 'compensation'
      ? [movement.lot.month, movement.lot.period, movement.period, movement.ratio].join()
      : movement;
  const movements = [...groupBy(statement.bank.movements, keyOf).values()].map((alike): Movement => {
    const compensations = alike.filter((each) => each.kind === 'compensation');
    if (compensations.length < 2) return alike[0]!;
    const total = (name: 'kwh' | 'compensatedKwh'): string =>
      kwhText(sum(compensations.map((each) => new Decimal(each[name]))));
    return {
      ...compensations[0]!,
      point: `${numberText(alike.length)} cargas`,
      kwh: total('kwh'),
      compensatedKwh: total('compensatedKwh'),
    };
  });
  return { ...report, statement: { ...statement, bank: { ...statement.bank, movements } } };
}
