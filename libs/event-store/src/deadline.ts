const GRACE_MS = 1000;

export interface Deadline {
  restart(): void;
  clear(): void;
}

/**
 * Calls `onLate` after `ms`. A settlement of many loads can hold the thread for longer, and timers then fire before the
 * answers that came meanwhile are read. So the last second is counted only once the thread is free.
 */
export function deadline(ms: number, onLate: () => void): Deadline {
  let grace: NodeJS.Timeout | undefined;
  const graceMs = Math.min(GRACE_MS, ms / 2);
  const timer = setTimeout(() => (grace = setTimeout(onLate, graceMs)), ms - graceMs);
  return {
    restart() {
      clearTimeout(grace);
      timer.refresh();
    },
    clear() {
      clearTimeout(grace);
      clearTimeout(timer);
    },
  };
}
