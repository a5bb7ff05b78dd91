/** Runs tasks until one ends or `signal` aborts. It then stops the others, and waits for them. */
export async function together(
  signal: AbortSignal,
  tasks: readonly ((signal: AbortSignal) => Promise<void>)[],
): Promise<void> {
  const ended = new AbortController();
  const shared = AbortSignal.any([signal, ended.signal]);
  const running = tasks.map((task) => task(shared));
  try {
    await Promise.race(running);
  } finally {
    ended.abort();
    await Promise.allSettled(running);
  }
}
