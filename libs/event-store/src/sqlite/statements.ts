import type { Database, Statement } from 'better-sqlite3';
import type { EventRow } from '../pages';

const COLUMNS = 'position, revision, events.id, type, version, at, author, data, attachment';
const WITH_STREAM = `SELECT ${COLUMNS}, name FROM events CROSS JOIN streams ON streams.id = stream`;

const IN_RANGE = 'FROM events WHERE stream = ? AND revision > ? AND revision <= ?';

type Range = [stream: number, after: number, through: number];

export interface Statements {
  head: Statement<[], number>;
  newest: Statement<[], { position: number; id: string }>;
  idAt: Statement<[position: number], string>;
  placeAt: Statement<[position: number], { stream: string; revision: number }>;
  stream: Statement<[name: string], { id: number; revision: number }>;
  addStream: Statement<[name: string]>;
  addEvent: Statement;
  ofStream: Statement<Range, EventRow>;
  bytesOfStream: Statement<Range, number>;
  /** The rows of `ofStream` as one JSON array, with their attachments in hex. */
  ofStreamAsJson: Statement<Range, string>;
  all: Statement<[after: number, head: number, limit: number], EventRow>;
  lastOfCategory: Statement<[category: string], number | null>;
  /** It needs no temporary table, so it costs a fraction of `ofCategories` where little is new. */
  ofCategory: Statement<[category: string, after: number, head: number, limit: number], EventRow>;
  ofCategories: Statement<[categories: string, after: number, head: number, limit: number], EventRow>;
}

export function prepareStatements(db: Database): Statements {
  const rows = <P extends unknown[]>(sql: string): Statement<P, EventRow> =>
    db.prepare(sql).raw() as Statement<P, EventRow>;
  return {
    head: db.prepare<[], number>('SELECT coalesce(max(position), 0) FROM events').pluck(),
    newest: db.prepare('SELECT position, id FROM events ORDER BY position DESC LIMIT 1'),
    idAt: db.prepare<[number], string>('SELECT id FROM events WHERE position = ?').pluck(),
    placeAt: db.prepare(
      'SELECT name AS stream, revision FROM events CROSS JOIN streams ON streams.id = events.stream WHERE position = ?',
    ),
    stream: db.prepare(
      `SELECT id, (SELECT max(revision) FROM events WHERE stream = streams.id) AS revision
       FROM streams WHERE name = ?`,
    ),
    addStream: db.prepare('INSERT INTO streams (name) VALUES (?)'),
    addEvent: db.prepare(
      `INSERT INTO events (stream, revision, category, id, type, version, at, author, data, attachment)
       VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
    ),
    ofStream: rows(`SELECT ${COLUMNS} ${IN_RANGE} ORDER BY revision`),
    bytesOfStream: db
      .prepare<Range, number>(`SELECT total(octet_length(data)) + total(length(attachment)) ${IN_RANGE}`)
      .pluck(),
    ofStreamAsJson: db
      .prepare<Range, string>(
        `SELECT json_group_array(json_array(position, revision, id, type, version, at, author, data,
                                          iif(attachment IS NULL, NULL, hex(attachment))))
       FROM (SELECT * ${IN_RANGE} ORDER BY revision)`,
      )
      .pluck(),
    all: rows(`${WITH_STREAM} WHERE position > ? AND position <= ? ORDER BY position LIMIT ?`),
    lastOfCategory: db
      .prepare<[string], number | null>('SELECT max(position) FROM events WHERE category = ?')
      .pluck(),
    ofCategory: rows(
      `SELECT ${COLUMNS}, name FROM events INDEXED BY events_by_category CROSS JOIN streams ON streams.id = stream
       WHERE category = ? AND position > ? AND position <= ? ORDER BY position LIMIT ?`,
    ),
    ofCategories: rows(
      `${WITH_STREAM} WHERE position IN (
         SELECT position FROM events INDEXED BY events_by_category
         WHERE category IN (SELECT value FROM json_each(?)) AND position > ? AND position <= ?
         ORDER BY position LIMIT ?)
       ORDER BY position`,
    ),
  };
}
