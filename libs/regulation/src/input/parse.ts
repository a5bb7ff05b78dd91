import type * as z from 'zod';
import { didYouMean } from './names';
import { Faults, quote } from './refusal';

const SHAPES: Record<string, string> = {
  object: 'a set of named fields',
  record: 'a set of named fields',
  array: 'a list',
  boolean: 'true or false',
};

/** Reads `value` by `schema`, or refuses it with every fault and its field. */
export function parseWith<T>(schema: z.ZodType<T>, value: unknown): T {
  const result = schema.safeParse(value, { error: messageFor });
  const faults = new Faults();
  for (const issue of result.error?.issues ?? []) faults.add(fieldName(issue.path), issue.message);
  faults.throwIfAny();
  return result.data as T;
}

function fieldName(path: readonly PropertyKey[]): string {
  const steps = path.map((step) =>
    typeof step === 'number' ? `[${step}]` : `.${String(step).slice(0, 100)}`,
  );
  return steps.join('').replace(/^\./, '');
}

function notOneOf(input: unknown, options: readonly unknown[]): string {
  const names = options.map(String);
  if (input === undefined) return `is missing. Give one of ${names.join(', ')}.`;
  return `${quote(input)} is not one of ${names.join(', ')}.${typeof input === 'string' ? didYouMean(input, names) : ''}`;
}

function messageFor(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case 'invalid_type': {
      const shape = SHAPES[issue.expected] ?? `a ${issue.expected}`;
      return issue.input === undefined
        ? `is missing. Give ${shape}.`
        : `${quote(issue.input)} is not ${shape}.`;
    }
    case 'invalid_value':
      return notOneOf(issue.input, issue.values);
    case 'invalid_union': {
      if (!issue.discriminator || !Array.isArray(issue.options)) return undefined;
      return notOneOf((issue.input as Record<string, unknown>)[issue.discriminator], issue.options);
    }
    case 'invalid_key':
      return issue.issues[0]?.message;
    case 'too_big':
    case 'too_small': {
      if (!Array.isArray(issue.input)) return undefined;
      const bound = issue.code === 'too_big' ? `at most ${issue.maximum}` : `at least ${issue.minimum}`;
      return `has ${issue.input.length} entries. It takes ${issue.exact ? bound.replace(/^at \w+/, 'exactly') : bound}.`;
    }
    default:
      return undefined;
  }
}
