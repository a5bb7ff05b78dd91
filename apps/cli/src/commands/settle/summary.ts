import { Decimal, groupBy, pesosText, sum } from '@porteo/kernel';
import type { ImportReceipt, Issued, StatementView } from '@porteo/ledger';
import { type Code, grouped } from '@porteo/messages';
import type { Contract, KwhByPeriod, LoadFigures, Movement } from '@porteo/regulation';
import { adjustmentTable, invoiceTable } from '../../terminal/billing-tables';
import { table, titled } from '../../terminal/columns';
import { type Heading, say } from '../../terminal/language';
import { plain } from '../../terminal/progress';
import type { ClosedCase } from './close-case';
import { meterSummary } from './meter-summary';
import { socioSummary } from './socio-summary';

/** What a run added to a data folder. */
export interface Stored extends ClosedCase {
  receipt: ImportReceipt;
}

type Counted = Extract<Code, `tally-${string}`>;

type Column = [title: Heading, kwh: (statement: StatementView) => Decimal];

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
  ['test', ({ source }) => new Decimal(source.testKwh)],
  ['delivered', ({ source }) => overPeriods(source.deliveredKwh)],
  ['wheeled', overLoads('wheeledKwh')],
  ['losses', ({ source }) => overPeriods(source.lossesKwh)],
  ['sobrante', ({ source }) => overPeriods(source.sobranteKwh)],
  ['faltante', overLoads('faltanteKwh')],
  ['compensated', overLoads('compensatedKwh')],
  ['normal-supply', overLoads('normalSupplyKwh')],
];

const BANK: Column[] = [
  ['deposited', moved('deposit')],
  ['repaid', moved('repayment')],
  ['paid-faltante', moved('compensation')],
  ['sold', moved('sale')],
  ['lapsed', moved('lapse')],
  ['balance', ({ bank }) => total(bank.lots.map(({ kwh }) => kwh))],
];

/** The months at a glance: energy, bank, invoices and findings. */
export function summaryOf(contract: Contract, statements: readonly StatementView[], stored?: Stored): string {
  const { id, name } = contract.latestTerms;
  const invoices = statements.flatMap((statement) => statement.invoices);
  const adjustments = statements.flatMap((statement) => statement.adjustments);
  return [
    `${name ? `${plain(name)} (${id})` : id}, ${say('month-to-month', { from: statements[0]!.month, through: statements.at(-1)!.month })}`,
    titled('energy', monthTable(ENERGY, statements)),
    titled('bank', monthTable(BANK, statements)),
    titled('invoices', invoiceTable(invoices)),
    adjustments.length > 0 && titled('adjustments', adjustmentTable(adjustments)),
    invoices.length > 0 && titled('billed-in-all', totalsTable([...invoices, ...adjustments])),
    ...socioSummary(contract, statements),
    titled('findings', findingsList(statements)),
    meterSummary(statements),
    stored && storedLine(stored),
    say('settle-detail-tip'),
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
  return table(['month', ...shown.map(([title]) => title)], rows);
}

function totalsTable(documents: Issued['invoices']): string {
  const rows = [...groupBy(documents, ({ payer }) => payer)].map(([payer, own]) => {
    return [payer, own[0]!.payee, grouped(pesosText(total(own.map((document) => document.total))))];
  });
  return table(['payer', 'payee', 'total'], rows);
}

function findingsList(statements: readonly StatementView[]): string {
  const lines = statements.flatMap(({ month, findings, lines: billed }) => [
    ...findings.map(({ code, message }) => `  ${month}  ${code}: ${plain(message)}`),
    ...billed
      .filter(({ estimated }) => estimated)
      .map(({ code, point }) => say('line-on-estimated-price', { month, line: code, point: point! })),
  ]);
  return lines.join('\n') || `  ${say('nothing-to-list')}`;
}

function storedLine({ receipt: { papers, prices, readings }, issued, entries }: Stored): string {
  const list = (counts: [number, Counted][]): string =>
    counts
      .filter(([count]) => count > 0)
      .map(([count, code]) => say(code, { count }))
      .join(', ') || say('nothing-new');
  const inputs = list([
    [papers, 'tally-contract-changes'],
    [prices.accepted, 'tally-prices'],
    [readings.accepted, 'tally-readings'],
    [readings.corrected, 'tally-corrections'],
    [issued.estimates, 'tally-estimates'],
    [entries.recorded + entries.withdrawn, 'tally-account-changes'],
  ]);
  const documents = list([
    [issued.invoices, 'tally-invoices'],
    [issued.adjustments, 'tally-adjustments'],
  ]);
  return say('run-stored', { inputs, documents });
}
