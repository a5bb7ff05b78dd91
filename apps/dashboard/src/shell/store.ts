/** A value that outlives any one page. */
export class Store<T> {
  private readonly listeners = new Set<(value: T) => void>();

  constructor(private current: T) {}

  get value(): T {
    return this.current;
  }

  set(value: T): void {
    this.current = value;
    for (const listener of [...this.listeners]) listener(value);
  }

  /** Answers with the way to stop listening. */
  listen(listener: (value: T) => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }
}

/** A value that the browser keeps. Where it refuses to, as in some private windows, it lasts until a reload. */
export function kept<T extends string>(
  where: 'localStorage' | 'sessionStorage',
  name: string,
  fallback: T,
): Store<T> {
  try {
    const storage = window[where];
    const store = new Store((storage.getItem(name) as T | null) ?? fallback);
    store.listen((value) => (value ? storage.setItem(name, value) : storage.removeItem(name)));
    return store;
  } catch {
    return new Store(fallback);
  }
}
