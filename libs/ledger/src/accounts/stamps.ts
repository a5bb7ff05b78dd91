import type { Recorded } from '../streams/facts';
import { addTo, appended, indexer } from '../streams/growing';
import { entryIndexOf } from './entry-index';
import type { AccountEvent, ComplementFields, EntryEventOf } from './events';
import type { AccountsState } from './state';

type StampEvent = Recorded<EntryEventOf<'FiscalUuidRecorded'>>;
type Place = Pick<StampEvent, 'revision' | 'position' | 'at'>;
type CancellationData = EntryEventOf<'CfdiCancelled'>['data'];

/** The recording of a fiscal UUID, with its place in the ledger. */
export interface Stamp
  extends
    Place,
    Pick<StampEvent['data'], 'id' | 'number' | 'uuid' | 'termsRevision' | 'replaces' | 'origin'>,
    Partial<Pick<ComplementFields, 'complement'>> {
  /** The revision of the ledger that withdrew it. */
  withdrawnAt?: number;
}

export function evolveStamps(stamps: readonly Stamp[], event: AccountEvent & Place): readonly Stamp[] {
  const { revision, position, at } = event;
  if (event.type === 'FiscalUuidRecorded' || event.type === 'ComplementStamped') {
    const { id, number, uuid, termsRevision, replaces, origin } = event.data;
    const complement = event.type === 'ComplementStamped' ? event.data.complement : undefined;
    return appended(stamps, {
      id,
      number,
      uuid,
      termsRevision,
      replaces,
      complement,
      origin,
      revision,
      position,
      at,
    });
  }
  if (event.type !== 'EntryWithdrawn') return stamps;
  return stamps.map((stamp) =>
    stamp.id === event.data.id && !stamp.withdrawnAt ? { ...stamp, withdrawnAt: revision } : stamp,
  );
}

interface StampIndex {
  /** With those that were withdrawn. */
  history: Map<string, Stamp[]>;
  byUuid: Map<string, Stamp>;
  byReplaced: Map<string, Stamp>;
}

const indexOf = indexer<Stamp, StampIndex>(
  () => ({ history: new Map(), byUuid: new Map(), byReplaced: new Map() }),
  ({ history, byUuid, byReplaced }, recorded) => {
    const { id, number, uuid, withdrawnAt } = recorded;
    addTo(history, number, recorded);
    if (withdrawnAt) return;
    // A UUID names one CFDI for good. So where its entry was edited or given again, the first recording counts.
    const stamp = { ...history.get(number)!.find((each) => each.uuid === uuid)!, id };
    byUuid.set(uuid, stamp);
    for (const replaced of stamp.replaces ?? []) byReplaced.set(replaced, stamp);
  },
);

/** A ledger's fiscal UUIDs, for looking up. */
export class Stamps {
  constructor(private readonly ledger: Pick<AccountsState, 'entries'> & { stamps: readonly Stamp[] }) {}

  /** Those whose entries stand, cancelled or not, in the order recorded. */
  all(): Stamp[] {
    return [...this.index.byUuid.values()];
  }

  /** The same, of one number. */
  allOf(number: string): Stamp[] {
    const { history, byUuid } = this.index;
    return (history.get(number) ?? []).flatMap(({ uuid, withdrawnAt }) =>
      withdrawnAt ? [] : byUuid.get(uuid)!,
    );
  }

  /** The one that is not cancelled. */
  of(number: string): Stamp | undefined {
    return this.allOf(number).find(({ uuid }) => !this.cancellationOf(uuid));
  }

  withUuid(uuid: string): Stamp | undefined {
    return this.index.byUuid.get(uuid);
  }

  /** The CFDI that is related to this one as its replacement. */
  replacing(uuid: string): Stamp | undefined {
    return this.index.byReplaced.get(uuid);
  }

  cancellationOf(uuid: string): CancellationData | undefined {
    return entryIndexOf(this.ledger).cancellations.get(uuid);
  }

  cancellations(): CancellationData[] {
    return [...entryIndexOf(this.ledger).cancellations.values()];
  }

  /** The UUID that a document had when `other` was recorded. Those of one import count as recorded together. */
  uuidWhen(number: string, other: Stamp): string | undefined {
    const own = this.index.history.get(number) ?? [];
    const stood = ({ revision, withdrawnAt = Infinity }: Stamp): boolean =>
      revision < other.revision && other.revision < withdrawnAt;
    const cameWith = ({ origin, at }: Stamp): boolean => Boolean(origin && other.origin) && at === other.at;
    return (own.findLast(stood) ?? own.find(cameWith))?.uuid;
  }

  private get index(): StampIndex {
    return indexOf(this.ledger.stamps);
  }
}

/** By the number of each document that is stamped, the UUID that is not cancelled. */
export function standingUuids(state: Pick<AccountsState, 'entries'>): Map<string, string> {
  const documents = [...entryIndexOf(state).byNumber];
  return new Map(documents.flatMap(([number, { stamp }]) => (stamp ? [[number, stamp.data.uuid]] : [])));
}
