import { Decimal, pesosText, sum } from '@porteo/kernel';
import type { ImportReceipt, Issued, StatementView } from '@porteo/ledger';
import { grouped } from '@porteo/messages';
import type { Contract, KwhByPeriod, LoadFigures, Movement } from '@porteo/regulation';
import { adjustmentTable, invoiceTable } from '../../terminal/billing-tables';
import { columns } from '../../terminal/columns';
import { plain } from '../../terminal/progress';
import type { ClosedCase } from './close-case';
import { meterSummary } from './meter-summary';

/** What a run added to a data folder. */
export interface Stored extends ClosedCase {
  receipt: ImportReceipt;
}

type Column = [title: string, kwh: (statement: StatementView) => Decimal];

const total = (figures: readonly string[]): Decimal => sum(figures.map((figure) => new Decimal(figure)));
const overPeriods = (kwh: KwhByPeriod): Decimal => total(Object.values(kwh));

const overLoads =
  (quantity: keyof LoadFigures & `${string}Kwh`): Column[1] =>
  ({ loads }) =>
    sum(Object.values(loads).map((load) => overPeriods(load[quantity])));

const moved =
  (...kinds: Movement['kind'][]): Column[1] =>
  ({ bank }) =>
    total(bank.movements.filter(({ kind }) => kinds.includes(kind)).map(({ kwh }) => kwh));

const ENERGY: Column[] = [
  ['Test', ({ source }) => new Decimal(source.testKwh)],
  ['Delivered', ({ source }) => overPeriods(source.deliveredKwh)],
  ['Wheeled', overLoads('wheeledKwh')],
  ['Losses', ({ source }) => overPeriods(source.lossesKwh)],
  ['Sobrante', ({ source }) => overPeriods(source.sobranteKwh)],
  ['Faltante', overLoads('faltanteKwh')],
  ['Compensated', overLoads('compensatedKwh')],
  ['Normal supply', overLoads('normalSupplyKwh')],
];

const BANK: Column[] = [
  ['Deposited', moved('deposit')],
  ['Repaid', moved('repayment')],
  ['Paid faltante', moved('compensation')],
  ['Sold', moved('sale')],
  ['Lapsed', moved('lapse')],
  ['Balance', ({ bank }) => total(bank.lots.map(({ kwh }) => kwh))],
];

/** The months at a glance: energy, bank, invoices and findings. */
export function summaryOf(contract: Contract, statements: readonly StatementView[], stored?: Stored): string {
  const { id, name } = contract.latestTerms;
  const invoices = statements.flatMap((statement) => statement.invoices);
  const adjustments = statements.flatMap((statement) => statement.adjustments);
  return [
    `${name ? `${plain(name)} (${id})` : id}, ${statements[0]!.month} to ${statements.at(-1)!.month}`,
    `Energy, MWh\n${monthTable(ENERGY, statements)}`,
    `Bank, MWh\n${monthTable(BANK, statements)}`,
    `Invoices, pesos\n${invoices.length > 0 ? invoiceTable(invoices) : '  None.'}`,
    adjustments.length > 0 && `Adjustments, pesos\n${adjustmentTable(adjustments)}`,
    invoices.length > 0 && `Billed in all, pesos with IVA\n${totalsTable([...invoices, ...adjustments])}`,
    `Findings\n${findingsList(statements)}`,
    meterSummary(statements),
    stored && storedLine(stored),
    'Every line, with its clause, formula and inputs: add --json or --out DIR.',
  ]
    .filter(Boolean)
    .join('\n\n');
}

/** A column that is 0 in every month is left out, unless it is the last. */
function monthTable(all: readonly Column[], statements: readonly StatementView[]): string {
  const shown = all.filter(
    ([, kwh], at) => at === all.length - 1 || statements.some((statement) => !kwh(statement).isZero()),
  );
  const rows = statements.map((statement) => [
    statement.month,
    ...shown.map(([, kwh]) => grouped(kwh(statement).div(1000).toFixed(1))),
  ]);
  return columns(['Month', ...shown.map(([title]) => title)], rows);
}

function totalsTable(documents: Issued['invoices']): string {
  const rows = [...new Set(documents.map(({ payer }) => payer))].map((payer) => {
    const own = documents.filter((document) => document.payer === payer);
    return [payer, own[0]!.payee, grouped(pesosText(total(own.map((document) => document.total))))];
  });
  return columns(['Payer', 'Payee', 'Total'], rows);
}

function findingsList(statements: readonly StatementView[]): string {
  const lines = statements.flatMap(({ month, findings, lines: billed }) => [
    ...findings.map(({ code, message }) => `  ${month}  ${code}: ${plain(message)}`),
    ...billed
      .filter(({ estimated }) => estimated)
      .map(({ code, point }) => `  ${month}  ${code} of ${point} rests on an estimated precio_medio.`),
  ]);
  return lines.join('\n') || '  None.';
}

function storedLine({ receipt: { papers, prices, readings }, issued, entries }: Stored): string {
  const list = (counts: [number, string][]): string =>
    counts
      .filter(([count]) => count > 0)
      .map(([count, what]) => `${grouped(String(count))} ${count === 1 ? what.replace(/s\b/, '') : what}`)
      .join(', ') || 'nothing new';
  const inputs = list([
    [papers, 'changes to the contract'],
    [prices.accepted, 'prices'],
    [readings.accepted, 'readings'],
    [readings.corrected, 'corrected readings'],
    [(issued.estimates ?? []).reduce((all, { count }) => all + count, 0), 'estimates'],
    [entries.recorded + entries.withdrawn, 'changes to the accounts'],
  ]);
  const documents = list([
    [issued.invoices.length, 'invoices'],
    [issued.adjustments.length, 'adjustments'],
  ]);
  return `This run stored ${inputs}, and issued ${documents}.`;
}
