import { type Heading, heading, say } from './language';

const FIGURE = /^-?[\d,]*\.?\d*$/;

/** Rows under a header, in columns. A column of figures is set to the right. */
export function columns(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const pads = header.map((title, at) => {
    const width = rows.reduce((widest, row) => Math.max(widest, row[at]!.length), title.length);
    const figures = rows.every((row) => FIGURE.test(row[at]!));
    return (cell: string): string => (figures ? cell.padStart(width) : cell.padEnd(width));
  });
  return [header, ...rows]
    .map((row) => `  ${row.map((cell, at) => pads[at]!(cell)).join('  ')}`.trimEnd())
    .join('\n');
}

export function table(header: readonly Heading[], rows: readonly (readonly string[])[]): string {
  return rows.length > 0 ? columns(header.map(heading), rows) : `  ${say('nothing-to-list')}`;
}

export function titled(title: Heading, body: string): string {
  return `${heading(title)}\n${body}`;
}
