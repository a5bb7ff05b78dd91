import { monthOf } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { COMPLEMENT_RULE, complementDueDate } from '@porteo/regulation';
import { Stamps } from '../accounts/stamps';
import type { DocumentTest } from '../accounts/whose';
import type { LedgerState } from '../billing/state';
import type { Duty } from '../deadlines/deadline';
import { collectionsOf } from './complements';

/**
 * The payment complements that have no UUID yet. The suministrador issues its own, so those are followed only for
 * documents whose UUID was recorded.
 */
export function complementDuties(contract: string, ledger: LedgerState, keeps: DocumentTest): Duty[] {
  const stamps = new Stamps(ledger);
  return [...collectionsOf(contract, ledger).values()]
    .filter((each) => keeps(each) && !stamps.of(each.number))
    .filter(({ payee, parts }) => payee === 'permisionario' || parts.some(({ number }) => stamps.of(number)))
    .map(({ number, date, payer, payee, amount }) => ({
      id: `payment-complement:${number}`,
      kind: 'payment-complement',
      dueDate: complementDueDate(date),
      party: payee,
      month: monthOf(date),
      subject: number,
      clause: COMPLEMENT_RULE,
      what: message('complement-due', { number, amount, payer, date }),
    }));
}
