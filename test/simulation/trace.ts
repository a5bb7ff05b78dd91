import { isDeepStrictEqual } from 'node:util';

/** What happened in a history. Two runs of one seed give the same lines. */
export class Trace {
  readonly lines: string[] = [];
  readonly counts: Record<string, number> = {};

  note(what: string, detail = '') {
    this.count(what);
    this.lines.push(`${what} ${detail}`.trim());
  }

  count(what: string) {
    this.counts[what] = (this.counts[what] ?? 0) + 1;
  }
}

export function must(holds: unknown, invariant: string, detail = ''): asserts holds {
  if (!holds) throw new Error(`Broken: ${invariant}. ${detail}`);
}

/** As JSON, and whatever the order of the keys. */
export function mustEqual(actual: unknown, expected: unknown, invariant: string, where = '') {
  const [found, wanted] = [actual, expected].map((value) => JSON.stringify(value) ?? 'null');
  const difference = found !== wanted && firstDifference(JSON.parse(found), JSON.parse(wanted), where);
  must(!difference, invariant, difference || '');
}

function firstDifference(actual: any, expected: any, path: string): string | undefined {
  if (isDeepStrictEqual(actual, expected)) return undefined;
  if (actual && expected && typeof actual === 'object' && typeof expected === 'object') {
    for (const key of Object.keys({ ...actual, ...expected })) {
      const inside = firstDifference(actual[key], expected[key], `${path}.${key}`);
      if (inside) return inside;
    }
  }
  const show = (value: unknown) => JSON.stringify(value)?.slice(0, 300);
  return `${path} is ${show(actual)}, and should be ${show(expected)}.`;
}
