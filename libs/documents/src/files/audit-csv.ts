import { type Coded, type Language, worded } from '@porteo/messages';
import { BOM, textCell } from './csv';

const HEADER = 'at,by,by_name,action,description,contract,month,subject,amount,note,stream,revision';

type Row = Coded &
  Record<'at' | 'by' | 'action' | 'stream', string> &
  Record<'byName' | 'contract' | 'month' | 'subject' | 'amount' | 'note', string | null> & {
    revision: number;
  };

/** Line by line, so that a trail of any length takes little memory. */
export async function* auditCsv(
  trail: AsyncIterable<{ row: Row }>,
  language: Language,
  limit = Infinity,
): AsyncIterable<string> {
  yield `${BOM}${HEADER}\r\n`;
  let count = 0;
  for await (const { row } of trail) {
    const { at, by, byName, action, contract, month, subject, amount, note, stream, revision } = row;
    const cells = (...texts: (string | null)[]): string[] => texts.map((text) => textCell(text ?? ''));
    const before = cells(at, by, byName, action, worded(row, language), contract, month, subject);
    yield `${[...before, amount ?? '', ...cells(note, stream), revision].join(',')}\r\n`;
    if (++count === limit) return;
  }
}
