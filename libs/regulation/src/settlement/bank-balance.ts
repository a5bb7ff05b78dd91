import { Decimal, kwhText, ZERO } from '@porteo/kernel';
import type { LotKey } from '../bank/value';
import type { Period } from '../calendar/periods';
import type { Balances } from '../statement/balances';
import type { Statement } from '../statement/statement';

/**
 * Each lot must close with what it opened with, plus its deposit, less what left it; and the loads must have been
 * compensated what the lots paid. A failure is a defect of ours, and the month must not be recorded.
 */
export function assertBankBalances(
  opening: Balances,
  { month, bank, loads, source }: Statement,
  closing: Balances,
): void {
  const excess = new Map<string, Decimal>();
  const add = (account: string, kwh: string, sign: 1 | -1): void =>
    void excess.set(account, (excess.get(account) ?? ZERO).plus(new Decimal(kwh).times(sign)));
  const lotOf = (lot: LotKey): string => `the ${lot.period} lot of ${lot.month}`;

  for (const lot of opening.lots) add(lotOf(lot), lot.kwh, 1);
  for (const lot of closing.lots) add(lotOf(lot), lot.kwh, -1);
  for (const [period, kwh] of Object.entries(source.sobranteKwh))
    add(lotOf({ month, period: period as Period }), kwh, 1);
  for (const movement of bank.movements) {
    if (movement.kind !== 'deposit' && movement.kind !== 'carry-over')
      add(lotOf(movement.lot), movement.kwh, -1);
    if (movement.kind === 'compensation')
      add(`the compensation of ${movement.point}`, movement.compensatedKwh, 1);
  }
  for (const [point, { compensatedKwh }] of Object.entries(loads))
    for (const kwh of Object.values(compensatedKwh)) add(`the compensation of ${point}`, kwh, -1);

  for (const [account, kwh] of excess)
    if (!kwh.isZero())
      throw new Error(`The bank of ${month} does not balance: ${account} is off by ${kwhText(kwh)} kWh.`);
}
