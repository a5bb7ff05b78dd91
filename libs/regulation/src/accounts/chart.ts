import * as z from 'zod';
import { asDocument, field, type IsoDate, parseWith, respelled } from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
import { type LineCode, LINE_KINDS } from '../statement/lines';

/** What the journal books to, each with its code and name in SAT's código agrupador (Anexo 24). */
export const SAT_ACCOUNTS = {
  bank: { number: '102.01', name: 'Bancos nacionales' },
  receivable: { number: '105.01', name: 'Clientes nacionales' },
  vatPaid: { number: '118.01', name: 'IVA acreditable pagado' },
  vatToPay: { number: '119.01', name: 'IVA pendiente de pago' },
  supplierAdvances: { number: '120.01', name: 'Anticipo a proveedores nacionales' },
  payable: { number: '201.01', name: 'Proveedores nacionales' },
  customerAdvances: { number: '206.01', name: 'Anticipo de cliente nacional' },
  vatCollected: { number: '208.01', name: 'IVA trasladado cobrado' },
  vatToCollect: { number: '209.01', name: 'IVA trasladado no cobrado' },
  revenue: { number: '401.01', name: 'Ventas y/o servicios gravados a la tasa general' },
  expense: { number: '501.01', name: 'Costo de venta' },
} as const;
export type AccountRole = keyof typeof SAT_ACCOUNTS;
export const ACCOUNT_ROLES = Object.keys(SAT_ACCOUNTS) as AccountRole[];

const account = field.object({ number: field.id, name: field.id }).optional();
const accountsFor = <Key extends string>(keys: readonly Key[]): Record<Key, typeof account> =>
  Object.fromEntries(keys.map((key) => [key, account])) as Record<Key, typeof account>;
const OWN_LINES = (Object.keys(LINE_KINDS) as LineCode[]).filter((code) => LINE_KINDS[code].payer !== 'load');

export const chartSchema = field.object({
  ...accountsFor(ACCOUNT_ROLES),
  /** In place of `revenue` or `expense`. */
  lines: field.object(accountsFor(OWN_LINES)).optional(),
  /** In place of the general ones, for the suministrador or a socio. */
  parties: z.record(field.id, field.object(accountsFor(ACCOUNT_ROLES))).optional(),
});

/** The user's own accounts. */
export type Chart = z.output<typeof chartSchema>;

export function parseChart(value: unknown): Chart {
  return parseWith(chartSchema, respelled(chartSchema, asDocument(value, message('a-chart-of-accounts'))));
}

export interface Posting {
  role: AccountRole;
  account: string;
  accountName: string;
  debit: string;
  credit: string;
  /** The suministrador or a socio. */
  party: string;
  rfc: string | null;
  line: LineCode | null;
  document: { number: string; total: string; uuid: string | null } | null;
}

/** One entry of the permisionario's journal. Its debits equal its credits. */
export interface Poliza {
  /** The same in every export, and at most 50 characters. */
  id: string;
  date: IsoDate;
  /** Money in, money out, or neither. */
  kind: 'ingreso' | 'egreso' | 'diario';
  concept: Message;
  /** The bank's. */
  reference: string | null;
  postings: Posting[];
}
