import { type Append, categoryOf } from '../append';
import { MAX_APPEND_BYTES } from '../event-store';
import { MAX_PAGE_BYTES } from '../pages';

const SPILLED_ROW_BYTES = 14;

/** The SQLSTATE of a text that is cast to a number. */
export const LACKS_SEEN_EVENT = '22P02';

/**
 * Fails its statement unless the store holds each event of a JSON object of positions by id. So the check costs no round
 * trip, and no switch of servers can come between it and the work. A failed cast is how plain SQL raises an error.
 */
const holds = (seen: string): string => `
  0 = (SELECT coalesce(min('Porteo has seen an event that this store lacks: ' || key), '0')::integer
       FROM jsonb_each_text(${seen})
       WHERE key IS DISTINCT FROM (SELECT id::text FROM porteo_store.events WHERE position = value::bigint))`;

const NEWEST =
  'SELECT position::float8, id, stream, revision FROM porteo_store.events e ORDER BY e.position DESC LIMIT 1';

/** Keeps the rows of `events` that begin within a page's bytes. Lengths are known without fetching the values. */
const page = (events: string, order: string, seen: string): string => `
  SELECT position::float8, revision, id, type, version, at, author, data, attachment, stream
  FROM (SELECT *, sum(octet_length(data) + coalesce(octet_length(attachment), 0))
                  OVER (ORDER BY ${order} ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) AS bytes_before
        FROM (${events}) e) e
  WHERE coalesce(bytes_before, 0) < ${MAX_PAGE_BYTES} AND ${holds(seen)}
  ORDER BY e.${order}`;

export const STORE_QUERIES = {
  // The microsecond of the store's creation: every store has one, and reading it needs no right to write.
  identity: `
    SELECT encode(substr(sha256(timestamptz_send(applied_at)), 1, 16), 'hex')::uuid
    FROM porteo_store.formats WHERE format = 1`,
  // With so little memory the series spills into a temporary file, which leaves nothing to log or to vacuum.
  // The insert stores no row, and is refused by a standby, and by a server that has been made read-only.
  room: `
    INSERT INTO porteo_store.events (position)
    SELECT n
    FROM set_config('work_mem', '64kB', true) AS memory,
         LATERAL generate_series(length(memory), ${Math.ceil(MAX_APPEND_BYTES / SPILLED_ROW_BYTES)}) AS n
    WHERE n < 0`,
};

/** The last argument of each is the events that the process has seen. */
export const EVENT_QUERIES = {
  append: `SELECT position::float8 FROM porteo_store.append($1, $2) AS position WHERE ${holds('$3')}`,
  newest: `SELECT newest.* FROM (SELECT) AS one_row LEFT JOIN (${NEWEST}) AS newest ON true WHERE ${holds('$1')}`,
  revisions: `
    SELECT (SELECT coalesce(max(revision), 0) FROM porteo_store.events WHERE stream = name), newest.position, newest.id
    FROM jsonb_array_elements_text($1) WITH ORDINALITY AS asked (name, n) LEFT JOIN (${NEWEST}) AS newest ON true
    WHERE ${holds('$2')} ORDER BY n`,
  ofStream: page(
    'SELECT * FROM porteo_store.events WHERE stream = $1 AND revision > $2 AND revision <= $3',
    'revision',
    '$4',
  ),
  all: page(
    'SELECT * FROM porteo_store.events WHERE position > $1 AND position <= $2 ORDER BY position LIMIT $3',
    'position',
    '$4',
  ),
  // Given `category = name`, the planner may walk the primary key over millions of other events.
  // Only the category's index yields this order.
  ofCategories: page(
    `SELECT e.* FROM unnest($4::text[]) AS name, LATERAL (
       SELECT * FROM porteo_store.events
       WHERE category = ANY (ARRAY[name]) AND position > $1 AND position <= $2
       ORDER BY category, position LIMIT $3) e
     ORDER BY position LIMIT $3`,
    'position',
    '$5',
  ),
};

/** The arguments of `porteo_store.append`. The bulk travels as one binary value, which needs no escaping. */
export function appendArguments(group: readonly Append[]): [appends: string, payload: Buffer] {
  const parts: Uint8Array[] = [];
  let next = 1;
  const appends = group.map(({ stream, expectedRevision, events }) => ({
    stream,
    category: categoryOf(stream),
    expected: expectedRevision,
    events: events.map(({ id, type, version, at, by, json, attachment }, index) => {
      const data = Buffer.from(json);
      const place = { start: next, dataBytes: data.length, attachmentBytes: attachment?.length };
      parts.push(data, ...(attachment ? [attachment] : []));
      next += data.length + (attachment?.length ?? 0);
      return { n: index + 1, id, type, version, at, author: by, ...place };
    }),
  }));
  return [JSON.stringify(appends), Buffer.concat(parts)];
}
