import { Decimal } from '@porteo/kernel';
import { hasName, message, monthText, nameOf, nameOrKey, worded } from '@porteo/messages';
import type { Study } from '@porteo/study';

/** One value of the study file, named in Spanish. */
export interface Input {
  group: string;
  label: string;
  /** As the file spells it. */
  field: string;
  value: Decimal | string;
}

/** The fields whose keys are users' own names. */
const NAMED_ENTRIES = ['sources', 'periods'];
const NAMED_VALUES = ['loadsKw', 'sourcesKw', 'regions'];
const CHOICES = ['losses', 'kind', 'generation', 'qLimits'];

interface Place {
  field: string;
  group: string[];
  parent: string;
}

/** Every input but the elements and the interpretations, which have tables of their own. Defaults are included. */
export function inputsOf({ loads, transmission, ...general }: Study): Input[] {
  const top = { field: '', group: [], parent: '' };
  return [
    ...fieldsOf({ ...general, name: undefined, interpretations: undefined }, top),
    ...loads.flatMap(({ id, ...load }) =>
      fieldsOf(load, {
        field: `loads.${id}.`,
        group: [worded(message('study-inputs-of-load', { load: id }), 'es')],
        parent: '',
      }),
    ),
    ...fieldsOf({ transmission: transmission && { ...transmission, elements: undefined } }, top),
  ];
}

/** A group's own values come before its subgroups, so that each group is listed once. */
function fieldsOf(fields: object, place: Place): Input[] {
  const inputs = Object.entries(fields).flatMap(([key, value]) =>
    value === undefined ? [] : inputsAt(key, value, place),
  );
  const own = groupOf(place);
  return [...inputs.filter(({ group }) => group === own), ...inputs.filter(({ group }) => group !== own)];
}

function inputsAt(key: string, value: unknown, place: Place): Input[] {
  const field = place.field + key;
  if (typeof value !== 'object' || Decimal.isDecimal(value)) {
    const qualified = `${place.parent}.${key}`;
    const label = nameOrKey('studyField', hasName('studyField', qualified) ? qualified : key, 'es');
    return [{ group: groupOf(place), label, field, value: valueOf(key, value) }];
  }
  const entries = Object.entries(value ?? {}).filter(([, each]) => each !== undefined) as [string, object][];
  if (NAMED_VALUES.includes(key)) {
    const label = nameOrKey('studyField', key, 'es');
    return entries.map(([name, each]) => ({
      group: groupOf(place),
      label: `${label}: ${name}`,
      field: `${field}.${name}`,
      value: valueOf(key, each),
    }));
  }
  const within = (path: string, name = ''): Place => {
    const title = hasName('studyGroup', key)
      ? nameOf('studyGroup', key, 'es')
      : key === 'cmcTrans'
        ? 'CMCtrans'
        : '';
    return {
      field: `${path}.`,
      parent: key,
      group: title ? [...place.group, `${title} ${name}`.trim()] : place.group,
    };
  };
  if (Array.isArray(value))
    return entries.flatMap(([, each], at) => fieldsOf(each, within(`${field}[${at}]`, String(at + 1))));
  if (NAMED_ENTRIES.includes(key))
    return entries.flatMap(([name, each]) => fieldsOf(each, within(`${field}.${name}`, name)));
  return fieldsOf(value ?? {}, within(field));
}

function groupOf({ group }: Place): string {
  return group.join(' · ') || worded(message('study-inputs-general'), 'es');
}

function valueOf(key: string, value: unknown): Input['value'] {
  if (Decimal.isDecimal(value)) return value;
  const text = String(value);
  if (key === 'pricesOf' || key === 'from') return monthText(text, 'es');
  if (key === 'scenario') return nameOrKey('studyScenario', text, 'es');
  return CHOICES.includes(key) ? nameOrKey('studyChoice', text, 'es') : text;
}
