// SAT's c_RegimenFiscal and c_UsoCFDI for CFDI 4.0, as far as they say who may use which key.

const COMPANY_RFC_LENGTH = 12;

const OF_BOTH = ['610', '622', '626'];
const OF_COMPANIES = ['601', '603', '620', '623', '624', ...OF_BOTH];
const OF_INDIVIDUALS = [
  '605',
  '606',
  '607',
  '608',
  '611',
  '612',
  '614',
  '615',
  '616',
  '621',
  '625',
  ...OF_BOTH,
];

const IN_BUSINESS = ['601', '603', '606', '612', '620', '621', '622', '623', '624', '625', '626'];
const WITH_PERSONAL_DEDUCTIONS = ['605', '606', '607', '608', '611', '612', '614', '615', '625'];

/** With the regimes that may declare each. CP01 and CN01 belong to payments and payroll, and P01 ended with CFDI 3.3. */
const USES: [use: RegExp, regimes: readonly string[]][] = [
  [/^(G01|G03|I0[1-8])$/, IN_BUSINESS],
  [/^G02$/, [...IN_BUSINESS, '616']],
  [/^D(0[1-9]|10)$/, WITH_PERSONAL_DEDUCTIONS],
  [/^S01$/, [...OF_COMPANIES, ...OF_INDIVIDUALS]],
];

export function isCompany(rfc: string): boolean {
  return rfc.length === COMPANY_RFC_LENGTH;
}

export function isRegimeOf(rfc: string, regime: string): boolean {
  return (isCompany(rfc) ? OF_COMPANIES : OF_INDIVIDUALS).includes(regime);
}

/** Nothing for a key that is no use of an invoice. */
export function regimesThatMayDeclare(use: string): readonly string[] | undefined {
  return USES.find(([pattern]) => pattern.test(use))?.[1];
}
