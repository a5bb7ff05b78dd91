import { Decimal, sum, ZERO } from '@porteo/kernel';
import { type Line, partyOf, payeeOf, type Statement } from '@porteo/regulation';
import { type BankLeft, bankValue, bankValueChange } from './bank-value';
import type { SettledHistory } from './history';

// Everything here is in pesos before IVA.

/** What the permisionario and the loads pay the suministrador, less what it pays them. Socios' lines stay among them. */
export function billedCost(statements: readonly Statement[]): Decimal {
  return totalOf(
    statements,
    ({ payer }) => ({ permisionario: 1, load: 1, suministrador: -1, socio: 0 })[payer],
  );
}

/** What the permisionario is paid, less what it pays. The local load's normal supply is its own expense. */
export function billedMargin(statements: readonly Statement[]): Decimal {
  return totalOf(statements, ({ payer, point }, { source }) => {
    if (payer === 'load') return point === source.id ? -1 : 0;
    return payer === 'permisionario' ? -1 : 1;
  });
}

export function bankLeft({ history, closings }: SettledHistory): BankLeft {
  return { history, month: history.months.at(-1)!, lots: closings.at(-1)!.lots };
}

/** The billed cost, less what the bank that is left would sell for. @throws Refusal where a lot has no CTCP. */
export function costOf(settled: SettledHistory): Decimal {
  return billedCost(settled.statements).minus(bankValue(bankLeft(settled)));
}

/** The billed margin, and what the bank that is left would sell for. @throws Refusal where a lot has no CTCP. */
export function marginOf(settled: SettledHistory): Decimal {
  return billedMargin(settled.statements).plus(bankValue(bankLeft(settled)));
}

/** The second's cost less the first's. It needs the CTCP only of the lots in which their banks differ. */
export function costChange(before: SettledHistory, after: SettledHistory): Decimal {
  return billedCost(after.statements)
    .minus(billedCost(before.statements))
    .minus(bankValueChange(bankLeft(before), bankLeft(after)));
}

/** What each party pays less what it is paid: the permisionario, the suministrador, and each load and socio by its id. */
export function netByParty(statements: readonly Statement[]): Map<string, Decimal> {
  const nets = new Map([
    ['permisionario', ZERO],
    ['suministrador', ZERO],
  ]);
  for (const line of statements.flatMap(({ lines }) => lines)) {
    const [payer, payee] = [partyOf(line), payeeOf(line.payer)];
    nets.set(payer, (nets.get(payer) ?? ZERO).plus(line.amount));
    nets.set(payee, nets.get(payee)!.minus(line.amount));
  }
  return nets;
}

/** The subtotal of each of a month's invoices, by who pays it. */
export function billedByPayer({ lines }: Statement): Map<string, Decimal> {
  const subtotals = new Map<string, Decimal>();
  for (const line of lines)
    subtotals.set(partyOf(line), (subtotals.get(partyOf(line)) ?? ZERO).plus(line.amount));
  return subtotals;
}

function totalOf(
  statements: readonly Statement[],
  signOf: (line: Line, statement: Statement) => number,
): Decimal {
  return sum(
    statements.flatMap((statement) =>
      statement.lines.map((line) => new Decimal(line.amount).times(signOf(line, statement))),
    ),
  );
}
