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
import { type Message, message } from '@porteo/messages';
import { parseEntries } from '../contract/contract-file';
import { type LineCode, LINE_KINDS } from '../statement/lines';
import { CANCELLATION_MOTIVES, PAYMENT_FORMS } from './cfdi';

export const MAX_ACCOUNT_ENTRIES = 200_000;
/** One for each load. */
const MAX_DISPUTED_LINES = 20_000;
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

/** A key of one of SAT's catalogues. A spreadsheet or a JSON number drops its zero. */
function satKey<Key extends string>(expected: Message, keys: readonly Key[]): field.Field<Key> {
  return field.scalar(expected, (value) => {
    const key = keys.find((each) => each === value.padStart(2, '0'));
    if (key) return key;
    throw new Refusal(message('field-is-not', { value, expected }));
  });
}

/** For its payment complement. By default, a transfer. */
const paymentForm = satKey(message('a-payment-form'), PAYMENT_FORMS).optional();

export const accountEntrySchema = z.discriminatedUnion('kind', [
  object({ kind: z.literal('statement-received'), ...common, date, month: field.month }),
  object({ kind: z.literal('invoice-received'), ...common, date, ...reference }),
  object({ kind: z.literal('payment'), ...common, ...money, paymentForm }),
  /** Money that came in, whatever it is for. `concept` is what the payer wrote on the transfer. */
  object({
    kind: z.literal('deposit'),
    ...common,
    date,
    payer: field.id,
    amount: sum,
    reference: field.text.optional(),
    paymentForm,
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
  object({ kind: z.literal('complement-uuid'), ...common, complement: field.id, uuid }),
  /** `replacement` is the number of the CFDI that takes its place, where that does not follow by itself. */
  object({
    kind: z.literal('cfdi-cancellation'),
    ...common,
    uuid,
    motive: satKey(message('a-cancellation-motive'), CANCELLATION_MOTIVES),
    replacement: field.id.optional(),
  }),
]);

/** Something that the parties did about a statement or a document after it was issued (XVI, XVII). */
export type AccountEntry = z.output<typeof accountEntrySchema> & { document: Document };
export type AccountEntryOf<Kind extends AccountEntry['kind']> = Extract<AccountEntry, { kind: Kind }>;
export type DocumentReference = z.output<z.ZodObject<typeof reference>>;

const KINDS_THAT_NAME_A_DOCUMENT = [
  'invoice-received',
  'payment',
  'refund',
  'offset',
  'dispute',
  'fiscal-uuid',
] as const;
type NamingKind = (typeof KINDS_THAT_NAME_A_DOCUMENT)[number];

export function parseAccountEntry(value: unknown): AccountEntry {
  const document = mergePatch(
    {},
    respelled(accountEntrySchema, asDocument(value, message('an-account-entry'))),
  );
  const entry = parseWith(accountEntrySchema, document);
  if (entry.kind === 'refund' && entry.deposit !== undefined) {
    if (entry.invoice ?? entry.month ?? entry.payer ?? entry.adjustment)
      throw new Refusal(at('deposit', message('refund-of-deposit-and-document')));
  } else if (namesDocument(entry)) checkReference(entry);
  if (entry.kind === 'offset') checkReference(entry.against, 'against');
  return { ...entry, document };
}

function namesDocument<Entry extends { kind: AccountEntry['kind'] }>(
  entry: Entry,
): entry is Extract<Entry, { kind: NamingKind }> {
  return (KINDS_THAT_NAME_A_DOCUMENT as readonly string[]).includes(entry.kind);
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
