import type { ClientBase } from 'pg';
import { message } from '@porteo/messages';
import { newerFormat, StoreUnusable } from '../errors';

/** Advisory locks in the space "PRTO". */
const MIGRATION_LOCK = '1347572815, 1';
const APPEND_LOCK = '1347572815, 2';

/**
 * The format's number is the count of these that have run. Add to the end, and never edit one.
 *
 * Positions are given out under a lock that lasts until the commit is visible, so their order is the order
 * of commits and no event can appear behind a reader. Transaction ids play no part: another program's open
 * transaction delays nobody, and a dump restores into any cluster. A whole group is one statement, so the
 * lock is not held across a round trip to the client. No row is ever updated.
 */
const MIGRATIONS = [
  `CREATE TABLE porteo_store.formats (
     format integer PRIMARY KEY,
     applied_at timestamptz NOT NULL DEFAULT now()
   );
   CREATE TABLE porteo_store.events (
     position bigint PRIMARY KEY,
     revision integer NOT NULL,
     version integer NOT NULL,
     id uuid NOT NULL,
     stream text COLLATE "C" NOT NULL,
     category text COLLATE "C" NOT NULL,
     type text NOT NULL,
     at text NOT NULL,
     author text NOT NULL,
     data text NOT NULL,
     attachment bytea,
     UNIQUE (stream, revision)
   );
   ALTER TABLE porteo_store.events ALTER attachment SET STORAGE EXTERNAL;
   CREATE INDEX events_by_category ON porteo_store.events (category, position);

   -- Gives each append's last position, or null for a conflict. Its events point into the payload.
   CREATE FUNCTION porteo_store.append(appends jsonb, payload bytea) RETURNS SETOF bigint
   LANGUAGE plpgsql AS $$
   DECLARE
     head bigint;
     a record;
   BEGIN
     PERFORM pg_advisory_xact_lock(${APPEND_LOCK});
     IF current_setting('synchronous_commit') = 'off' THEN
       SET LOCAL synchronous_commit = on;
     END IF;
     SELECT coalesce(max(position), 0) INTO head FROM porteo_store.events;

     FOR a IN SELECT * FROM jsonb_to_recordset(appends) AS (stream text, category text, expected integer, events jsonb) LOOP
       IF a.expected = (SELECT coalesce(max(revision), 0) FROM porteo_store.events WHERE stream = a.stream) THEN
         INSERT INTO porteo_store.events
         SELECT head + n, a.expected + n, version, id, a.stream, a.category, type, at, author,
                convert_from(substr(payload, start, "dataBytes"), 'UTF8'),
                substr(payload, start + "dataBytes", "attachmentBytes")
         FROM jsonb_to_recordset(a.events) AS (n integer, version integer, id uuid, type text, at text, author text,
                                               start integer, "dataBytes" integer, "attachmentBytes" integer);
         head := head + jsonb_array_length(a.events);
         RETURN NEXT head;
       ELSE
         RETURN QUERY
         SELECT CASE WHEN count(*) = jsonb_array_length(a.events) THEN max(e.position) END
         FROM jsonb_to_recordset(a.events) AS sent (n integer, id uuid)
         JOIN porteo_store.events e ON e.stream = a.stream AND e.revision = a.expected + sent.n AND e.id = sent.id;
       END IF;
     END LOOP;
   END $$;`,
];

export async function migrate(client: ClientBase, url: string): Promise<void> {
  if ((await readFormat(client, url)) === MIGRATIONS.length) return;
  await client.query(`BEGIN; SELECT pg_advisory_xact_lock(${MIGRATION_LOCK})`);
  let format = await readFormat(client, url);
  // Even with IF NOT EXISTS it takes a right that the owner of a schema made for it may lack.
  const { rowCount } = await client.query(`SELECT FROM pg_namespace WHERE nspname = 'porteo_store'`);
  if (!rowCount) await client.query('CREATE SCHEMA porteo_store');
  for (const migration of MIGRATIONS.slice(format)) {
    await client.query(migration);
    await client.query('INSERT INTO porteo_store.formats VALUES ($1)', [++format]);
  }
  await client.query('COMMIT');
}

async function readFormat(client: ClientBase, url: string): Promise<number> {
  const value = async (text: string): Promise<unknown> =>
    (await client.query({ text, rowMode: 'array' })).rows[0]?.[0];
  const encoding = String(await value('SHOW server_encoding'));
  if (!['UTF8', 'SQL_ASCII'].includes(encoding))
    throw new StoreUnusable(url, message('store-not-utf8', { encoding }));

  const tables = await value(
    `SELECT array_agg(tablename::text) FROM pg_tables WHERE schemaname = 'porteo_store'`,
  );
  if (!Array.isArray(tables)) return 0;
  if (!tables.includes('formats')) throw new StoreUnusable(url, message('store-schema-foreign'));
  const format = Number(await value('SELECT max(format) FROM porteo_store.formats'));
  if (format > MIGRATIONS.length) throw newerFormat(url, format, MIGRATIONS.length);
  return format;
}
