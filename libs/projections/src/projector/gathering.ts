import type { BacklogEntry } from './backlog';

/** A contract of so few loads is settled again for every reading. */
const FEW_LOADS = 10;
/** Several times what each costs. */
const REST_MS_PER_LOAD = { views: 10, bank: 0.2 };
const LONGEST_REST_MS = 120_000;
/** Readings that keep coming this close together are gathered, but no longer than `LONGEST_BURST_MS`. */
const QUIET_MS = 250;
const LONGEST_BURST_MS = 2000;

type Work = keyof typeof REST_MS_PER_LOAD;

/**
 * A settlement costs by the contract's loads, however few readings are new. So the larger a contract, the longer its
 * readings are gathered between one projection and the next. Any other event is projected at once.
 */
export class Gathering {
  private readonly last = new Map<string, Record<Work | 'loads', number>>();

  noteDone(work: Work, contract: string, loads: number): void {
    const before = this.last.get(contract) ?? { views: -Infinity, bank: -Infinity };
    this.last.set(contract, { ...before, loads, [work]: performance.now() });
  }

  /** By `performance.now()`. */
  dueMs(work: Work, { contract, whole, months, sinceMs, heardMs }: BacklogEntry): number {
    const last = this.last.get(contract);
    if (!last || whole || months.size === 0 || last.loads <= FEW_LOADS) return sinceMs;
    const restMs = Math.min((last.loads - FEW_LOADS) * REST_MS_PER_LOAD[work], LONGEST_REST_MS);
    const quietMs = work === 'views' ? Math.min(restMs, QUIET_MS) : 0;
    return Math.max(last[work] + restMs, Math.min(heardMs + quietMs, sinceMs + LONGEST_BURST_MS));
  }
}
