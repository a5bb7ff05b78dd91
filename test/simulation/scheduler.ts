import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Random } from './random';
import { must } from './trace';

/** The product gives up its turn between months, never this often in a row. */
const QUIET_TURNS = 3;
const HUNG_TURNS = 1000;
const MAX_STEPS = 200_000;

interface Step {
  owner: unknown;
  run(): unknown;
}

/**
 * Holds every call to a database, and every answer, and lets one through at a time. No timer or thread takes
 * part, so the seed alone decides the order.
 */
export class Scheduler {
  private readonly waiting: Step[] = [];
  private lastOwner: unknown;

  /** `stickiness` is the chance that the same process goes on. Near 1, the others stall for whole requests. */
  constructor(
    private readonly random: Random,
    private readonly stickiness: number,
  ) {}

  add(owner: unknown, run: () => unknown) {
    this.waiting.push({ owner, run });
  }

  /** Until `work` has ended and nothing is left in flight. */
  async drive<T>(work: Promise<T>): Promise<T> {
    let hasEnded = false;
    const end = () => (hasEnded = true);
    work.then(end, end);
    for (let steps = 0, quietTurns = 0; !hasEnded || quietTurns < QUIET_TURNS; steps++) {
      must(quietTurns < HUNG_TURNS && steps < MAX_STEPS, 'every request ends');
      await nextTurn();
      const step = this.take();
      quietTurns = step ? 0 : quietTurns + 1;
      await step?.run();
    }
    return work;
  }

  private take(): Step | undefined {
    const own = this.waiting.filter(({ owner }) => owner === this.lastOwner);
    const step = this.random.pick(own.length > 0 && this.random.chance(this.stickiness) ? own : this.waiting);
    if (!step) return undefined;
    this.lastOwner = step.owner;
    return this.waiting.splice(this.waiting.indexOf(step), 1)[0];
  }
}
