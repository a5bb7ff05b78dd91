import { type Append, categoryOf } from '../append';
import { MAX_APPEND_BYTES } from '../event-store';
import { MAX_PAGE_BYTES } from '../pages';

const SPILLED_ROW_BYTES = 14;

/** Keeps the rows of `events` that begin within a page's bytes. Lengths are known without fetching the values. */
const page = (events: string, order: string): string => `
  SELECT position::float8, revision, id, type, version, at, author, data, attachment, stream
  FROM (SELECT *, sum(octet_length(data) + coalesce(octet_length(attachment), 0))
                  OVER (ORDER BY ${order} ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) AS bytes_before
        FROM (${events}) e) e
  WHERE coalesce(bytes_before, 0) < ${MAX_PAGE_BYTES}
  ORDER BY e.${order}`;

export const QUERIES = {
  append: 'SELECT position::float8 FROM porteo_store.append($1, $2) AS position',
  head: 'SELECT coalesce(max(position), 0)::float8 FROM porteo_store.events',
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
  revisions: `
    SELECT (SELECT coalesce(max(revision), 0) FROM porteo_store.events WHERE stream = name)
    FROM unnest($1::text[]) WITH ORDINALITY AS asked (name, n) ORDER BY n`,
  ofStream: page(
    'SELECT * FROM porteo_store.events WHERE stream = $1 AND revision > $2 AND revision <= $3',
    'revision',
  ),
  all: page(
    'SELECT * FROM porteo_store.events WHERE position > $1 AND position <= $2 ORDER BY position LIMIT $3',
    'position',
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
