import type { BillingDocument } from '@porteo/documents';
import { at, type IsoDate, type Month, Refusal } from '@porteo/kernel';
import { documentsWanted, type Ledger, shownToSocio, type Whose } from '@porteo/ledger';
import { message } from '@porteo/messages';
import { OwnField } from '../accounts/own';
import { ChoiceField, DateField, MonthField, TextField, WholeField } from '../http/validation';

export type DocumentKind = 'invoices' | 'adjustments';

const DEFAULT_PAGE = 1000;
const MAX_PAGE = 10_000;
const MAX_CSV_ROWS = 200_000;

export class DocumentsQuery {
  @TextField({
    optional: true,
    description: "Payer or payee: `permisionario`, `suministrador`, a load's id or a socio's.",
  })
  party?: string;

  @TextField({ optional: true })
  payer?: string;

  @ChoiceField(['permisionario', 'suministrador'], { optional: true })
  payee?: string;

  @MonthField({ optional: true, description: 'The month billed or corrected.' })
  month?: Month;

  @DateField({ optional: true, description: 'Issued on this day or later.' })
  from?: IsoDate;

  @DateField({ optional: true, description: 'Issued on this day or earlier.' })
  to?: IsoDate;

  @TextField({ optional: true, description: 'The `next` of the last page.' })
  after?: string;

  @WholeField(1, MAX_PAGE, {
    optional: true,
    description: `Default ${DEFAULT_PAGE}. A CSV has every row, unless this is given.`,
  })
  limit?: number;

  @ChoiceField(['json', 'csv'], {
    optional: true,
    description: 'The header `Accept: text/csv` does the same.',
  })
  format?: string;

  @OwnField()
  own?: boolean;
}

export interface DocumentsPage {
  documents: BillingDocument[];
  next: string | null;
}

/** By contract, then by month. Voided documents and their reversals come first in theirs, and add up to nothing. */
async function* documentsOf(
  ledger: Ledger,
  kind: DocumentKind,
  contracts: readonly string[],
  whose: Whose,
): AsyncIterable<BillingDocument> {
  for (const id of contracts) {
    const books = await ledger.billing.ledger(id);
    const undone = books.voided
      .flatMap(({ document, reversal }) => [document, reversal])
      .filter((document) => 'cause' in document === (kind === 'adjustments'));
    const documents = [...undone, ...books.months.flatMap((month) => month[kind])].sort((a, b) =>
      a.month.localeCompare(b.month),
    );
    // The whole list needs no terms, so it answers even where they cannot be read.
    if (!whose.own && !whose.socios) yield* documents;
    else {
      const { contract } = await ledger.contracts.get(id);
      for (const document of documents.filter(documentsWanted(contract, whose)))
        yield whose.socios ? shownToSocio(document, contract, books) : document;
    }
  }
}

export async function findDocuments(
  ledger: Ledger,
  kind: DocumentKind,
  contracts: readonly string[],
  query: DocumentsQuery & Whose,
): Promise<DocumentsPage> {
  const limit = query.limit ?? (query.format === 'csv' ? MAX_CSV_ROWS : DEFAULT_PAGE);
  const documents: BillingDocument[] = [];
  let { after } = query;
  for await (const document of documentsOf(ledger, kind, contracts, query)) {
    if (after !== undefined) after = document.number === after ? undefined : after;
    else if (!matches(document, query)) continue;
    else if (documents.length < limit) documents.push(document);
    else if (limit < MAX_CSV_ROWS) return { documents, next: documents.at(-1)!.number };
    else throw new Refusal(message('csv-too-many-rows', { limit: MAX_CSV_ROWS }), 'too-large');
  }
  if (after !== undefined)
    throw new Refusal(
      at(
        'after',
        message(kind === 'invoices' ? 'after-no-such-invoice' : 'after-no-such-adjustment', {
          number: after,
        }),
      ),
    );
  return { documents, next: null };
}

export async function findDocument(
  ledger: Ledger,
  kind: DocumentKind,
  contract: string,
  number: string,
  whose: Whose = {},
): Promise<BillingDocument> {
  await ledger.contracts.get(contract);
  for await (const document of documentsOf(ledger, kind, [contract], whose))
    if (document.number === number) return document;
  throw new Refusal(message(`not-among-${kind}`, { number, contract }), 'unknown');
}

function matches({ payer, payee, month, issueDate }: BillingDocument, wanted: DocumentsQuery): boolean {
  return (
    [payer, payee].includes(wanted.party ?? payer) &&
    payer === (wanted.payer ?? payer) &&
    payee === (wanted.payee ?? payee) &&
    month === (wanted.month ?? month) &&
    issueDate >= (wanted.from ?? issueDate) &&
    issueDate <= (wanted.to ?? issueDate)
  );
}
