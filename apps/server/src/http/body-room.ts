export const MIB = 2 ** 20;

/** Some 10,000 readings in JSON. A body up to this size never waits for a larger one. */
const SMALL_BYTES = MIB;
/** Bodies as they were sent: those that arrive, wait or are worked on. Large ones leave the difference to small ones. */
const MAX_HELD_BYTES = { small: 320 * MIB, large: 256 * MIB };
/** Bodies that are worked on, unpacked. Their values take several times this of the heap. */
const MAX_WORKED_BYTES = { small: 16 * MIB, large: 64 * MIB };
/** So two large bodies at most are worked on: even a short one can hold a full batch of readings. */
const LEAST_LARGE_BYTES = MAX_WORKED_BYTES.large / 2;

/** Work on a large body holds the thread. One that followed at once would let no live batch in between. */
const PAUSE_MS = 20;

/** Lends out bytes, first come, first served. */
class Lane {
  private readonly waiting: { bytes: number; admit: () => void }[] = [];

  constructor(
    private freeBytes: number,
    private readonly soon: (admit: () => void) => unknown,
  ) {}

  take(bytes: number): Promise<void> | undefined {
    if (this.waiting.length > 0 || bytes > this.freeBytes)
      return new Promise((admit) => this.waiting.push({ bytes, admit }));
    this.freeBytes -= bytes;
    return undefined;
  }

  giveBack(bytes: number): void {
    this.freeBytes += bytes;
    while (this.waiting[0] && this.waiting[0].bytes <= this.freeBytes) {
      const next = this.waiting.shift()!;
      this.freeBytes -= next.bytes;
      this.soon(next.admit);
    }
  }
}

/** The memory that all the request bodies of a process may take together. */
export class BodyRoom {
  heldBytes = 0;
  readonly small = new Lane(MAX_WORKED_BYTES.small, setImmediate);
  readonly large = new Lane(MAX_WORKED_BYTES.large, (admit) => setTimeout(admit, PAUSE_MS));
}

/**
 * One request's part of the room. It holds only bytes that have come, and takes its turn only once all have,
 * so nobody waits for a slow client.
 */
export class Share {
  private heldBytes = 0;
  private turn?: { lane: Lane; bytes: number };

  constructor(private readonly room: BodyRoom) {}

  /** False where there is no room for `bytes` more. */
  hold(bytes: number): boolean {
    const most = MAX_HELD_BYTES[this.heldBytes + bytes > SMALL_BYTES ? 'large' : 'small'];
    if (this.room.heldBytes + bytes > most) return false;
    this.room.heldBytes += bytes;
    this.heldBytes += bytes;
    return true;
  }

  /** Waits until it may work on `bytes`. One that needs more than it had goes to the back, so none can deadlock. */
  takeTurn(bytes: number): Promise<void> | undefined {
    if (this.turn && this.turn.bytes >= bytes) return undefined;
    this.endTurn();
    this.turn =
      bytes > SMALL_BYTES
        ? { lane: this.room.large, bytes: Math.max(bytes, LEAST_LARGE_BYTES) }
        : { lane: this.room.small, bytes };
    return this.turn.lane.take(this.turn.bytes);
  }

  /** Not while it waits for its turn. */
  release(): void {
    this.endTurn();
    this.room.heldBytes -= this.heldBytes;
    this.heldBytes = 0;
  }

  private endTurn(): void {
    this.turn?.lane.giveBack(this.turn.bytes);
    this.turn = undefined;
  }
}
