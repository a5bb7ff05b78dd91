import { type Language, nameOf } from '@porteo/messages';
import {
  LOAD_COLUMN_NAMES,
  LOAD_COLUMNS,
  type LoadColumnForm,
  SOCIO_COLUMN_NAMES,
  SOCIO_COLUMNS,
} from '@porteo/regulation';
import { column } from '../workbook/sheet';

const MIN_WIDTH = 16;

/** An empty workbook with every column of the loads and of the socios. Codes are text, to keep their leading zeros. */
export async function termsTemplate(language: Language): Promise<Buffer> {
  const { xlsxOf } = await import('../workbook/xlsx');
  const headed = (title: string, { kind }: LoadColumnForm): ReturnType<typeof column> =>
    column(
      title,
      Math.max(MIN_WIDTH, title.length + 2),
      kind === 'code' || kind === 'text' ? 'text' : 'general',
    );
  const loads = LOAD_COLUMN_NAMES.map((name) =>
    headed(nameOf('loadColumn', name, language), LOAD_COLUMNS[name]),
  );
  const socios = SOCIO_COLUMN_NAMES.map((name) =>
    headed(nameOf('socioColumn', name, language), SOCIO_COLUMNS[name]),
  );
  return xlsxOf([
    { name: language === 'es' ? 'Cargas' : 'Loads', columns: loads, rows: [], frozenColumns: 1 },
    { name: 'Socios', columns: socios, rows: [], frozenColumns: 1 },
  ]);
}
