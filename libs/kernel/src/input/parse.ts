import type * as z from 'zod';
import { type Message, message, verbatim } from '@porteo/messages';
import { EXPECTATIONS } from './fields';
import { suggestion } from './names';
import { at, type Fault, Faults } from './refusal';

type Issue = z.core.$ZodRawIssue;

const MAX_UNKNOWN_FIELDS = 5;
const SHAPES = {
  object: 'a-mapping',
  record: 'a-mapping',
  array: 'a-list',
  tuple: 'a-list',
  boolean: 'a-boolean',
  string: 'a-string',
  number: 'a-number',
} as const;

/** Reads `value` by `schema`, or refuses it with every fault and its field. */
export function parseWith<T>(schema: z.ZodType<T>, value: unknown): T {
  const outcome = tryParse(schema, value);
  const faults = new Faults();
  for (const fault of outcome.faults) faults.add(undefined, fault);
  faults.throwIfAny();
  return outcome.data as T;
}

/** The same without refusing, and with every fault however many there are. */
export function tryParse<T>(schema: z.ZodType<T>, value: unknown): { data?: T; faults: Fault[] } {
  // zod lets an issue have only a text, so the messages are kept here, and the text is their place in this list.
  const found: Message[][] = [];
  const result = schema.safeParse(value, { error: (issue) => `#${found.push(messagesFor(issue)) - 1}` });
  const messagesOf = (issue: z.core.$ZodIssue): Message[] => {
    if (issue.code === 'invalid_key' && issue.issues[0]) return messagesOf(issue.issues[0]);
    if (issue.code === 'custom' && issue.params?.fault) return [issue.params.fault as Message];
    return found[Number(/^#(\d+)$/.exec(issue.message)?.[1])] ?? [verbatim(issue.message)];
  };
  const faults = (result.error?.issues ?? []).flatMap((issue) =>
    messagesOf(issue).map((each) => at(fieldName(issue.path), each)),
  );
  return { data: result.data, faults };
}

function fieldName(path: readonly PropertyKey[]): string {
  const steps = path.map((step) =>
    typeof step === 'number' ? `[${step}]` : `.${String(step).slice(0, 100)}`,
  );
  return steps.join('').replace(/^\./, '');
}

function messagesFor(issue: Issue): Message[] {
  if (issue.code !== 'unrecognized_keys')
    return [messageFor(issue) ?? message('field-not-valid', { value: issue.input })];
  const fields = Object.keys((issue.inst as z.ZodObject).shape);
  return issue.keys.slice(0, MAX_UNKNOWN_FIELDS).map((name) =>
    message('unknown-field', {
      name,
      hint: suggestion(name, fields) ?? message('known-fields', { fields }),
    }),
  );
}

function messageFor(issue: Issue): Message | undefined {
  switch (issue.code) {
    case 'invalid_type': {
      const shape = SHAPES[issue.expected as keyof typeof SHAPES] as (typeof SHAPES)['object'] | undefined;
      return shape && notExpected(issue.input, message(shape));
    }
    case 'invalid_value':
      return notOneOf(issue.input, issue.values);
    case 'invalid_union': {
      const expected = issue.inst && EXPECTATIONS.get(issue.inst);
      if (expected) return notExpected(issue.input, expected);
      if (!issue.discriminator || !Array.isArray(issue.options)) return undefined;
      return notOneOf((issue.input as Record<string, unknown>)[issue.discriminator], issue.options);
    }
    case 'too_big':
    case 'too_small': {
      if (!Array.isArray(issue.input)) return undefined;
      const [code, limit] =
        issue.code === 'too_big'
          ? (['too-many-entries', issue.maximum] as const)
          : (['too-few-entries', issue.minimum] as const);
      return message(issue.exact ? 'wrong-entry-count' : code, {
        count: issue.input.length,
        limit: Number(limit),
      });
    }
    default:
      return undefined;
  }
}

function notExpected(value: unknown, expected: Message): Message {
  return value === undefined
    ? message('field-missing', { expected })
    : message('field-is-not', { value, expected });
}

function notOneOf(value: unknown, options: readonly unknown[]): Message {
  const choices = options.map(String);
  if (value === undefined) return message('choice-missing', { choices });
  const hint = typeof value === 'string' ? suggestion(value, choices) : undefined;
  return message('not-a-choice', { value, choices, hint });
}
