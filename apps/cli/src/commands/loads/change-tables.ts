import { loadCellText } from '@porteo/documents';
import { nameOf } from '@porteo/messages';
import type { LoadCell, LoadChanges, LoadColumn, LoadRow } from '@porteo/regulation';
import { columns } from '../../terminal/columns';
import { language, say } from '../../terminal/language';
import { plain } from '../../terminal/progress';

/** Enough to know a load that is added or removed. */
const SHOWN: readonly LoadColumn[] = [
  'id',
  'name',
  'socio',
  'rpu',
  'tariff',
  'capacityKw',
  'selfSupplyShare',
];

/** A titled table for each kind of change that there is. */
export function changeTables({ added, removed, changed, moved }: LoadChanges): string[] {
  const [before, after] = [say('loads-before-title'), say('loads-after-title')];
  return [
    ...loadList(say('loads-added-title'), added),
    ...loadList(say('loads-removed-title'), removed),
    ...section(
      say('loads-changed-title'),
      [titleOf('id'), say('loads-field-title'), before, after],
      changed.map((each) => [
        each.load,
        titleOf(each.field),
        textOf(each.before, each.field),
        textOf(each.after, each.field),
      ]),
    ),
    ...section(
      say('loads-moved-title'),
      [titleOf('id'), before, after],
      moved.map((each) => [each.load, textOf(each.before, 'socio'), textOf(each.after, 'socio')]),
    ),
  ];
}

function loadList(title: string, rows: readonly LoadRow[]): string[] {
  const shown = SHOWN.filter((column) => rows.some((row) => row[column] !== undefined));
  const cells = rows.map((row) => shown.map((column) => textOf(row[column], column)));
  return section(title, shown.map(titleOf), cells);
}

function section(title: string, header: string[], rows: string[][]): string[] {
  const cells = rows.map((row) => row.map(plain));
  return rows.length > 0 ? [`${title}\n${columns(header, cells)}`] : [];
}

function titleOf(column: LoadColumn): string {
  return nameOf('loadColumn', column, language());
}

function textOf(cell: LoadCell | null | undefined, column: LoadColumn): string {
  return loadCellText(cell ?? undefined, column, language()) || '-';
}
