import type { Runtime } from '../runtime/runtime.module';
import type { Settings } from '../runtime/settings';
import { BackgroundThread } from './background-thread';
import type { ThreadData } from './messages';
import { RequestThreads } from './request-threads';

const CLOCK_TICK_MS = 50;

/** Every thread of a process beside the main one. */
export class Threads {
  readonly requests: RequestThreads;
  readonly background: BackgroundThread[] = [];
  /** For the main thread's modules, which must not start what runs elsewhere. */
  readonly mainSettings: Settings;
  private readonly clock?: Float64Array;
  private readonly ticks?: NodeJS.Timeout;

  /** `now` is a clock of the service's own, such as the demo's. */
  constructor(
    private readonly runtime: Runtime,
    private readonly now?: () => Date,
  ) {
    const { settings, log } = runtime;
    const { roles, autoCloseDays } = settings;
    if (now) {
      this.clock = new Float64Array(new SharedArrayBuffer(Float64Array.BYTES_PER_ELEMENT));
      this.ticks = setInterval(() => this.tick(), CLOCK_TICK_MS).unref();
    }
    this.requests = new RequestThreads(runtime, () => this.dataWith({ rateLimit: undefined }, true));
    // Apart, so that a long close delays no bank.
    if (roles.includes('projector'))
      this.background.push(new BackgroundThread('projector', this.dataWith({ roles: ['projector'] }), log));
    if (roles.includes('settlement') && autoCloseDays !== undefined)
      this.background.push(new BackgroundThread('auto-close', this.dataWith({ roles: ['settlement'] }), log));
    const mainRoles = roles.filter((role) => role !== 'projector');
    this.mainSettings = { ...settings, roles: mainRoles, autoCloseDays: undefined };
  }

  /** The background threads stop with the other workers. */
  stop(): Promise<void> {
    return this.requests.stop().finally(() => clearInterval(this.ticks));
  }

  private tick(): void {
    if (this.clock) this.clock[0] = this.now!().getTime();
  }

  private dataWith(changes: Partial<Settings>, answersRequests = false): ThreadData {
    this.tick();
    const { webhookAllow, kafka, ...settings } = { ...this.runtime.settings, ...changes };
    return { settings, clock: this.clock, answersRequests };
  }
}
