import { Faults, Refusal, type Where } from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';

/** So many rows with one cause are still named one by one. */
const MAX_NAMED = 5;

/** The faults of a table's rows. A cause, which is one code in one column, is said once if it explains many of them. */
export class RowFaults {
  private readonly named: { cause: string; where: Where; fault: Message }[] = [];
  private readonly causes = new Map<string, { count: number; last: Where }>();

  add(where: Where, fault: Message): void {
    const { column } = fault.params;
    const cause = typeof column === 'string' ? `${fault.code} ${column}` : fault.code;
    const count = (this.causes.get(cause)?.count ?? 0) + 1;
    this.causes.set(cause, { count, last: where });
    if (count <= MAX_NAMED) this.named.push({ cause, where, fault });
  }

  /** Keeps a `Refusal`. Any other error is thrown on. */
  absorb(where: Where, error: unknown): void {
    if (!(error instanceof Refusal)) throw error;
    for (const fault of error.faults) this.add(where, fault);
  }

  throwIfAny(): void {
    const faults = new Faults();
    const said = new Set<string>();
    for (const { cause, where, fault } of this.named) {
      if (said.has(cause)) continue;
      faults.add(where, fault);
      const { count, last } = this.causes.get(cause)!;
      if (count <= MAX_NAMED) continue;
      faults.add(last, message('last-of-like-faults', { count }));
      said.add(cause);
    }
    faults.throwIfAny();
  }
}
