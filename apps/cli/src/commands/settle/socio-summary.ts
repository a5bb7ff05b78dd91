import { Decimal, groupBy, pesosText, sum } from '@porteo/kernel';
import { grouped } from '@porteo/messages';
import type { Contract, Statement } from '@porteo/regulation';
import { marginOf } from '@porteo/socios';
import { table, titled } from '../../terminal/columns';
import { type Heading, heading } from '../../terminal/language';
import { plain } from '../../terminal/progress';

const SOCIO_FIGURES = ['withoutPlant', 'normalSupply', 'charged', 'saving', 'wheeling', 'margin'] as const;

/** The permisionario's months, and each socio over all of them. Nothing for a contract that never had socios. */
export function socioSummary(contract: Contract, statements: readonly Statement[]): string[] {
  if (!statements.some(({ socios }) => socios)) return [];
  const margins = statements.map((statement) => marginOf(statement, contract.termsIn(statement.month)));
  const months = margins.map(({ month, income, costs, margin }) => [
    month,
    totalOf([income.socioEnergy, income.socioWheeling]),
    income.sales,
    costs.wheeling,
    totalOf([costs.localSupply, costs.other]),
    margin,
  ]);
  const socioMonths = statements.flatMap(({ socios = {} }, place) =>
    Object.entries(socios).map(([id, figures]) => ({ id, ...figures, ...margins[place]!.socios[id]! })),
  );
  const socios = [...groupBy(socioMonths, ({ id }) => id)].map(([id, own]) => [
    plain(id),
    ...SOCIO_FIGURES.map((name) => totalOf(own.map((month) => month[name]))),
  ]);
  return [
    titled(
      'own-months',
      withTotals(['month', 'from-socios', 'sales', 'wheeling', 'other-charges', 'margin'], months),
    ),
    titled(
      'by-socio',
      withTotals(
        ['socio', 'without-plant', 'pays-cfe', 'pays-permisionario', 'saving', 'wheeling', 'margin'],
        socios,
      ),
    ),
  ];
}

function totalOf(amounts: readonly string[]): string {
  return pesosText(sum(amounts.map((amount) => new Decimal(amount))));
}

/** Each row is a label and then pesos. */
function withTotals(header: readonly Heading[], rows: readonly string[][]): string {
  const totals = header.slice(1).map((_, column) => totalOf(rows.map((row) => row[column + 1]!)));
  const all = [...rows, [heading('total'), ...totals]];
  return table(
    header,
    all.map(([label, ...amounts]) => [label!, ...amounts.map(grouped)]),
  );
}
