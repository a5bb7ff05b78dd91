import { type ArgumentsFor, type Message, message, worded } from '@porteo/messages';

/** Why a CFDI is a draft, in English for the command and the API, and in Spanish for the file itself. */
export interface CfdiWarning extends Message {
  code:
    | 'tax-data-missing'
    | 'uuid-missing'
    | 'paid-uuid-missing'
    | 'irregular-vat'
    | 'unknown-vat-rate'
    | 'invalid-regime'
    | 'invalid-use';
  spanish: string;
}

function warning<Code extends CfdiWarning['code']>(code: Code, ...given: ArgumentsFor<Code>): CfdiWarning {
  const found = message(code, ...given);
  return { ...found, code, spanish: worded(found, 'es') };
}

export function taxDataMissing(field: string): CfdiWarning {
  return warning('tax-data-missing', { field });
}

export function uuidMissing(invoice: string): CfdiWarning {
  return warning('uuid-missing', { invoice });
}

export function paidUuidMissing(number: string): CfdiWarning {
  return warning('paid-uuid-missing', { number });
}

export const IRREGULAR_VAT = warning('irregular-vat');

export function unknownVatRate(percent: string): CfdiWarning {
  return warning('unknown-vat-rate', { percent });
}

export function invalidRegime(field: string, regime: string, isCompany: boolean): CfdiWarning {
  const fault = message(isCompany ? 'regime-not-for-company' : 'regime-not-for-individual', {
    field,
    regime,
  });
  return warning('invalid-regime', { fault });
}

export function invalidUse(field: string, use: string): CfdiWarning {
  return warning('invalid-use', { fault: message('use-not-for-invoice', { field, use }) });
}

export function useNotForRegime(field: string, use: string, regime: string): CfdiWarning {
  return warning('invalid-use', { fault: message('use-not-for-regime', { field, use, regime }) });
}
