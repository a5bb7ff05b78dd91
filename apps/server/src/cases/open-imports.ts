import { randomUUID } from 'node:crypto';
import { TemporaryShelf } from '@porteo/importers';
import { Refusal } from '@porteo/kernel';
import { type FolderImport, type FolderReceipt, Turns } from '@porteo/ledger';
import { message } from '@porteo/messages';
import type { Shelf } from '@porteo/metering';
import { MIB } from '../http/body-room';
import { Problem } from '../http/problems';

export interface ImportLimits {
  /** What the open imports of a process hold together. */
  bytes: number;
  /** What they have put in temporary files together. */
  diskBytes: number;
  open: number;
  /** A key that begins one more loses its oldest, which it has most likely abandoned. */
  openPerKey: number;
  idleMinutes: number;
  lifeMinutes: number;
}

export const IMPORT_LIMITS: ImportLimits = {
  bytes: 2048 * MIB,
  diskBytes: 16 * 1024 * MIB,
  open: 16,
  openPerKey: 4,
  idleMinutes: 5,
  lifeMinutes: 60,
};
export const MAX_IMPORT_PARTS = 10_000;
/** An import that is smaller needs no temporary file. */
const UNSHELVED_BYTES = 32 * MIB;

/** An import exists only for the key that began it, under its own contract. */
export interface ImportAddress {
  importId: string;
  contract: string;
  by: string;
}

interface OpenImport extends ImportAddress {
  /** The folder so far, and after its commit only the receipt. */
  state: { folder: FolderImport } | { receipt: FolderReceipt };
  /** By the part's number, so that a part which is sent again is not counted twice. */
  answers: Map<number, { fingerprint: string; answer: unknown }>;
  bytes: number;
  /** Holds its readings. */
  shelf: TemporaryShelf;
  endsAtMs: number;
  timer?: NodeJS.Timeout;
}

/** The imports that this process holds in memory. One that is dropped, for any reason, has stored nothing. */
export class OpenImports {
  private readonly byId = new Map<string, OpenImport>();
  private readonly turns = new Turns();

  constructor(private readonly limits = IMPORT_LIMITS) {}

  /** Answers with the new import's id. */
  open(folder: FolderImport, by: string): string {
    const { open, openPerKey, lifeMinutes } = this.limits;
    const own = [...this.byId.values()].filter((each) => each.by === by);
    // A receipt goes first: it is kept only for a commit whose answer was lost.
    if (own.length >= openPerKey) this.drop(own.find(({ state }) => 'receipt' in state) ?? own[0]!);
    if ([...this.byId.values()].filter(({ state }) => 'folder' in state).length >= open) throw busy();
    const entry: OpenImport = {
      importId: randomUUID(),
      contract: folder.contract.id,
      by,
      state: { folder },
      answers: new Map(),
      bytes: folder.bytes,
      shelf: new TemporaryShelf(UNSHELVED_BYTES, this.limits.diskBytes),
      endsAtMs: Date.now() + lifeMinutes * 60_000,
    };
    this.byId.set(entry.importId, entry);
    this.restartTimer(entry);
    return entry.importId;
  }

  /** Adds a part once. `fingerprint` tells the same part, sent again, from another under the same number. */
  addPart<Answer>(
    address: ImportAddress,
    { part, fingerprint }: { part: number; fingerprint: string },
    add: (folder: FolderImport, shelf: Shelf) => Promise<Answer>,
  ): Promise<Answer> {
    return this.use(address, async (entry) => {
      const known = entry.answers.get(part);
      if (known?.fingerprint === fingerprint) return known.answer as Answer;
      if (known) throw new Refusal(message('import-part-differs', { part }), 'conflict');
      if (!('folder' in entry.state)) throw new Refusal(message('import-already-stored'), 'conflict');
      if (this.isFull) throw busy();

      const answer = await add(entry.state.folder, entry.shelf);
      entry.bytes = entry.state.folder.bytes;
      if (entry.bytes > this.limits.bytes) {
        this.drop(entry);
        throw new Refusal(message('import-too-large', { limit: this.limits.bytes / MIB }), 'too-large');
      }
      entry.answers.set(part, { fingerprint, answer });
      return answer;
    });
  }

  /** `parts` is how many the sender has sent, so that a folder is never stored with one missing or refused. */
  commit(address: ImportAddress, parts: number): Promise<FolderReceipt> {
    return this.use(address, async (entry) => {
      const accepted = entry.answers.size;
      if (accepted !== parts)
        throw new Refusal(message('import-parts-missing', { parts, accepted }), 'conflict');
      if ('receipt' in entry.state) return entry.state.receipt;
      const receipt = await entry.state.folder.commit();
      entry.state = { receipt };
      entry.bytes = 0;
      entry.shelf.close();
      return receipt;
    });
  }

  abandon(address: ImportAddress): Promise<void> {
    return this.use(address, (entry) => {
      if ('receipt' in entry.state) throw new Refusal(message('import-already-stored'), 'conflict');
      return Promise.resolve(this.drop(entry));
    });
  }

  onModuleDestroy(): void {
    for (const entry of this.byId.values()) this.drop(entry);
  }

  private get isFull(): boolean {
    const total = (bytesOf: (entry: OpenImport) => number): number =>
      [...this.byId.values()].reduce((sum, entry) => sum + bytesOf(entry), 0);
    const { bytes, diskBytes } = this.limits;
    return total((entry) => entry.bytes) > bytes || total(({ shelf }) => shelf.diskBytes) > diskBytes;
  }

  private use<T>(
    { importId, contract, by }: ImportAddress,
    work: (entry: OpenImport) => Promise<T>,
  ): Promise<T> {
    return this.turns.take(importId, async () => {
      const entry = this.byId.get(importId);
      const { idleMinutes, lifeMinutes } = this.limits;
      if (entry?.by !== by || entry.contract !== contract)
        throw new Refusal(message('import-not-open', { idleMinutes, lifeMinutes }), 'unknown');
      clearTimeout(entry.timer);
      try {
        return await work(entry);
      } finally {
        if (this.byId.has(importId)) this.restartTimer(entry);
      }
    });
  }

  private restartTimer(entry: OpenImport): void {
    const idleMs = this.limits.idleMinutes * 60_000;
    const waitMs = 'receipt' in entry.state ? idleMs : Math.min(idleMs, entry.endsAtMs - Date.now());
    entry.timer = setTimeout(() => this.drop(entry), Math.max(waitMs, 0)).unref();
  }

  private drop({ importId, timer, shelf }: OpenImport): void {
    clearTimeout(timer);
    this.byId.delete(importId);
    // In turn, because a commit that has begun still reads it.
    void this.turns.take(importId, () => Promise.resolve(shelf.close()));
  }
}

function busy(): Problem {
  return new Problem(429, message('imports-full'));
}
