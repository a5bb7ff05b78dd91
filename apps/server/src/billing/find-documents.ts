import { PickType } from '@nestjs/swagger';
import type { BillingDocument } from '@porteo/documents';
import { at, type IsoDate, type Month, Refusal } from '@porteo/kernel';
import {
  type DocumentKind,
  documentsWanted,
  issuedDocument,
  issuedDocuments,
  type Ledger,
  type LedgerState,
  shownToSocio,
  type Whose,
} from '@porteo/ledger';
import { message } from '@porteo/messages';
import { Contract } from '@porteo/regulation';
import { OwnField } from '../accounts/own';
import { ChoiceField, DateField, MonthField, TextField, WholeField } from '../http/validation';
import { Filter } from '../lists/filter';
import type { Paged } from '../lists/page';
import { asksForPart, DEFAULT_PAGE, ListQuery, MAX_PAGE } from '../lists/query';

export type { DocumentKind };

const MAX_CSV_ROWS = 200_000;

export class DocumentsQuery extends PickType(ListQuery, ['search', 'socio', 'after']) {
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

export interface DocumentsPage extends Paged {
  documents: BillingDocument[];
  next: string | null;
}

/** By contract, and then by month. It may leave out what `query` does not match. */
async function* documentsOf(
  ledger: Ledger,
  kind: DocumentKind,
  contracts: readonly string[],
  query: DocumentsQuery & Whose,
): AsyncIterable<BillingDocument> {
  const { month, payer, party, payee, after, socios } = query;
  const isPayee = party === 'permisionario' || party === 'suministrador';
  const narrowing = {
    month,
    payer: payer ?? (isPayee ? undefined : party),
    permisionarios: socios !== undefined || [party, payee].includes('permisionario'),
  };
  for (const id of contracts) {
    const books = await ledger.billing.ledger(id);
    const shown = await showing(ledger, id, books, query);
    // A page may go on from a document that it would not list.
    const last = after === undefined ? undefined : issuedDocument(books, kind, after);
    for (const documents of issuedDocuments(books, kind, last && !matches(last, query) ? {} : narrowing))
      yield* shown(documents);
  }
}

/** Leaves out what is not theirs. */
async function showing(
  ledger: Ledger,
  id: string,
  books: LedgerState,
  whose: Whose,
): Promise<(documents: readonly BillingDocument[]) => readonly BillingDocument[]> {
  // The whole list needs no terms, so it answers even where they cannot be read.
  if (!whose.own && !whose.socios) return (documents) => documents;
  const { contract } = await ledger.contracts.get(id);
  const isWanted = documentsWanted(contract, whose);
  return (documents) =>
    documents
      .filter(isWanted)
      .map((document) => (whose.socios ? shownToSocio(document, contract, books) : document));
}

export async function findDocuments(
  ledger: Ledger,
  kind: DocumentKind,
  contracts: readonly string[],
  query: DocumentsQuery & Whose,
): Promise<DocumentsPage> {
  const limit = query.limit ?? (query.format === 'csv' ? MAX_CSV_ROWS : DEFAULT_PAGE);
  const isWanted = await filterOf(ledger, contracts, query);
  const documents: BillingDocument[] = [];
  const counts = { total: 0, unfiltered: 0, offset: 0 };
  let { after } = query;
  for await (const document of documentsOf(ledger, kind, contracts, query)) {
    const isEarlier = after !== undefined;
    if (document.number === after) after = undefined;
    if (!matches(document, query)) continue;
    counts.unfiltered++;
    if (!isWanted(document)) continue;
    counts.total++;
    if (isEarlier) counts.offset++;
    else if (documents.length < limit) documents.push(document);
    else if (limit === MAX_CSV_ROWS)
      throw new Refusal(message('csv-too-many-rows', { limit: MAX_CSV_ROWS }), 'too-large');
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
  const next = counts.offset + documents.length < counts.total ? documents.at(-1)!.number : null;
  const page = { ...counts, partial: documents.length < counts.unfiltered };
  return { documents, next, ...((next !== null || asksForPart(query)) && { page }) };
}

async function filterOf(
  ledger: Ledger,
  ids: readonly string[],
  query: DocumentsQuery & Whose,
): Promise<(document: BillingDocument) => boolean> {
  const filter = new Filter(query, query.socios);
  if (filter.passesAll) return () => true;
  const contracts = new Map<string, Contract>();
  for (const id of ids) contracts.set(id, (await ledger.contracts.get(id)).contract);
  filter.within(...contracts.values());
  return ({ contract, payer, month, number }) =>
    filter.passes(contracts.get(contract)!, { parties: [payer], month, texts: [number] });
}

export async function findDocument(
  ledger: Ledger,
  kind: DocumentKind,
  contract: string,
  number: string,
  whose: Whose = {},
): Promise<BillingDocument> {
  await ledger.contracts.get(contract);
  const books = await ledger.billing.ledger(contract);
  const found = issuedDocument(books, kind, number);
  const [document] = (await showing(ledger, contract, books, whose))(found ? [found] : []);
  if (document) return document;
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
