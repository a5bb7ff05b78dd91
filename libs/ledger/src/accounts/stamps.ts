import type { Recorded } from '../streams/facts';
import { addTo, appended, indexer } from '../streams/growing';
import type { AccountEvent, EntryEventOf } from './events';

type StampEvent = Recorded<EntryEventOf<'FiscalUuidRecorded'>>;

/** The recording of a fiscal UUID, with its place in the ledger. */
export interface Stamp
  extends
    Pick<StampEvent, 'revision' | 'position' | 'at'>,
    Pick<StampEvent['data'], 'id' | 'number' | 'uuid' | 'termsRevision' | 'origin'> {
  /** The revision of the ledger that withdrew it. */
  withdrawnAt?: number;
}

export function evolveStamps(stamps: readonly Stamp[], event: Recorded<AccountEvent>): readonly Stamp[] {
  const { revision, position, at } = event;
  if (event.type === 'FiscalUuidRecorded') {
    const { id, number, uuid, termsRevision, origin } = event.data;
    return appended(stamps, { id, number, uuid, termsRevision, origin, revision, position, at });
  }
  if (event.type !== 'EntryWithdrawn') return stamps;
  return stamps.map((stamp) =>
    stamp.id === event.data.id && !stamp.withdrawnAt ? { ...stamp, withdrawnAt: revision } : stamp,
  );
}

const byNumber = indexer<Stamp, Map<string, Stamp[]>>(
  () => new Map(),
  (index, stamp) => addTo(index, stamp.number, stamp),
);

/** A UUID names one CFDI for good. So where its entry was edited or given again, the first recording counts. */
export function stampOf(stamps: readonly Stamp[], number: string): Stamp | undefined {
  const own = byNumber(stamps).get(number) ?? [];
  const current = own.find(({ withdrawnAt }) => !withdrawnAt);
  return own.find(({ uuid }) => uuid === current?.uuid);
}

/** The UUID that a document had when `other` was recorded. Those of one import count as recorded together. */
export function uuidWhen(stamps: readonly Stamp[], number: string, other: Stamp): string | undefined {
  const own = byNumber(stamps).get(number) ?? [];
  const stood = ({ revision, withdrawnAt = Infinity }: Stamp): boolean =>
    revision < other.revision && other.revision < withdrawnAt;
  const cameWith = ({ origin, at }: Stamp): boolean => Boolean(origin && other.origin) && at === other.at;
  return (own.find(stood) ?? own.find(cameWith))?.uuid;
}
