import type * as z from 'zod';
import { message } from '@porteo/messages';
import { isDocument } from './document';
import { SPELLINGS } from './fields';
import { foldName } from './names';
import { Refusal } from './refusal';

type Schema = z.core.$ZodType;

/**
 * A document with its choices, dates and months as `schema` spells them: `sin` becomes `SIN`, and `1 jun 2025`
 * becomes `2025-06-01`. It is stored so, and a notice that is sent again in another spelling is known for a repeat.
 * What cannot be respelled is left for the schema to refuse. A part of a document, such as a merge patch, will do.
 */
export function respelled<T>(schema: Schema, document: T): T {
  return respell(schema, document) as T;
}

function respell(schema: Schema, value: unknown): unknown {
  const spell = SPELLINGS.get(schema);
  if (spell)
    return typeof value === 'string' || typeof value === 'number' ? (spell(String(value)) ?? value) : value;
  const { def } = (schema as z.core.$ZodTypes)._zod;
  switch (def.type) {
    case 'optional':
    case 'nullable':
    case 'default':
    case 'prefault':
      return respell(def.innerType, value);
    case 'pipe':
      return respell(def.in, value);
    case 'enum':
      return choiceOf(Object.values(def.entries), value);
    case 'literal':
      return choiceOf(def.values, value);
    case 'boolean':
      return choiceOf([true, false], value);
    case 'array':
      return Array.isArray(value) ? value.map((item) => respell(def.element, item)) : value;
    case 'record':
      return respellFields(value, (key) => [String(respell(def.keyType, key)), def.valueType]);
    case 'object':
      return respellFields(value, (key) => {
        // A key may itself be a choice, as the period is in `Punta: 100`.
        const name = [key, key.toLowerCase()].find((each) => Object.hasOwn(def.shape, each));
        return name === undefined ? [key] : [name, def.shape[name]];
      });
    case 'union': {
      const option = 'discriminator' in def && optionOf(def.options, String(def.discriminator), value);
      return option ? respell(option, value) : value;
    }
    default:
      return value;
  }
}

function isSame(choice: unknown, typed: string): boolean {
  return foldName(String(choice)) === foldName(typed);
}

function choiceOf(choices: readonly unknown[], value: unknown): unknown {
  if (typeof value !== 'string' || choices.includes(value)) return value;
  return choices.find((choice) => isSame(choice, value)) ?? value;
}

function optionOf(options: readonly Schema[], discriminator: string, value: unknown): Schema | undefined {
  const kind = isDocument(value) && Object.entries(value).find(([key]) => isSame(discriminator, key))?.[1];
  if (typeof kind !== 'string') return undefined;
  return options.find(({ _zod }) =>
    [...(_zod.propValues?.[discriminator] ?? [])].some((each) => isSame(each, kind)),
  );
}

function respellFields(value: unknown, fieldOf: (key: string) => [string, Schema?]): unknown {
  if (!isDocument(value)) return value;
  const fields = new Map<string, unknown>();
  for (const [key, part] of Object.entries(value)) {
    const [name, schema] = fieldOf(key);
    if (fields.has(name)) throw new Refusal(message('field-given-twice', { name }));
    fields.set(name, schema ? respell(schema, part) : part);
  }
  return Object.fromEntries(fields);
}
