import fc from 'fast-check';

export const layouts = fc.constantFrom(
  'rows',
  'rows',
  'ranges',
  'date once',
  'minutes',
  'identifiers',
  'unit column',
  'channel rows',
  'hour columns',
  'no header',
  'bare sum',
);
export type ExportLayout = typeof layouts extends fc.Arbitrary<infer T> ? T : never;

interface Parts {
  unit: string;
  spanish: boolean;
  /** The first column of the stamp, and that of the first value. */
  stampAt: number;
  valueAt: number;
  sum: string;
}

/** A header and its rows, in one of the layouts that only move cells about. */
export function rearrange([header, ...rows]: string[][], layout: ExportLayout, parts: Parts): string[][] {
  const { unit, spanish, stampAt, valueAt, sum } = parts;
  const having = (row: string[], at: number, cell: string) => row.map((each, i) => (i === at ? cell : each));
  const bare = having(header!, valueAt, spanish ? 'Valor' : 'Read Value');
  const label = spanish ? `Activa entregada (${unit})` : `Active Delivered (${unit})`;
  switch (layout) {
    case 'date once':
      return [
        header!,
        ...rows.map((row, i) => (rows[i - 1]?.[stampAt] === row[stampAt] ? having(row, stampAt, '') : row)),
      ];
    case 'identifiers':
      return [[...header!, 'MPRN', 'Ref'], ...rows.map((row) => [...row, '41', '77012'])];
    case 'unit column':
      return [[...bare, spanish ? 'Concepto' : 'Read Type'], ...rows.map((row) => [...row, label])];
    case 'channel rows':
      return [
        [...bare, spanish ? 'Canal' : 'Channel'],
        ...rows.map((row) => [...having(row, valueAt, '1'), 'kvarh']),
        ...rows.map((row) => [...row, label]),
      ];
    case 'hour columns': {
      const days = new Map<string, string[]>();
      for (const row of rows) {
        const day = row.slice(0, stampAt + 1);
        days.set(day.join(), [...(days.get(day.join()) ?? day), row[valueAt]!]);
      }
      const hours = Array.from({ length: 25 }, (_, i) => `${spanish ? 'Hora ' : 'HE'}${i + 1} (${unit})`);
      return [[...header!.slice(0, stampAt + 1), ...hours], ...days.values()];
    }
    case 'no header':
      return rows;
    case 'bare sum':
      return [header!, ...rows, header!.map((_, i) => (i === valueAt ? sum : ''))];
    default:
      return [header!, ...rows];
  }
}
