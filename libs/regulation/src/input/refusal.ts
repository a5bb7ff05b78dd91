/** One thing that is wrong with an input. */
export interface Fault {
  /** The file, and the row or field in it. */
  where?: string;
  /** What is wrong, with the offending value, and what to do about it. */
  message: string;
}

/**
 * `invalid`: the input is wrong in itself. `conflict`: it does not fit what is stored, or something is
 * missing. `unknown`: it names something that does not exist. `too-large`: it is past a stated limit.
 */
export type RefusalKind = 'invalid' | 'conflict' | 'unknown' | 'too-large';

export const MAX_FAULTS_SHOWN = 20;
const MAX_QUOTED_LENGTH = 60;

export function describeFault({ where, message }: Fault): string {
  return where ? `${where}: ${message}` : message;
}

/** The one error that users are meant to see. Anything else that is thrown is our own defect. */
export class Refusal extends Error {
  readonly faults: readonly Fault[];

  constructor(
    faults: string | Fault | readonly Fault[],
    readonly kind: RefusalKind = 'invalid',
    /** Faults that were counted and not kept. */
    readonly omitted = 0,
  ) {
    const list = typeof faults === 'string' ? [{ message: faults }] : 'message' in faults ? [faults] : faults;
    const lines = [...list.map(describeFault), ...(omitted > 0 ? [`and ${omitted} more`] : [])];
    // No user is shown its stack, and to capture one is most of the cost of refusing a batch's every reading.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super(lines.length === 1 ? lines[0] : [`${list.length + omitted} faults`, ...lines].join('\n  '));
    Error.stackTraceLimit = stackTraceLimit;
    this.name = 'Refusal';
    this.faults = list;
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

  add(where: string | undefined, message: string): void {
    const fault = where ? { where, message } : { message };
    const text = describeFault(fault);
    if (this.kept.has(text)) return;
    if (this.kept.size < MAX_FAULTS_SHOWN) this.kept.set(text, fault);
    else this.omitted++;
  }

  /** Takes over the faults of a refusal, under `where` if given. Any other error is thrown on. */
  absorb(error: unknown, where?: string): void {
    if (!(error instanceof Refusal)) throw error;
    if (error.kind === 'too-large' && this.kind === 'invalid') this.kind = error.kind;
    for (const fault of error.faults)
      this.add([where, fault.where].filter(Boolean).join(', '), fault.message);
    this.omitted += error.omitted;
  }

  attempt<T>(work: () => T, where?: string): T | undefined {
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

/** A user's value, fit for a message: in quotes, cut short, and with control characters escaped. */
export function quote(value: unknown): string {
  const text = typeof value === 'string' ? value : jsonOf(value);
  const short = text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text;
  return typeof value === 'string' ? JSON.stringify(short) : short;
}

function jsonOf(value: unknown): string {
  try {
    return JSON.stringify(value) ?? 'nothing';
  } catch {
    // It is nested too deeply for the stack.
    return Array.isArray(value) ? '[…]' : '{…}';
  }
}
