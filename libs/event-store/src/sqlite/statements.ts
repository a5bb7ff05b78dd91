import type { Database, Statement } from 'better-sqlite3';
import type { EventRow } from '../pages';

const COLUMNS = 'e.position, e.revision, e.id, e.type, e.version, e.at, e.author, e.data, e.attachment';
const WITH_STREAM = `SELECT ${COLUMNS}, s.name FROM events e CROSS JOIN streams s ON s.id = e.stream`;

export interface Statements {
  head: Statement<[], number>;
  stream: Statement<[name: string], { id: number; revision: number }>;
  addStream: Statement<[name: string]>;
  addEvent: Statement;
  ofStream: Statement<[stream: number, after: number, through: number], EventRow>;
  all: Statement<[after: number, head: number, limit: number], EventRow>;
  ofCategories: Statement<[categories: string, after: number, head: number, limit: number], EventRow>;
}

export function prepareStatements(db: Database): Statements {
  const rows = <P extends unknown[]>(sql: string): Statement<P, EventRow> =>
    db.prepare(sql).raw() as Statement<P, EventRow>;
  return {
    head: db.prepare<[], number>('SELECT coalesce(max(position), 0) FROM events').pluck(),
    stream: db.prepare(
      `SELECT id, (SELECT max(revision) FROM events WHERE stream = streams.id) AS revision
       FROM streams WHERE name = ?`,
    ),
    addStream: db.prepare('INSERT INTO streams (name) VALUES (?)'),
    addEvent: db.prepare(
      `INSERT INTO events (stream, revision, category, id, type, version, at, author, data, attachment)
       VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
    ),
    ofStream: rows(
      `SELECT ${COLUMNS} FROM events e WHERE stream = ? AND revision > ? AND revision <= ? ORDER BY revision`,
    ),
    all: rows(`${WITH_STREAM} WHERE position > ? AND position <= ? ORDER BY position LIMIT ?`),
    ofCategories: rows(
      `${WITH_STREAM} WHERE position IN (
         SELECT position FROM events INDEXED BY events_by_category
         WHERE category IN (SELECT value FROM json_each(?)) AND position > ? AND position <= ?
         ORDER BY position LIMIT ?)
       ORDER BY position`,
    ),
  };
}
