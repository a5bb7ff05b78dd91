/** Why a CFDI is a draft, in English for the command and the API, and in Spanish for the file itself. */
export interface CfdiWarning {
  code:
    | 'tax-data-missing'
    | 'uuid-missing'
    | 'irregular-vat'
    | 'unknown-vat-rate'
    | 'invalid-regime'
    | 'invalid-use';
  message: string;
  spanish: string;
}

export function taxDataMissing(field: string): CfdiWarning {
  return {
    code: 'tax-data-missing',
    message: `Add ${field} to the terms, with its rfc, name, regime and postalCode. SAT's generic RFC stands in.`,
    spanish: `Faltan los datos fiscales de ${field} (rfc, name, regime y postalCode); se usa el RFC genérico.`,
  };
}

export function uuidMissing(invoice: string): CfdiWarning {
  return {
    code: 'uuid-missing',
    message: `Record the fiscal UUID of invoice ${invoice}, so that its adjustment can be related to it.`,
    spanish: `Falta registrar el folio fiscal (UUID) de la factura ${invoice} para relacionarla.`,
  };
}

export const IRREGULAR_VAT: CfdiWarning = {
  code: 'irregular-vat',
  message:
    'The IVA is not the rate times the subtotal, as after a change of rate. Have an accountant review the draft: the invoice may have to be cancelled and replaced instead.',
  spanish:
    'El IVA no corresponde a la tasa por el subtotal, como ocurre al cambiar la tasa. Revíselo con su contador: puede proceder cancelar y sustituir la factura.',
};

export function unknownVatRate(percent: string): CfdiWarning {
  return {
    code: 'unknown-vat-rate',
    message: `SAT takes IVA at 0, 8 or 16 %, and vatPercent is ${percent}. Correct the terms.`,
    spanish: `El SAT admite IVA de 0, 8 o 16 %, y el contrato indica ${percent} %.`,
  };
}

export function invalidRegime(field: string, regime: string, isCompany: boolean): CfdiWarning {
  return {
    code: 'invalid-regime',
    message: isCompany
      ? `${field}.regime is ${regime}, which SAT does not allow a company, as an RFC of 12 characters is. Copy both from its Constancia de Situación Fiscal.`
      : `${field}.regime is ${regime}, which SAT does not allow an individual, as an RFC of 13 characters is. Copy both from its Constancia de Situación Fiscal.`,
    spanish: `El SAT no admite el régimen ${regime} de ${field} para una persona ${isCompany ? 'moral' : 'física'}.`,
  };
}

export function invalidUse(field: string, use: string): CfdiWarning {
  return {
    code: 'invalid-use',
    message: `${field}.use is ${use}, which SAT does not allow on an invoice in CFDI 4.0. Give another key of c_UsoCFDI, such as G03.`,
    spanish: `El SAT no admite el uso ${use} de ${field} en una factura CFDI 4.0.`,
  };
}

export function useNotForRegime(field: string, use: string, regime: string): CfdiWarning {
  return {
    code: 'invalid-use',
    message: `SAT does not allow the use ${use} under regime ${regime}. Set ${field}.use to one that it does, such as S01.`,
    spanish: `El SAT no admite el uso ${use} con el régimen ${regime} de ${field}.`,
  };
}
