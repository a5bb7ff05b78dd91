import type * as z from 'zod';
import { EXPECTATIONS, STORED_FORMS } from './fields';
import { parseWith } from './parse';

const derived = new WeakMap<z.ZodType, z.ZodType>();

/**
 * Reads a document that is on file. It was admitted by the rules of its day, so today's limits, ranges, patterns and
 * refinements do not apply. It still refuses what it cannot understand: an unknown field, kind or choice, a missing
 * field, a value of another type, or a list of another fixed length.
 */
export function parseStored<T>(schema: z.ZodType<T>, value: unknown): T {
  return parseWith(storedFormOf(schema) as z.ZodType<T>, value);
}

function storedFormOf(given: z.core.$ZodType): z.ZodType {
  const schema = given as z.ZodType;
  let form = STORED_FORMS.get(schema) ?? derived.get(schema);
  if (!form) derived.set(schema, (form = withoutChecks(schema)));
  return form;
}

function withoutChecks(schema: z.ZodType): z.ZodType {
  const { def } = (schema as unknown as z.core.$ZodTypes)._zod;
  const checks = def.checks?.filter((check) => check._zod.def.check === 'length_equals');
  return schema.clone({ ...def, ...partsOf(def), checks });
}

function partsOf(def: z.core.$ZodTypes['_zod']['def']): object {
  switch (def.type) {
    case 'optional':
    case 'nullable':
    case 'default':
    case 'prefault':
      return { innerType: storedFormOf(def.innerType) };
    case 'pipe':
      // A scalar without a stored form keeps its own input schema, by which its faults are worded.
      return EXPECTATIONS.has(def.in) ? {} : { in: storedFormOf(def.in), out: storedFormOf(def.out) };
    case 'array':
      return { element: storedFormOf(def.element) };
    case 'record':
      return { keyType: storedFormOf(def.keyType), valueType: storedFormOf(def.valueType) };
    case 'union':
      return { options: def.options.map(storedFormOf) };
    case 'object':
      return {
        shape: Object.fromEntries(
          Object.entries(def.shape).map(([name, part]) => [name, storedFormOf(part)]),
        ),
      };
    default:
      return {};
  }
}
