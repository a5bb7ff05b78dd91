import type { BacklogEntry } from './backlog';

/** A contract of so few loads is settled again for every reading. */
const FEW_LOADS = 10;
/** Several times what each costs. */
const REST_MS_PER_LOAD = { views: 10, bank: 0.5 };
const LONGEST_REST_MS = 120_000;
/** While readings keep coming this close together, only banks go on, but no longer than `LONGEST_BURST_MS`. */
const QUIET_MS = 250;
const LONGEST_BURST_MS = 2000;

export type Work = keyof typeof REST_MS_PER_LOAD;

/**
 * A settlement costs by the contract's loads, however few readings are new. So the larger a contract, the longer its
 * readings are gathered between one projection and the next. Any other event is projected at once.
 */
export class Gathering {
  private readonly doneMs = { views: new Map<string, number>(), bank: new Map<string, number>() };

  noteDone(work: Work, contract: string): void {
    this.doneMs[work].set(contract, performance.now());
  }

  /** By `performance.now()`. `heardMs` is when readings last came for any contract. */
  dueMs(
    work: Work,
    { contract, whole, months, sinceMs }: BacklogEntry,
    loads: number,
    heardMs: number,
  ): number {
    if (whole || months.size === 0 || loads <= FEW_LOADS) return sinceMs;
    const doneMs = this.doneMs[work].get(contract) ?? -Infinity;
    const restMs = Math.min((loads - FEW_LOADS) * REST_MS_PER_LOAD[work], LONGEST_REST_MS);
    const quietMs = work === 'views' ? Math.min(restMs, QUIET_MS) : 0;
    return Math.max(doneMs + restMs, Math.min(heardMs + quietMs, sinceMs + LONGEST_BURST_MS));
  }
}
