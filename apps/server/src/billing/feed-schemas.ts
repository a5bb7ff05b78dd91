import * as z from 'zod';
import type { BillingType, FeedEvent, FeedType } from '@porteo/ledger';
import { billLine, document, lineKey, party, point } from '../http/domain-schemas';
import { codeAndParams, date, decimal, instant, month } from '../http/schemas';
import { holdKey, warnings } from './review-schemas';
import { billingEvent } from './schemas';

const contract = z.string();
const entry = { contract, id: z.string().describe("The entry's id."), entry: document };
const ofDocument = { month, payer: party, number: z.string() };
const ofCfdi = { ...entry, number: z.string(), payer: party, uuid: z.string() };
const resolution = { ...entry, date, dispute: z.string(), month, payer: party };
const meter = z.object({ contract, meter: z.string(), point: z.string(), lastReading: instant.nullable() });
const transfer = z.object({
  ...entry,
  date,
  from: party,
  to: party,
  amount: decimal,
  applied: z.array(z.object({ number: z.string(), amount: decimal })),
});

/** The `data` of each type that comes only when it is asked for. It does not compile while one is missing. */
const DATA: Record<Exclude<FeedType, BillingType>, z.ZodObject> = {
  'porteo.month.reopened': z.object({ contract, month, version: z.int(), reason: z.string() }),
  'porteo.hold.placed': z.object({ ...holdKey, warnings }),
  'porteo.hold.acknowledged': z.object({ ...holdKey, note: z.string().nullable() }),
  'porteo.hold.lifted': z.object(holdKey),
  'porteo.statement.received': z.object({ ...entry, date, month }),
  'porteo.invoice.received': z.object({ ...entry, date, ...ofDocument }),
  'porteo.payment.made': transfer,
  'porteo.deposit.received': transfer.extend({ unapplied: decimal }),
  'porteo.refund.made': transfer,
  'porteo.offset.made': transfer,
  'porteo.dispute.raised': z.object({
    ...entry,
    date,
    ...ofDocument,
    reason: z.string(),
    scope: z.enum(['document', 'month']),
    lines: z.array(z.object({ ...lineKey, billed: decimal, claimed: decimal.nullable() })),
  }),
  'porteo.dispute.upheld': z.object({ ...resolution, agreed: z.array(billLine) }),
  'porteo.dispute.rejected': z.object(resolution),
  'porteo.fiscal-uuid.recorded': z.object({ ...entry, ...ofDocument, uuid: z.string() }),
  'porteo.complement.stamped': z.object({ ...ofCfdi, payment: z.string() }),
  'porteo.cfdi.cancelled': z.object({ ...ofCfdi, motive: z.string(), replacement: z.string().nullable() }),
  'porteo.entry.withdrawn': z.object({ contract, id: entry.id }),
  'porteo.finding.raised': z.object({
    contract,
    id: z.string(),
    month,
    point,
    clause: z.string(),
    message: z.string(),
    ...codeAndParams,
  }),
  'porteo.meter.silent': meter,
  'porteo.meter.resumed': meter,
};

const [envelope] = billingEvent.options;

export const feedEvent = z
  .union([
    billingEvent,
    ...Object.entries(DATA).map(([type, data]) => envelope.extend({ type: z.literal(type), data })),
  ])
  .meta({
    id: 'FeedEvent',
    description: 'CloudEvents 1.0. Skip a type that you do not know.',
  }) as z.ZodType<FeedEvent>;
