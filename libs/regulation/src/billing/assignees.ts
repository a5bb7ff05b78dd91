import type { IsoDate } from '@porteo/kernel';
import { Contract } from '../contract/contract';

/** Someone to whom the permisionario has assigned a part of what the suministrador owes it. */
export interface Assignee {
  name: string;
  account: string | null;
  percent: string;
}

/** Clause XXVI: who collects from the suministrador on a day, in the permisionario's place. The invoice stays the permisionario's. */
export function assigneesOn(contract: Contract, date: IsoDate): Assignee[] {
  return contract
    .noticesOf(['assignment'])
    .filter(({ at: from, until = date }) => from <= date && date <= until)
    .map(({ assignee, account = null, percent }) => ({
      name: assignee,
      account,
      percent: percent.toString(),
    }));
}
