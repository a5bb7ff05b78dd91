import {
  CodedError,
  type Coded,
  codeOnly,
  type Language,
  type Message,
  message,
  type Place,
  placeText,
  verbatim,
  worded,
} from '@porteo/messages';
import { suggestion } from './names';

/** One thing that is wrong with an input: what, with the offending value, and what to do about it. */
export interface Fault extends Message {
  /** The file, and the row or field in it. */
  where?: string;
  /** The steps of `where`, if any of them has a wording, as "row 3" has. */
  place?: Place;
}

/** A name as the user wrote it, a message such as "row 3", or several of them from the outside in. */
export type Where = string | Coded | undefined | readonly Where[];

/** What a program that knows no codes may pass. The types refuse it, so that no fault of ours lacks its Spanish. */
type Uncoded = string | { where?: string; message: string };

/**
 * `invalid`: the input is wrong in itself. `conflict`: it does not fit what is stored, or something is
 * missing. `unknown`: it names something that does not exist. `too-large`: it is past a stated limit.
 */
export type RefusalKind = 'invalid' | 'conflict' | 'unknown' | 'too-large';

export const MAX_FAULTS_SHOWN = 20;

/** Puts a message, or a fault that already has a place, under `where`. */
export function at(where: Where, what: Fault): Fault {
  const { code, params, message: sentence } = what;
  const place = stepsOf([where, what.place ?? what.where]);
  if (place.length === 0) return { code, params, message: sentence };
  const hasWording = place.some((step) => typeof step !== 'string');
  return { where: placeText(place, 'en'), ...(hasWording && { place }), code, params, message: sentence };
}

function stepsOf(where: Where): (string | Coded)[] {
  if (!where) return [];
  if (typeof where === 'string') return [where];
  return 'code' in where ? [codeOnly(where)] : where.flatMap(stepsOf);
}

function faultOf(given: Fault | Uncoded): Fault {
  if (typeof given === 'string') return verbatim(given);
  return 'code' in given ? given : at(given.where, verbatim(given.message));
}

/** In English. */
export function describeFault({ where, message: sentence }: Pick<Fault, 'where' | 'message'>): string {
  return where ? `${where}: ${sentence}` : sentence;
}

export function faultText(fault: Fault, language: Language): string {
  if (language === 'en') return describeFault(fault);
  const where = fault.place ? placeText(fault.place, language) : fault.where;
  return describeFault({ where, message: worded(fault, language) });
}

/** A fault and its place as one message. */
export function faultMessage(fault: Fault): Message {
  const { where, place, code, params, message: sentence } = fault;
  return where
    ? message('fault-at', { place: place ?? [where], fault })
    : { code, params, message: sentence };
}

function describeFaults(faults: readonly Fault[], omitted: number, language: Language): string {
  const lines = faults.map((fault) => faultText(fault, language));
  if (omitted > 0) lines.push(worded(message('more-faults', { count: omitted }), language));
  if (lines.length === 1) return lines[0]!;
  return [worded(message('fault-count', { count: faults.length + omitted }), language), ...lines].join(
    '\n  ',
  );
}

/** Bad input. Its `code` and `params` are those of its first fault. */
export class Refusal extends CodedError {
  readonly faults: readonly Fault[];

  constructor(
    faults: Fault | readonly Fault[],
    readonly kind: RefusalKind = 'invalid',
    /** Faults that were counted and not kept. */
    readonly omitted = 0,
  ) {
    const list = [faults].flat().map(faultOf);
    const { code, params } = list[0] ?? message('fault-count', { count: omitted });
    // No user is shown its stack, and to capture one is most of the cost of refusing a batch's every reading.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super({ code, params, message: describeFaults(list, omitted, 'en') });
    Error.stackTraceLimit = stackTraceLimit;
    this.name = 'Refusal';
    this.faults = list;
  }

  override textIn(language: Language): string {
    return describeFaults(this.faults, this.omitted, language);
  }

  /** All of it as one message, for a field or a sentence that has room for only one. */
  asMessage(): Message {
    const faults = this.faults.map(faultMessage);
    return faults.length === 1 ? faults[0]! : message('several-faults', { faults });
  }

  /** The same faults, under `where`. */
  within(where: Where): Refusal {
    return new Refusal(
      this.faults.map((fault) => at(where, fault)),
      this.kind,
      this.omitted,
    );
  }
}

/** Gathers faults so that they are reported together, up to a cap. */
export class Faults {
  private readonly kept = new Map<string, Fault>();
  private omitted = 0;

  constructor(private kind: RefusalKind = 'invalid') {}

  get count(): number {
    return this.kept.size + this.omitted;
  }

  add(where: Where, what: Fault): void {
    const fault = at(where, faultOf(what));
    const text = describeFault(fault);
    if (this.kept.has(text)) return;
    if (this.kept.size < MAX_FAULTS_SHOWN) this.kept.set(text, fault);
    else this.omitted++;
  }

  /** The hint for a fault that is about to be added, if it will be shown. Each costs a search through all the names. */
  suggestion(name: string, known: Iterable<string>): Message | undefined {
    return this.count < MAX_FAULTS_SHOWN ? suggestion(name, known) : undefined;
  }

  /** Takes over the faults of a refusal, under `where` if given. Any other error is thrown on. */
  absorb(error: unknown, where?: Where): void {
    if (!(error instanceof Refusal)) throw error;
    if (error.kind === 'too-large' && this.kind === 'invalid') this.kind = error.kind;
    for (const fault of error.faults) this.add(where, fault);
    this.omitted += error.omitted;
  }

  attempt<T>(work: () => T, where?: Where): T | undefined {
    try {
      return work();
    } catch (error) {
      this.absorb(error, where);
      return undefined;
    }
  }

  refusal(): Refusal {
    return new Refusal([...this.kept.values()], this.kind, this.omitted);
  }

  throwIfAny(): void {
    if (this.count > 0) throw this.refusal();
  }
}
