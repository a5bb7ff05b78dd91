/** Runs work one at a time for each key, in the order asked. */
export class Turns {
  private readonly lasts = new Map<string, Promise<unknown>>();

  take<T>(key: string, work: () => Promise<T>): Promise<T> {
    const result = this.lasts.get(key)?.then(work) ?? work();
    const release = (): void => {
      if (this.lasts.get(key) === last) this.lasts.delete(key);
    };
    const last = result.then(release, release);
    this.lasts.set(key, last);
    return result;
  }
}
