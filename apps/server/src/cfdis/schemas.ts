import * as z from 'zod';
import { CFDI_KINDS, CFDI_STATUSES } from '@porteo/ledger';
import { CANCELLATION_MOTIVES } from '@porteo/regulation';
import { party } from '../http/domain-schemas';
import { date, decimal, month } from '../http/schemas';
import { paged } from '../lists/page';

const instalment = z.object({
  number: z.string(),
  uuid: z.string().nullable().describe("The document's; null until it is stamped."),
  instalment: z.int().describe('The parcialidad, from 1.'),
  paidBefore: decimal,
  balanceBefore: decimal.describe('Less the earlier instalments, and the credit notes that had been issued.'),
  amount: decimal,
  balanceAfter: decimal,
});

const cancellation = z.object({
  entry: z.string().nullable().describe('The entry that recorded it. Null while it is only advised.'),
  motive: z.enum(CANCELLATION_MOTIVES),
  replacement: z.string().nullable().describe('With motive 01, the number of the CFDI that takes its place.'),
  replacedBy: z.string().nullable().describe("That one's UUID, once it is stamped."),
});

export const cfdi = z
  .object({
    number: z.string(),
    kind: z.enum(CFDI_KINDS),
    status: z.enum(CFDI_STATUSES),
    month: month.describe('The month billed; on a complement, that of the payment.'),
    date: date.describe('The day of issue, or of the payment.'),
    payer: party,
    payee: z.enum(['permisionario', 'suministrador']).describe('Who issues it.'),
    amount: decimal,
    uuid: z.string().nullable(),
    entry: z.string().nullable().describe('The entry that recorded the UUID.'),
    replaces: z.array(z.string()).describe('The UUIDs that it is related to with TipoRelacion 04.'),
    cancellation: cancellation.nullable(),
    dueDate: date.nullable().describe('The last day to stamp a complement.'),
    payment: z.string().nullable().describe('The entry that a complement is for.'),
    documents: z.array(instalment).describe('What a complement paid.'),
  })
  .meta({ id: 'Cfdi' });

export const cfdis = z.object({ cfdis: z.array(cfdi), ...paged });
export type CfdisAnswer = z.infer<typeof cfdis>;

export const takenStamp = z.object({
  cfdi,
  stored: z.boolean().describe('False for a repeat, and on a dry run.'),
  isRepeat: z.boolean(),
  isSealVerified: z
    .boolean()
    .describe(
      "False where the file has a complement other than Pagos, so that its issuer's seal was not checked.",
    ),
});

export const csd = z
  .object({
    certificate: z.string().describe('The .cer file, in base64.'),
    key: z.string().describe('The .key file, in base64.'),
    password: z.string(),
  })
  .meta({ id: 'Csd', description: 'Used for this request alone. It is neither stored nor logged.' });
