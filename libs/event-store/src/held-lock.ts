const CHECK_MS = 1000;

export interface Lock {
  /** Aborts, with the reason, once another process may have the lock. Releasing it does not abort this. */
  lost: AbortSignal;
  release(): Promise<void>;
}

/** A lock that is held for as long as `check` passes. It does not keep the process alive by its checks. */
export class HeldLock implements Lock {
  private readonly loss = new AbortController();
  private readonly timer = setTimeout(() => void this.watch(), CHECK_MS).unref();
  private released?: Promise<void>;
  readonly lost = this.loss.signal;

  constructor(
    private readonly check: () => unknown,
    private readonly free: () => unknown,
  ) {}

  lose(reason: unknown): void {
    if (this.released) return;
    void this.release();
    this.loss.abort(reason);
  }

  release(): Promise<void> {
    clearTimeout(this.timer);
    return (this.released ??= Promise.resolve().then(async () => void (await this.free())));
  }

  private async watch(): Promise<void> {
    try {
      await this.check();
      if (!this.released) this.timer.refresh();
    } catch (error) {
      this.lose(error);
    }
  }
}
