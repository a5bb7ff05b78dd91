import * as z from 'zod';
import { accountEntrySchema } from '@porteo/regulation';
import { adjustment, invoice } from '../billing/schemas';
import { filed } from '../contracts/schemas';
import { billLine, cause, document, lineKey, party } from '../http/domain-schemas';
import { date, decimal, month, provenance } from '../http/schemas';
import { omitted, paged } from '../lists/page';

const accountDocument = z
  .object({
    number: z.string(),
    month,
    payer: party,
    payee: party,
    cause: cause.nullable().describe('Null on an invoice.'),
    byOffset: z.boolean().describe('The parties agreed to settle it by an offset (X.2).'),
    issueDate: date,
    dueDate: date,
    receivedOn: date.nullable(),
    payBy: date.describe('`dueDate`, as a recorded receipt moves it.'),
    fiscalUuid: z.string().nullable(),
    total: decimal,
    paid: decimal,
    offset: decimal,
    credited: decimal.describe('What a credit took off a charge of the same month and payer.'),
    outstanding: decimal.describe('Negative where the payee owes it back.'),
    status: z.enum(['open', 'overdue', 'settled']),
    disputed: z.boolean(),
  })
  .meta({ id: 'AccountDocument' });

const payment = z.object({
  id: z.string(),
  kind: z.enum(['payment', 'deposit', 'refund', 'offset']),
  date,
  from: party,
  to: party,
  amount: decimal,
  reference: z.string().nullable().describe("The bank's."),
  applied: z.array(
    z.object({
      number: z.string(),
      amount: decimal,
      date,
      fromCredit: z.boolean().describe('The document used it later, out of the credit balance.'),
    }),
  ),
  unapplied: decimal.describe('What is left of a deposit as a credit balance.'),
});

const account = z.object({
  party,
  owes: decimal,
  isOwed: decimal,
  balance: decimal.describe('`owes` less `isOwed`.'),
  creditBalance: decimal.describe(
    'The part of `isOwed` that it deposited, and that no document has used yet.',
  ),
  overdue: decimal.describe('The part of `owes` that is past its day.'),
  documents: z.array(accountDocument),
  payments: z.array(payment),
  omitted: omitted('documents', 'payments'),
});

const dispute = z.object({
  id: z.string(),
  month,
  payer: party,
  number: z.string(),
  raisedOn: date,
  late: z.boolean().describe("Raised more than 30 days after the statement's receipt."),
  reason: z.string(),
  scope: z
    .enum(['document', 'month'])
    .describe("Whether its amounts are one adjustment's, or the month's in all."),
  lines: z.array(z.object({ ...lineKey, billed: decimal, claimed: decimal.nullable() })),
  status: z.enum(['open', 'upheld', 'rejected']),
  resolvedOn: date.nullable(),
  agreed: z.array(billLine),
});

const entryOnFile = z.object({
  id: z.string(),
  kind: z.enum(accountEntrySchema.options.map(({ shape }) => shape.kind.value)),
  entry: document,
  ...provenance,
});

export const entry = accountEntrySchema.meta({ id: 'AccountEntry' });
export const accounts = z.object({ accounts: z.array(account), ...paged });
export const accountDocuments = z.object({ documents: z.array(accountDocument), ...paged });
export const accountPayments = z.object({ payments: z.array(payment), ...paged });
export const disputes = z.object({ disputes: z.array(dispute), ...paged });
export const entries = z.object({ entries: z.array(entryOnFile), ...paged });

export const recorded = filed.extend({
  payment: payment
    .optional()
    .describe('On a dry run of a payment, deposit, refund or offset: what it would pay.'),
});

const listedDocument = accountDocument.extend({ status: z.enum(['open', 'overdue', 'settled', 'voided']) });
export const listedDocuments = z.object({ documents: z.array(listedDocument), ...paged });
export const documentHistory = z.object({
  document: z.union([adjustment, invoice]),
  balance: listedDocument,
  related: z.array(listedDocument).describe("The month's other documents between the same parties."),
  monthLines: z.array(billLine).describe('What those that stand add up to, with this one.'),
  payments: z.array(payment),
  disputes: z.array(dispute),
  entries: z.array(entryOnFile).describe('Its receipt and its fiscal UUID.'),
  reversal: adjustment.nullable().describe('Where it is voided.'),
  replacedBy: z.string().nullable(),
});

export const imported = z.object({
  recorded: z.int(),
  withdrawn: z.int(),
  waiting: z.int().describe('Entries whose documents are not issued yet. Send the list again later.'),
});

export type AccountsAnswer = z.infer<typeof accounts>;
export type AccountDocumentsAnswer = z.infer<typeof accountDocuments>;
export type AccountPaymentsAnswer = z.infer<typeof accountPayments>;
export type RecordedAnswer = z.infer<typeof recorded>;
export type DocumentsAnswer = z.infer<typeof listedDocuments>;
export type DocumentHistory = z.infer<typeof documentHistory>;
export type DisputesAnswer = z.infer<typeof disputes>;
export type EntriesAnswer = z.infer<typeof entries>;
