import { type Decimal, ZERO } from '@porteo/kernel';
import { type BankFigures, type Movement, type Period, PERIODS } from '@porteo/regulation';
import { movementName } from '../spanish/names';

/** One lot through the month: opening + in − out = closing. */
export interface LotBalance {
  month: string;
  period: Period;
  openingKwh: Decimal;
  inKwh: Decimal;
  outKwh: Decimal;
  closingKwh: Decimal;
  carried: boolean;
}

export function directionOf({ kind }: Movement): 'in' | 'out' | 'stays' {
  return kind === 'deposit' ? 'in' : kind === 'carry-over' ? 'stays' : 'out';
}

export function movementLabel(movement: Movement): string {
  const name = movementName(movement.kind);
  return movement.kind === 'sale' ? movementName(`sale ${movement.cause}`, name) : name;
}

/** Every lot that moved or remains, oldest first. */
export function lotBalancesOf({ lots, movements }: BankFigures): LotBalance[] {
  const balances = new Map<string, Omit<LotBalance, 'openingKwh'>>();
  const balanceOf = ({ month, period }: Movement['lot']): Omit<LotBalance, 'openingKwh'> => {
    const key = `${month} ${PERIODS.indexOf(period)}`;
    const empty = { month, period, inKwh: ZERO, outKwh: ZERO, closingKwh: ZERO, carried: false };
    return balances.get(key) ?? balances.set(key, empty).get(key)!;
  };
  for (const lot of lots) {
    const balance = balanceOf(lot);
    balance.closingKwh = balance.closingKwh.plus(lot.kwh);
    balance.carried = lot.carried;
  }
  for (const movement of movements) {
    const [balance, direction] = [balanceOf(movement.lot), directionOf(movement)];
    if (direction !== 'stays') balance[`${direction}Kwh`] = balance[`${direction}Kwh`].plus(movement.kwh);
  }
  return [...balances]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, lot]) => ({ ...lot, openingKwh: lot.closingKwh.plus(lot.outKwh).minus(lot.inKwh) }));
}
