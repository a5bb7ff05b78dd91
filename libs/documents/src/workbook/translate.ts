const MAX_FORMULA_LENGTH = 8000;

/** How each function opens and closes. Rounding first removes the noise of binary floats. */
const CALLS = new Map<string, [open: string, close: string]>([
  ['(', ['(', ')']],
  ['min(', ['MIN(', ')']],
  ['max(', ['MAX(', ')']],
  ['sqrt(', ['SQRT(', ')']],
  ['round(', ['ROUND(', ')']],
  ['ceil(', ['ROUNDUP(ROUND(', ',8),0)']],
]);
const SIGNS: Record<string, string> = { '×': '*', '−': '-', ' ': '' };
const SYNTAX = /^([a-z]*\(|[\d.]+|[×−+/,) ])/;

/**
 * A statement's formula as a spreadsheet's, with each input's name replaced by its cell. Names may hold
 * users' text, and none of it gets through. Undefined where it is too long, or has something unknown.
 */
export function translateFormula(text: string, cells: ReadonlyMap<string, string>): string | undefined {
  const longestFirst = [...cells.keys()].sort((a, b) => b.length - a.length);
  const closers: string[] = [];
  let translated = '';
  for (let rest = text; rest !== '' && translated.length <= MAX_FORMULA_LENGTH;) {
    const syntax = SYNTAX.exec(rest)?.[0];
    const token = syntax ?? longestFirst.find((name) => rest.startsWith(name));
    if (!token) return undefined;
    rest = rest.slice(token.length);
    if (!syntax) translated += cells.get(token)!;
    else if (token === ')') translated += closers.pop() ?? '';
    else if (token.endsWith('(')) {
      const call = CALLS.get(token);
      if (!call) return undefined;
      translated += call[0];
      closers.push(call[1]);
    } else translated += SIGNS[token] ?? token;
  }
  return translated.length <= MAX_FORMULA_LENGTH ? translated : undefined;
}
