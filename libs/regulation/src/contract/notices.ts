import * as z from 'zod';
import {
  asDocument,
  at,
  type Clock,
  Decimal,
  type Document,
  Faults,
  field,
  instantOf,
  mergePatch,
  type Month,
  parseStored,
  parseWith,
  Refusal,
  respelled,
  type Span,
} from '@porteo/kernel';
import { message, type Message } from '@porteo/messages';
import { PERIODS } from '../calendar/periods';
import { meterNoticeSchemas } from './meter-notices';
import { MAX_LOADS } from './terms';

/** A yearly test of each load's meter, for ten years. */
export const MAX_NOTICES = 10 * MAX_LOADS;

const common = { id: field.id.optional(), note: field.text.optional(), notified: field.date.optional() };
const span = { from: field.time, to: field.time };
/** No loads named means all of them. */
const loads = z.array(field.id).max(MAX_LOADS).default([]);
const party = z.enum(['permisionario', 'suministrador']);
const sell = z.boolean().default(false);
const settle = z.enum(['pay', 'return']).default('pay');

function notice<Kind extends string, Shape extends z.ZodRawShape>(
  kind: Kind,
  shape: Shape,
): z.ZodObject<{ kind: z.ZodLiteral<Kind> } & typeof common & Shape, z.core.$strict> {
  return field.object({ kind: z.literal(kind), ...common, ...shape });
}

export const noticeSchema = z.discriminatedUnion('kind', [
  notice('sale', {
    month: field.month,
    kwh: field.kwh.optional(),
    periods: z.array(z.enum(PERIODS)).min(1).max(PERIODS.length).optional(),
  }),
  notice('requested', { ...span, kw: field.kw.optional() }),
  notice('undeliverable', { ...span, loads, sell }),
  notice('unreceivable', { ...span, settle }),
  notice('frequency', { ...span, settle, sell }),
  notice('maintenance', { ...span, loads }),
  notice('force-majeure', { ...span, loads }),
  notice('late-start', { month: field.month, annualKwh: field.kwh, rate: field.pesos }),
  notice('market-charge', {
    month: field.month,
    transmission: field.signedPesos,
    distribution: field.signedPesos,
    operation: field.signedPesos,
    ancillary: field.signedPesos,
  }),
  notice('one-off-charge', {
    month: field.month,
    for: z.enum(['works', 'meter-test', 'study']),
    amount: field.decimal({ above: 0, max: 1e12, places: 2 }),
    /** Only works can be the suministrador's to pay. */
    payer: party.default('permisionario'),
  }),
  notice('start-extension', { at: field.date, until: field.date }),
  /** `party` is the one in breach, and `at` the day on which it was told. */
  notice('breach', { at: field.date, party }),
  notice('breach-step', {
    at: field.date,
    /** The id of the breach. */
    breach: field.id,
    step: z.enum(['cured', 'plan', 'objection', 'plan-accepted', 'arbitration']),
  }),
  notice('assignment', {
    at: field.date,
    /** Its last day. */
    until: field.date.optional(),
    assignee: field.text,
    /** Where the assignee is paid, such as a CLABE. */
    account: field.text.optional(),
    percent: field.decimal({ above: 0, max: 100, places: 4 }).default(new Decimal(100)),
  }),
  notice('meter-replaced', {
    meter: field.id,
    by: field.id,
    at: field.time,
    meterFactor: field.meterFactor.optional(),
  }),
  ...meterNoticeSchemas,
]);

/** A notice with the time that it speaks of: its `from` and `to`, its `month`, or from its `at` on. */
export type Notice = z.output<typeof noticeSchema> & Span & { document: Document };
export type NoticeKind = Notice['kind'];
export type NoticeOf<Kind extends NoticeKind> = Extract<Notice, { kind: Kind }>;

export function parseNotice(value: unknown, clock: Clock): Notice {
  const document = mergePatch({}, respelled(noticeSchema, asDocument(value, message('a-notice'))));
  const parsed = parseWith(noticeSchema, document);
  const span = spanOf(parsed, clock);
  if ('to' in parsed && span.toMs <= span.fromMs)
    throw new Refusal(at('to', message('notice-ends-before-it-begins', parsed)));
  return { ...parsed, ...span, document };
}

/** One that is on file. Today's rules for input do not apply to it. */
export function readStoredNotice(document: Document, clock: Clock): Notice {
  const parsed = parseStored(noticeSchema, document);
  return { ...parsed, ...spanOf(parsed, clock), document };
}

function spanOf(when: { month: Month } | { at: string } | { from: string; to: string }, clock: Clock): Span {
  if ('month' in when) return clock.spanOf(when.month);
  const faults = new Faults();
  const instant = (name: string, text: string): number =>
    faults.attempt(() => instantOf(text, clock), name) ?? NaN;
  const span =
    'at' in when
      ? { fromMs: instant('at', when.at), toMs: Infinity }
      : { fromMs: instant('from', when.from), toMs: instant('to', when.to) };
  faults.throwIfAny();
  return span;
}

/** As a message names it: `requested notice of 2024-05-07T19:00`. */
export function noticeName(notice: Notice): Message {
  const { kind } = notice;
  if ('to' in notice) return message('notice-of-span', { kind, from: notice.from, to: notice.to });
  return message('notice-of-time', { kind, when: 'month' in notice ? notice.month : notice.at });
}

/** `noticeName` in English. */
export function describeNotice(notice: Notice): string {
  return noticeName(notice).message;
}
