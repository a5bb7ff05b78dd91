import type { NameIn, NameTable } from './names';

export type Params = Readonly<Record<string, unknown>>;

/** What is stored and passed around in place of a sentence. */
export interface Coded {
  code: string;
  params: Params;
}

type Value = string | number | Coded;

interface FormatInputs {
  quote: unknown;
  quotes: readonly unknown[];
  number: string | number;
  month: string;
  date: string;
  list: readonly Value[];
  and: readonly Value[];
  or: readonly Value[];
  sentences: readonly Coded[];
}

export type Format = keyof FormatInputs;

type InputOf<F> = F extends Format ? FormatInputs[F] : F extends NameTable ? NameIn<F> : never;

type ParamOf<Inside extends string> = Inside extends `${infer Name}|${string}`
  ? Record<Name, number>
  : Inside extends '' | `${string}${' ' | '"' | '…' | ','}${string}`
    ? unknown
    : Inside extends `${infer Name}?`
      ? Partial<Record<Name, Coded>>
      : Inside extends `${infer Name}:${infer F}`
        ? Record<Name, InputOf<F>>
        : Record<Inside, Value>;

/** The parameters that a template names. `unknown` where it names none. */
export type ParamsOf<Template extends string> = Template extends `${string}{${infer Inside}}${infer Rest}`
  ? ParamOf<Inside> & ParamsOf<Rest>
  : unknown;

export interface Placeholder {
  name: string;
  format?: Format | NameTable;
  optional?: boolean;
  /** For 1, and for any other number. */
  forms?: readonly string[];
}

const PLACEHOLDER = /(\{\w+(?:\?|:\w+|\|[^{}|]*\|[^{}|]*)?\})/;

const parsed = new Map<string, readonly (string | Placeholder)[]>();

/** A template's plain text and placeholders, in order. */
export function partsOf(template: string): readonly (string | Placeholder)[] {
  let parts = parsed.get(template);
  if (!parts) {
    parts = template.split(PLACEHOLDER).map((part, at) => (at % 2 ? placeholderOf(part.slice(1, -1)) : part));
    parsed.set(template, parts);
  }
  return parts;
}

function placeholderOf(inside: string): Placeholder {
  const [head = '', ...forms] = inside.split('|');
  if (forms.length > 0) return { name: head, forms };
  if (head.endsWith('?')) return { name: head.slice(0, -1), optional: true };
  const [name = '', format] = head.split(':');
  return { name, format: format as Placeholder['format'] };
}
