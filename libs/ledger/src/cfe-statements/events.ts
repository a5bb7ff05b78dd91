import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';
import type { IsoDate, Month } from '@porteo/kernel';
import type { CfeStatement } from '@porteo/regulation';
import { digestOf } from '../streams/digest';
import type { Fact, StreamKind } from '../streams/facts';

// A statement of thousands of loads is larger than an append. Its gzipped JSON is cut into pieces: the last is the
// attachment of `CfeStatementRecorded`, and the others come just before it. Pieces that no such event follows, from a
// process that died, are never read.

interface RecordedFields {
  contract: string;
  month: Month;
  version: number;
  /** The name of the file that it came in. */
  file: string;
  receivedOn: IsoDate;
  /** Of its figures, so the same statement saved again is a repeat. */
  digest: string;
  loads: number;
  /** With this event's own. */
  pieces: number;
}

export type CfeStatementEvent =
  | Fact<'CfeStatementPieceStored', { contract: string; month: Month }>
  | Fact<'CfeStatementRecorded', RecordedFields>;

export type StoredVersion = RecordedFields & { at: string; by: string; revision: number };

const PIECE_BYTES = 500_000;
const VERSION_BYTES = 600;

export function cfeStatementStream(contract: string, month: Month): string {
  return `cfe-${month}-${contract}`;
}

/** The state is a month's versions, oldest first. */
export const cfeStatementVersions: StreamKind<readonly StoredVersion[], CfeStatementEvent> = {
  events: { CfeStatementPieceStored: [], CfeStatementRecorded: [] },
  initial: () => [],
  evolve(versions, event) {
    if (event.type !== 'CfeStatementRecorded') return versions;
    const { data, at, by, revision } = event;
    return [...versions, { ...data, at, by, revision }];
  },
  bytes: (versions) => VERSION_BYTES * versions.length,
};

export async function pack(statement: CfeStatement): Promise<{ digest: string; pieces: Uint8Array[] }> {
  const json = JSON.stringify(statement);
  const bytes = await promisify(gzip)(json);
  const pieces = Array.from({ length: Math.ceil(bytes.length / PIECE_BYTES) }, (_, index) =>
    bytes.subarray(index * PIECE_BYTES, (index + 1) * PIECE_BYTES),
  );
  return { digest: digestOf(json), pieces };
}

export async function unpack(pieces: readonly Uint8Array[]): Promise<CfeStatement> {
  return JSON.parse((await promisify(gunzip)(Buffer.concat(pieces))).toString()) as CfeStatement;
}
