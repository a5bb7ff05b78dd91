import {
  at,
  type Document,
  type Fault,
  Faults,
  type Month,
  parseStored,
  parseWith,
  Refusal,
  tryParse,
  type Where,
} from '@porteo/kernel';
import { isCoded, type Message, message } from '@porteo/messages';
import { type Terms, termsSchema } from './terms';

/** The terms that hold from a month on, where `''` is those first agreed, or else the notices. */
type Part = Month | typeof NOTICES;
export const NOTICES = Symbol('notices');

/** How the rules for input are applied while a contract is put together. Every such rule goes through here. */
export interface Admission {
  /** Reads `changed`, which is the document `whole` without the loads that have been read already. */
  terms(from: Month, changed: Document, whole: Document): Terms;
  check(part: Part, rule: (faults: Faults) => void): void;
  limit(count: number, max: number, fault: () => Message): void;
}

/** For input: every rule applies. */
export const STRICT: Admission = {
  terms: (_, changed) => parseWith(termsSchema, changed),
  check(_, rule) {
    const faults = new Faults();
    rule(faults);
    faults.throwIfAny();
  },
  limit(count, max, fault) {
    if (count > max) throw new Refusal(fault(), 'too-large');
  },
};

/** For what is on file: no rule applies, so one that is added or tightened stops no contract. */
export const STORED: Admission = {
  terms: (_, changed) => parseStored(termsSchema, changed),
  check: () => undefined,
  limit: () => undefined,
};

export function placeOfVersion(from: Month): Where {
  return from ? message('at-amendment', { from }) : undefined;
}

/** Keeps every fault, without the cap of a refusal. */
class AllFaults extends Faults {
  readonly list: Fault[] = [];

  override get count(): number {
    return this.list.length;
  }

  override add(where: Where, what: Fault): void {
    this.list.push(at(where, what));
  }
}

/** Notes every rule that a contract breaks, so that a change can be judged by what it adds to them. */
export class FaultSurvey implements Admission {
  private readonly byPart = new Map<Part, AllFaults>();
  /** By the limit's sentence. */
  private readonly excesses = new Map<string, { count: number; fault: Message }>();

  get isClean(): boolean {
    return this.excesses.size === 0 && [...this.byPart.values()].every(({ list }) => list.length === 0);
  }

  terms(from: Month, changed: Document, whole: Document): Terms {
    this.check(from, (faults) =>
      tryParse(termsSchema, whole).faults.forEach((each) => faults.add(undefined, each)),
    );
    return parseStored(termsSchema, changed);
  }

  check(part: Part, rule: (faults: Faults) => void): void {
    if (!this.byPart.has(part)) this.byPart.set(part, new AllFaults());
    rule(this.byPart.get(part)!);
  }

  limit(count: number, max: number, faultOf: () => Message): void {
    if (count <= max) return;
    const fault = faultOf();
    this.excesses.set(fault.message, { count, fault });
  }

  /** @throws Refusal with the faults that `before` did not have. */
  refuseAddedTo(before: FaultSurvey): void {
    for (const [limit, { count, fault }] of this.excesses)
      if (count > (before.excesses.get(limit)?.count ?? 0)) throw new Refusal(fault, 'too-large');
    const added = new Faults();
    for (const [part, { list }] of this.byPart) {
      const excused = new Map<string, number>();
      for (const key of before.faultsIn(part).map(keyOf)) excused.set(key, (excused.get(key) ?? 0) + 1);
      for (const fault of list) {
        const left = excused.get(keyOf(fault)) ?? 0;
        if (left > 0) excused.set(keyOf(fault), left - 1);
        else added.add(part === NOTICES ? undefined : placeOfVersion(part), fault);
      }
      // Later versions of the terms would only repeat them.
      added.throwIfAny();
    }
  }

  /** An amendment inherits the faults of the terms that it amends. */
  private faultsIn(part: Part): Fault[] {
    const inForce =
      part === NOTICES ? part : [...this.byPart.keys()].findLast((from) => from !== NOTICES && from <= part)!;
    return this.byPart.get(inForce)?.list ?? [];
  }
}

/** Without nested messages, such as a hint, which may change while the fault stays. */
function keyOf({ where, code, params }: Fault): string {
  return JSON.stringify([where, code, Object.values(params).filter((value) => !isCoded(value))]);
}
