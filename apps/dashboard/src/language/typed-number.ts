const TYPED = /^([+-]?)\$?(\d*|[1-9]\d{0,2}(?:,\d{3})+)(?:\.(\d*))?$/;

/**
 * The plain decimal of a number as it is typed or pasted in Mexico: `$1,234.50` is `1234.50`.
 * Undefined for anything else, such as `1.234,50` or `0,5`, where a comma does not group thousands.
 */
export function plainNumber(typed: string): string | undefined {
  const tidy = typed.trim().replace('−', '-').replace(/\$\s+/, '$');
  const [, sign, whole = '', fraction = ''] = TYPED.exec(tidy) ?? [];
  if (!whole && !fraction) return undefined;
  return `${sign === '-' ? '-' : ''}${whole.replaceAll(',', '') || '0'}${fraction && `.${fraction}`}`;
}
