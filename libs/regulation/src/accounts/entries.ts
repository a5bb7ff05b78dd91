import * as z from 'zod';
import {
  asDocument,
  at,
  type Document,
  field,
  mergePatch,
  parseWith,
  Refusal,
  respelled,
} from '@porteo/kernel';
import { message } from '@porteo/messages';
import { parseEntries } from '../contract/contract-file';
import { type LineCode, LINE_KINDS } from '../statement/lines';

export const MAX_ACCOUNT_ENTRIES = 20_000;
const MAX_DISPUTED_LINES = 2000;
const MAX_DOCUMENTS_OF_DEPOSIT = 500;
const FISCAL_UUID = /^[0-9A-F]{8}(-[0-9A-F]{4}){3}-[0-9A-F]{12}$/i;

const { object, date } = field;
const common = { id: field.id.optional(), note: field.text.optional() };
const sum = field.decimal({ above: 0, max: 1e12, places: 2 });
const lineAmount = field.decimal({ min: -1e12, max: 1e12, places: 2 });

/** A document by its number, or by its month and payer and, for an adjustment, its place among theirs. */
const reference = {
  invoice: field.id.optional(),
  month: field.month.optional(),
  payer: field.id.optional(),
  adjustment: field.integer(1, 10_000).optional(),
};

const line = { code: z.enum(Object.keys(LINE_KINDS) as LineCode[]), point: field.id.nullish() };
const linesOf = <T extends z.ZodType>(each: T): z.ZodArray<T> => z.array(each).max(MAX_DISPUTED_LINES);
/** Without an amount it is all that is outstanding. `reference` is the bank's. */
const money = { date, ...reference, amount: sum.optional(), reference: field.text.optional() };

const uuid = field.scalar(message('a-fiscal-uuid'), (text) => {
  if (FISCAL_UUID.test(text)) return text.toUpperCase();
  throw new Refusal(message('not-a-fiscal-uuid', { value: text }));
});

export const accountEntrySchema = z.discriminatedUnion('kind', [
  object({ kind: z.literal('statement-received'), ...common, date, month: field.month }),
  object({ kind: z.literal('invoice-received'), ...common, date, ...reference }),
  object({ kind: z.literal('payment'), ...common, ...money }),
  /** Money that came in, whatever it is for. `concept` is what the payer wrote on the transfer. */
  object({
    kind: z.literal('deposit'),
    ...common,
    date,
    payer: field.id,
    amount: sum,
    reference: field.text.optional(),
    concept: field.text.optional(),
    documents: z.array(field.id).max(MAX_DOCUMENTS_OF_DEPOSIT).optional(),
  }),
  /** Of a credit note, or of what is left of the `deposit` with that id. */
  object({ kind: z.literal('refund'), ...common, ...money, deposit: field.id.optional() }),
  object({
    kind: z.literal('offset'),
    ...common,
    date,
    ...reference,
    against: object(reference),
    amount: sum.optional(),
  }),
  object({
    kind: z.literal('dispute'),
    ...common,
    date,
    ...reference,
    reason: field.text,
    lines: linesOf(object({ ...line, claimed: lineAmount.optional() })).default([]),
  }),
  object({
    kind: z.literal('dispute-upheld'),
    ...common,
    date,
    dispute: field.id,
    agreed: linesOf(object({ ...line, amount: lineAmount })).default([]),
  }),
  object({ kind: z.literal('dispute-rejected'), ...common, date, dispute: field.id }),
  object({ kind: z.literal('fiscal-uuid'), ...common, ...reference, uuid }),
]);

/** Something that the parties did about a statement or a document after it was issued (XVI, XVII). */
export type AccountEntry = z.output<typeof accountEntrySchema> & { document: Document };
export type AccountEntryOf<Kind extends AccountEntry['kind']> = Extract<AccountEntry, { kind: Kind }>;
export type DocumentReference = z.output<z.ZodObject<typeof reference>>;

export function parseAccountEntry(value: unknown): AccountEntry {
  const document = mergePatch(
    {},
    respelled(accountEntrySchema, asDocument(value, message('an-account-entry'))),
  );
  const entry = parseWith(accountEntrySchema, document);
  if (entry.kind === 'refund' && entry.deposit !== undefined) {
    if (entry.invoice ?? entry.month ?? entry.payer ?? entry.adjustment)
      throw new Refusal(at('deposit', message('refund-of-deposit-and-document')));
  } else if (entry.kind !== 'statement-received' && entry.kind !== 'deposit' && !('dispute' in entry))
    checkReference(entry);
  if (entry.kind === 'offset') checkReference(entry.against, 'against');
  return { ...entry, document };
}

/** A list of entries, as `accounts.yaml` has it. */
export function parseAccountEntries(value: unknown): AccountEntry[] {
  return parseEntries(value, 'entries', MAX_ACCOUNT_ENTRIES, parseAccountEntry);
}

function checkReference({ invoice, month, payer, adjustment }: DocumentReference, where?: string): void {
  const isClear = invoice === undefined ? month && payer : !month && !payer && !adjustment;
  if (isClear) return;
  throw new Refusal(at(where, message('document-reference-unclear')));
}
