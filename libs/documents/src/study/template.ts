import { type Language, nameOf } from '@porteo/messages';
import type { ElementField, TemplateRow } from '@porteo/study';
import { BOM, textCell } from '../files/csv';
import { column } from '../workbook/sheet';

const WIDTHS: Record<ElementField, number> = {
  from: 10,
  to: 10,
  circuit: 10,
  name: 34,
  kind: 16,
  kv: 8,
  region: 18,
  km: 10,
  cost: 14,
  exclude: 10,
};
const FIELDS = Object.keys(WIDTHS) as ElementField[];

/** The table of a network's elements, for people to fill in with lengths and costs. */
export async function elementsTemplate(
  elements: readonly TemplateRow[],
  format: 'csv' | 'xlsx',
  language: Language,
): Promise<Buffer> {
  const columns = FIELDS.map((field) => column(nameOf('studyElementField', field, language), WIDTHS[field]));
  const rows = elements.map((element) => {
    const cells = {
      ...element,
      kind: nameOf('studyElementKind', element.kind, language),
      exclude: element.exclude ? nameOf('studyChoice', 'true', language) : '',
    };
    return FIELDS.map((field) => cells[field] ?? '');
  });
  if (format === 'xlsx')
    return (await import('../workbook/xlsx')).xlsxOf([
      { name: nameOf('studyHeading', 'elements', language), columns, rows },
    ]);
  const lines = [columns.map(({ header }) => header), ...rows].map((cells) =>
    cells.map((cell) => (typeof cell === 'number' ? cell : textCell(cell))).join(','),
  );
  return Buffer.from(`${BOM}${lines.join('\r\n')}\r\n`);
}
