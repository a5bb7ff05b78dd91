import { categoryOf, PIECES_CATEGORY, type RecordedEvent, START } from '@porteo/event-store';
import { type Document, isDocument, type IsoDate } from '@porteo/kernel';
import { type Coded, message, type NameIn } from '@porteo/messages';
import { keyRing, KEYS_STREAM } from '../keys/state';
import type { Ledger } from '../ledger';
import { REQUEST_CATEGORY } from '../requests/events';

/** Who did what and when: one stored event, in the same few fields whatever its kind. */
export interface AuditRow extends Coded {
  at: string;
  /** The id of a key, `command-line` or `auto-close`. */
  by: string;
  /** The key's name. */
  byName: string | null;
  /** The event's type. */
  action: string;
  message: string;
  /** Null for what concerns them all: keys and shared prices. */
  contract: string | null;
  month: string | null;
  /** The document, entry, notice, hold, key or meters concerned. */
  subject: string | null;
  amount: string | null;
  /** In its author's words. */
  note: string | null;
  stream: string;
  revision: number;
}

export interface AuditQuery {
  contract?: string;
  by?: string;
  /** Days in UTC, both included. */
  from?: IsoDate;
  to?: IsoDate;
  /** Also each batch of readings. They are nearly all of a store. */
  readings?: boolean;
  /** The cursor of an earlier row. */
  after?: string;
}

const MAX_NAMES_LISTED = 20;

/** Every event that somebody caused, oldest first, each with the cursor that follows it. */
export async function* auditTrail(
  { store, journal }: Ledger,
  query: AuditQuery = {},
): AsyncIterable<{ row: AuditRow; cursor: string }> {
  const { byId: keys } = (await journal.load(keyRing, KEYS_STREAM)).state;
  for (let after = query.after ?? START; ;) {
    const { events, position } = await store.readAll({ after });
    if (events.length === 0) return;
    for (const event of events)
      if (isWanted(event, query))
        yield { row: rowOf(event, keys.get(event.by)?.name), cursor: event.position };
    after = position;
  }
}

function isWanted({ stream, type, at, by, data }: RecordedEvent, query: AuditQuery): boolean {
  const day = at.slice(0, 10);
  return (
    !['snapshot', PIECES_CATEGORY, REQUEST_CATEGORY].includes(categoryOf(stream)) &&
    (type !== 'ReadingsRecorded' || query.readings === true) &&
    by === (query.by ?? by) &&
    day >= (query.from ?? day) &&
    day <= (query.to ?? day) &&
    (query.contract === undefined || (isDocument(data) && data.contract === query.contract))
  );
}

/** It reads events as they are stored, so one of a later release is listed too. No secret is among the fields it takes. */
function rowOf({ stream, revision, type, at, by, data: stored }: RecordedEvent, byName?: string): AuditRow {
  const data = isDocument(stored) ? stored : {};
  const first = (...values: unknown[]): string | null =>
    values.find((value): value is string => typeof value === 'string' && value !== '') ?? null;
  const [reason] = Array.isArray(data.codedReasons) && data.voids ? (data.codedReasons as Coded[]) : [];
  return {
    at,
    by,
    byName: byName ?? null,
    action: type,
    ...message('audited-action', { action: (data.voids ? 'DocumentVoided' : type) as NameIn<'auditAction'> }),
    contract: first(data.contract),
    month: first(data.month),
    subject: first(data.voids, data.number, data.id, data.meter, namesIn(data)),
    amount: first(data.total, data.amount),
    note: first(reason?.params.reason, data.reason, data.note),
    stream,
    revision,
  };
}

function namesIn({ meters, tariffs, indices }: Document): string {
  const rows = [tariffs, indices].flat().filter(isDocument);
  const names: unknown[] = Array.isArray(meters)
    ? meters
    : rows.map(({ month, tariff, region }) => [month, tariff, region].filter(Boolean).join(' '));
  return [...names.slice(0, MAX_NAMES_LISTED), ...(names.length > MAX_NAMES_LISTED ? ['…'] : [])].join(', ');
}
