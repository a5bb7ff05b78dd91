type Rows = (number | string)[][];

export interface CaseParts {
  bus: Rows;
  gen: Rows;
  branch: Rows;
  gencost?: Rows;
}

export function bus(
  id: number,
  type: number,
  { pd = 0, qd = 0, gs = 0, bs = 0, area = 1, va = 0, kv = 230 } = {},
) {
  return [id, type, pd, qd, gs, bs, area, 1, va, kv, 1, 1.1, 0.9];
}

export function gen(
  at: number,
  { pg = 0, qmax = 999, qmin = -999, vg = 1, on = 1, pmax = 999, pmin = 0 } = {},
) {
  return [at, pg, 0, qmax, qmin, vg, 100, on, pmax, pmin].map((cell) =>
    String(cell).replace('Infinity', 'Inf'),
  );
}

export function branch(
  from: number,
  to: number,
  { r = 0, x = 0.1, b = 0, rate = 0, tap = 0, shift = 0, on = 1 } = {},
) {
  return [from, to, r, x, b, rate, 0, 0, tap, shift, on];
}

/** The text of a MATPOWER case on a base of 100 MVA. */
export function caseText(parts: CaseParts): string {
  const matrices = Object.entries(parts).map(
    ([name, rows]: [string, Rows]) =>
      `mpc.${name} = [\n${rows.map((row) => `\t${row.join('\t')};\n`).join('')}];\n`,
  );
  return `function mpc = test\nmpc.version = '2';\nmpc.baseMVA = 100;\n${matrices.join('')}`;
}
