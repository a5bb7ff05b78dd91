import { type Language, worded } from '@porteo/messages';
import type { Poliza } from '@porteo/regulation';
import { BOM, textCell } from '../files/csv';

const HEADER =
  'poliza,date,kind,concept,account,account_name,debit,credit,party,rfc,document,uuid,line,reference';

/** One row for each posting. */
export function journalCsv(polizas: readonly Poliza[], language: Language): string {
  const cells = (...texts: (string | null | undefined)[]): string[] =>
    texts.map((text) => textCell(text ?? ''));
  const rows = polizas.flatMap(({ id, date, kind, concept, reference, postings }) => {
    const head = cells(id, date, kind, worded(concept, language));
    return postings.map(({ account, accountName, debit, credit, party, rfc, document, line }) =>
      [
        ...head,
        ...cells(account, accountName),
        debit,
        credit,
        ...cells(party, rfc, document?.number, document?.uuid, line, reference),
      ].join(','),
    );
  });
  return `${BOM}${[HEADER, ...rows].join('\r\n')}\r\n`;
}
