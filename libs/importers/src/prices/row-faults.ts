import { Faults, Refusal } from '@porteo/kernel';

/** So many rows with one cause are still named one by one. */
const MAX_NAMED = 5;

/** The faults of a table's rows. A cause that explains many of them is said once, with their count. */
export class RowFaults {
  private readonly named: { cause: string; where: string; message: string }[] = [];
  private readonly causes = new Map<string, { count: number; last: string }>();

  add(cause: string, where: string, message: string): void {
    const count = (this.causes.get(cause)?.count ?? 0) + 1;
    this.causes.set(cause, { count, last: where });
    if (count <= MAX_NAMED) this.named.push({ cause, where, message });
  }

  /** Keeps a `Refusal`. Any other error is thrown on. */
  absorb(cause: string, where: string, error: unknown): void {
    if (!(error instanceof Refusal)) throw error;
    this.add(cause, where, error.message);
  }

  throwIfAny(): void {
    const faults = new Faults();
    const said = new Set<string>();
    for (const { cause, where, message } of this.named) {
      if (said.has(cause)) continue;
      faults.add(where, message);
      const { count, last } = this.causes.get(cause)!;
      if (count <= MAX_NAMED) continue;
      faults.add(last, `this is the last of ${count} faults like the one above.`);
      said.add(cause);
    }
    faults.throwIfAny();
  }
}
