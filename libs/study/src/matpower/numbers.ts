const LITERAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const INFINITY = /^([+-]?)inf$/i;
const ROOT = /^sqrt\(([^()]+)\)$/;
const MAX_CELL_LENGTH = 100;

function factorOf(text: string): number | undefined {
  if (LITERAL.test(text)) return Number(text);
  const radicand = ROOT.exec(text)?.[1];
  return radicand !== undefined && LITERAL.test(radicand) ? Math.sqrt(Number(radicand)) : undefined;
}

/** A constant as case files write it: `1.5e-3`, `-Inf`, `NaN`, `50/3` or `135/sqrt(3)`. */
export function constantOf(text: string): number | undefined {
  if (text.length > MAX_CELL_LENGTH) return undefined;
  if (LITERAL.test(text)) return Number(text);
  const infinity = INFINITY.exec(text);
  if (infinity) return infinity[1] === '-' ? -Infinity : Infinity;
  if (/^nan$/i.test(text)) return NaN;

  let value = 1;
  for (const term of `*${text}`.split(/(?=[*/])/)) {
    const factor = factorOf(term.slice(1).trim());
    if (factor === undefined) return undefined;
    value = term.startsWith('/') ? value / factor : value * factor;
  }
  return value;
}
