import * as z from 'zod';
import { DEPOSIT_RULES, ROW_OUTCOMES } from '@porteo/ledger';
import { ACCOUNT_ROLES, chartSchema } from '@porteo/regulation';
import { lineKey, party } from '../http/domain-schemas';
import { codeAndParams, date, decimal, month } from '../http/schemas';
import { paged } from '../lists/page';

const sentence = z.object({ message: z.string(), ...codeAndParams });
const total = z.object({ rows: z.int(), amount: decimal });

const statementRow = z.object({
  row: z.int(),
  date,
  amount: decimal.describe('Negative on a charge.'),
  concept: z.string(),
  reference: z.string().nullable(),
  outcome: z.enum(ROW_OUTCOMES).describe('Only `new` is recorded. `listed` needs a person to decide.'),
  reason: sentence.nullable().describe('Why it is listed.'),
  payer: party.nullable(),
  entry: z.string().nullable().describe('The id of its deposit, or of the entry that it repeats.'),
  rule: z.enum(DEPOSIT_RULES).nullable().describe('What chose its first document.'),
  applied: z.array(z.object({ number: z.string(), amount: decimal })),
  unapplied: decimal.nullable().describe('What goes to the credit balance.'),
});

export const importedStatement = z.object({
  stored: z.boolean(),
  totals: z.object({ new: total, repeat: total, listed: total, charge: total }),
  rows: z.array(statementRow),
  assumed: z.array(z.string()).describe('What was inferred about the file, or left out of it.'),
  codedAssumed: z.array(z.object(codeAndParams)),
});

const agedAccount = z.object({
  party,
  payee: party,
  current: decimal.describe('Not yet past its day.'),
  days1to30: decimal,
  days31to60: decimal,
  days61to90: decimal,
  over90: decimal,
  credit: decimal.describe('Credit notes and deposits that nothing had used yet.'),
  balance: decimal.describe('The five ages less `credit`.'),
  documents: z.array(
    z.object({
      number: z.string(),
      month,
      payBy: date,
      daysLate: z.int(),
      total: decimal,
      outstanding: decimal,
    }),
  ),
});

export const aging = z.object({ asOf: date, accounts: z.array(agedAccount), ...paged });

const posting = z.object({
  role: z.enum(ACCOUNT_ROLES),
  account: z.string(),
  accountName: z.string(),
  debit: decimal,
  credit: decimal,
  party,
  rfc: z.string().nullable(),
  line: lineKey.code.nullable(),
  document: z.object({ number: z.string(), total: decimal, uuid: z.string().nullable() }).nullable(),
});

export const journal = z.object({
  rfc: z.string().nullable().describe("The permisionario's."),
  polizas: z.array(
    z.object({
      id: z.string().describe('The same in every export.'),
      date,
      kind: z.enum(['ingreso', 'egreso', 'diario']),
      concept: sentence,
      reference: z.string().nullable(),
      postings: z.array(posting),
    }),
  ),
  ...paged,
});

export const chart = chartSchema.meta({ id: 'ChartOfAccounts' });

export type ImportedStatementAnswer = z.infer<typeof importedStatement>;
export type AgingAnswer = z.infer<typeof aging>;
export type JournalAnswer = z.infer<typeof journal>;
