import type { Writable } from 'node:stream';

const CHECK_MS = 1000;
const CHECKS_PER_HEARTBEAT = 15;
const RECONNECT_MS = 2000;
export const MAX_UNSENT_BYTES = 256 * 1024;

/** One client's server-sent events. A client that does not read is dropped, and starts afresh when it reconnects. */
export class EventStream {
  private checks = 0;

  /** `isAllowed` is asked every second. The stream ends where it says no, or cannot say. */
  constructor(
    private readonly response: Writable,
    private readonly isAllowed: () => Promise<boolean>,
  ) {
    const timer = setInterval(() => void this.check(), CHECK_MS);
    response.once('close', () => clearInterval(timer));
    this.write(`retry: ${RECONNECT_MS}\n\n`);
  }

  send(event: string, data: object): void {
    this.write(`event: ${event}\ndata: ${JSON.stringify(data)}\n\n`);
  }

  end(): void {
    // An orderly end would wait for a client that has stopped reading.
    if (this.response.writableNeedDrain) this.response.destroy();
    else this.response.end();
  }

  private async check(): Promise<void> {
    if (!(await this.isAllowed().catch(() => false))) this.end();
    else if (++this.checks % CHECKS_PER_HEARTBEAT === 0) this.write(': heartbeat\n\n');
  }

  private write(text: string): void {
    const { response } = this;
    if (response.writableEnded || response.destroyed) return;
    if (response.writableLength > MAX_UNSENT_BYTES) response.destroy();
    else response.write(text);
  }
}
