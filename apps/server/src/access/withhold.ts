import { Refusal } from '@porteo/kernel';
import { Unreadable } from '@porteo/ledger';
import { type Code, message } from '@porteo/messages';

/** Faults that speak only of the request, or of what the route has already narrowed to the socio's own. */
const TOLD_TO_SOCIOS: readonly string[] = [
  'not-known-here',
  'field-not-valid',
  'field-missing',
  'field-is-not',
  'not-among-invoices',
  'not-among-adjustments',
  'after-no-such-invoice',
  'after-no-such-adjustment',
  'after-not-in-list',
  'list-socio-unknown',
  'void-has-no-cfdi',
  'unknown-cfdi',
  'csv-too-many-rows',
  'party-has-no-account',
  'meter-not-of-socio',
  'socio-not-in-month',
  'month-before-contract',
  'month-after-contract',
  'event-type-unknown',
  'event-types-not-for-socios',
  'cursor-not-in-store',
] satisfies Code[];

/**
 * A refusal as a socio may read it. One from the depths of a settlement can name any load, meter or price,
 * so every fault that is not listed above is withheld.
 */
export function forSocio(refusal: Refusal): Refusal {
  if (refusal.faults.every(({ code }) => code && TOLD_TO_SOCIOS.includes(code))) return refusal;
  const withheld = message('withheld-from-socio');
  return refusal instanceof Unreadable ? new Unreadable(withheld) : new Refusal(withheld, refusal.kind);
}
