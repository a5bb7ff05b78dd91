import * as z from 'zod';
import { amendmentSchema, INTERPRETATIONS, noticeSchema, termsSchema } from '@porteo/regulation';
import { noticeForms } from '../apps/dashboard/src/notices/notice-parts';
import { amendmentParts } from '../apps/dashboard/src/terms/amendment-parts';
import { contractSections } from '../apps/dashboard/src/terms/contract-parts';
import { describeAmendment } from '../apps/dashboard/src/terms/describe-amendment';
import { mergePatch, patchBetween } from '../apps/dashboard/src/terms/document';
import { type Part, partsOf, withPart } from '../apps/dashboard/src/terms/part';
import { withTables } from '../apps/dashboard/src/terms/parties';
import { partySections } from '../apps/dashboard/src/terms/party-parts';
import { patchOf, termsBefore } from '../apps/dashboard/src/what-if/trials';

const jsonOf = (schema: z.ZodType): any => z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' });

/** Each field's path, with its values where it is a choice. */
function fieldsOf(schema: any, path: string[] = []): [string, string[]?][] {
  const variants = (schema.oneOf ?? schema.anyOf ?? []).filter((each: any) => each.properties);
  if (variants.length > 0) return variants.flatMap((each: any) => fieldsOf(each, path));
  if (schema.properties)
    return Object.entries(schema.properties).flatMap(([name, each]) => fieldsOf(each, [...path, name]));
  const values = schema.type === 'boolean' ? [true, false] : (schema.enum ?? schema.items?.enum);
  return [[path.join('.'), values?.map(String).sort()]];
}

function expectForm(parts: Part[], schema: unknown, apart: RegExp) {
  const fields = fieldsOf(schema).filter(([path]) => !apart.test(path));
  const entered = parts.filter(({ path }) => !apart.test(path));
  expect(entered.map(({ path }) => path).sort()).toEqual([...new Set(fields.map(([path]) => path))].sort());
  for (const [path, values] of fields.filter(([, values]) => values)) {
    const { choices } = parts.find((part) => part.path === path) as Part & { choices: string[][] };
    expect([path, choices.map(([value]) => value).sort()]).toEqual([path, values]);
  }
}

describe('the forms have every field and choice that the service takes', () => {
  const { loads, socios } = termsSchema.in.shape;

  test('of the terms', () => {
    expectForm(partsOf(contractSections()), jsonOf(termsSchema.in), /^(loads|socios)$/);
    expectForm(partsOf(partySections('loads')), jsonOf(loads.valueType), /^$/);
    expectForm(partsOf(partySections('socios')), jsonOf(socios.unwrap().valueType), /^price\.amount\./);
    expectForm(amendmentParts(), jsonOf(amendmentSchema), /^(terms|finding)$/);
  });

  test('with the usual interpretation first', () => {
    const firsts = partsOf(contractSections()).flatMap((part) =>
      part.kind === 'choice' && part.path.startsWith('interpretations.') ? part.choices[0]![0] : [],
    );
    expect(firsts).toEqual(Object.values(INTERPRETATIONS).map(({ values }) => String(values[0])));
  });

  test.each(noticeSchema.options.map((schema) => [schema.shape.kind.value, schema] as const))(
    'of a notice of %s',
    (kind, schema) =>
      expectForm(noticeForms({ meters: [], breaches: [] })[kind].parts, jsonOf(schema), /^kind$/),
  );
});

test("changing a convenio's kind drops the other kind's fields, and the patch removes them", () => {
  const parts = partsOf(contractSections());
  const before = {
    convenio: { kind: 'M1', losses: 'paid', m: { amount: 0.04, pricesOf: '2024-06' } },
    loads: { 'a.1': { priority: 1 } },
  };
  const after = withPart(
    before,
    parts.find(({ path }) => path === 'convenio.kind')!,
    'N1',
    parts,
  );
  const patch = patchBetween(before, { ...after, loads: { 'a.1': { priority: '1' } } });
  expect(patch).toEqual({ convenio: { kind: 'N1', m: null } });
  expect(mergePatch(before, patch)).toEqual(after);
});

test('a sheet of socios prices those that the loads named, by id or name', () => {
  const terms = withTables({}, { loads: { a: {} }, socios: { 'Acería Sur': { loads: ['a'] } } });
  const price = { kind: 'discount', percent: '10' };
  expect(withTables(terms, { loads: null, socios: { sur: { name: 'ACERIA SUR', price } } }).socios).toEqual({
    'Acería Sur': { name: 'ACERIA SUR', loads: ['a'], price },
  });
});

test('a row of the simulation changes what the earlier rows leave, and equal rows stay two', () => {
  const row = (month: string, terms = {}) => ({ lever: 'carryOver', party: '', month, terms });
  const view = { terms: { bank: { carryOverKwh: 1 } }, amendments: [] } as any;
  const trials = [row('2025-06'), row('2025-03', { bank: { carryOverKwh: '5' } })];
  expect(termsBefore(view, trials, 0)).toEqual({ bank: { carryOverKwh: '5' } });
  expect(termsBefore(view, trials, 1)).toEqual(view.terms);
  const sale = { ...row('2025-06'), notice: { kind: 'sale', month: '2025-06' } };
  expect(new Set(patchOf([sale, sale]).notices.map(({ id }) => id)).size).toBe(2);
});

test('an amendment is told in words', () => {
  const amendment = { from: '2025-07', terms: { loads: { bombeo: { capacityKw: '1958' } } } };
  expect(describeAmendment(amendment, (id) => id.toUpperCase())).toEqual([
    'Potencia convenida, BOMBEO: 1,958\u00a0kW, desde julio de 2025',
  ]);
});
