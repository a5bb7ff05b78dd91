import { wordings } from '../wording';

/** Tax data, and why a CFDI is a draft. A stamped CFDI repeats the Spanish of its warnings, so that never changes. */
export const TAX = wordings({
  'an-rfc': {
    en: 'an RFC of 12 or 13 characters, such as AAA010101AAA',
    es: 'un RFC de 12 o 13 caracteres, como AAA010101AAA',
  },
  'a-tax-regime': {
    en: "a key of SAT's c_RegimenFiscal, such as 601",
    es: 'una clave del catálogo c_RegimenFiscal del SAT, como 601',
  },
  'a-postal-code': {
    en: 'a postal code of 5 digits, such as "06600" in quotes',
    es: 'un código postal de 5 dígitos, como "06600" entre comillas',
  },
  'a-cfdi-use': {
    en: "a key of SAT's c_UsoCFDI, such as G03",
    es: 'una clave del catálogo c_UsoCFDI del SAT, como G03',
  },
  'a-product-key': {
    en: "a key of SAT's c_ClaveProdServ, of 8 digits",
    es: 'una clave del catálogo c_ClaveProdServ del SAT, de 8 dígitos',
  },
  'taxpayer-name-not-valid': {
    en: 'must have at most 300 characters, and no "|".',
    es: 'debe tener como máximo 300 caracteres, y ningún "|".',
  },
  'related-uuid-not-valid': {
    en: '{value:quote} is not a fiscal UUID. Give the 36 characters of the folio fiscal.',
    es: '{value:quote} no es un UUID fiscal. Indique los 36 caracteres del folio fiscal.',
  },
  'tax-data-missing': {
    en: "Add {field} to the terms, with its rfc, name, regime and postalCode. SAT's generic RFC stands in.",
    es: 'Faltan los datos fiscales de {field} (rfc, name, regime y postalCode); se usa el RFC genérico.',
  },
  'uuid-missing': {
    en: 'Record the fiscal UUID of invoice {invoice}, so that its adjustment can be related to it.',
    es: 'Falta registrar el folio fiscal (UUID) de la factura {invoice} para relacionarla.',
  },
  'irregular-vat': {
    en: 'The IVA is not the rate times the subtotal, as after a change of rate. Have an accountant review the draft: the invoice may have to be cancelled and replaced instead.',
    es: 'El IVA no corresponde a la tasa por el subtotal, como ocurre al cambiar la tasa. Revíselo con su contador: puede proceder cancelar y sustituir la factura.',
  },
  'unknown-vat-rate': {
    en: 'SAT takes IVA at 0, 8 or 16 %, and vatPercent is {percent}. Correct the terms.',
    es: 'El SAT admite IVA de 0, 8 o 16 %, y el contrato indica {percent} %.',
  },
  'invalid-regime': { en: '{fault}', es: '{fault}' },
  'regime-not-for-company': {
    en: '{field}.regime is {regime}, which SAT does not allow a company, as an RFC of 12 characters is. Copy both from its Constancia de Situación Fiscal.',
    es: 'El SAT no admite el régimen {regime} de {field} para una persona moral.',
  },
  'regime-not-for-individual': {
    en: '{field}.regime is {regime}, which SAT does not allow an individual, as an RFC of 13 characters is. Copy both from its Constancia de Situación Fiscal.',
    es: 'El SAT no admite el régimen {regime} de {field} para una persona física.',
  },
  'invalid-use': { en: '{fault}', es: '{fault}' },
  'use-not-for-invoice': {
    en: '{field}.use is {use}, which SAT does not allow on an invoice in CFDI 4.0. Give another key of c_UsoCFDI, such as G03.',
    es: 'El SAT no admite el uso {use} de {field} en una factura CFDI 4.0.',
  },
  'use-not-for-regime': {
    en: 'SAT does not allow the use {use} under regime {regime}. Set {field}.use to one that it does, such as S01.',
    es: 'El SAT no admite el uso {use} con el régimen {regime} de {field}.',
  },
});
