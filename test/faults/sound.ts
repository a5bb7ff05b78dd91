import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { ROOT } from '../support/needs';
import type { Api } from '../support/service';

// Sound inputs for the starter example, to be spoilt: one month, one source and one load.
export const starterFile = (name: string) => readFileSync(join(ROOT, 'examples/starter', name), 'utf8');

export const TERMS = parse(starterFile('contract.yaml'));
export const BASE = '/v1/contracts/my-plant';
export const MONTH = `${BASE}/months/2025-01`;
export const READING = { meter: 'MY-PLANT', start: '2025-02-01T00:00', minutes: 60, kwh: 100 };
export const THEIR_LINES = 'month,code,point,amount\n2025-01,CMIN,,"1,250.50"\n2025-01,ADMIN,PI,2500\n';

const span = { from: '2025-01-10T00:00', to: '2025-01-11T00:00' };
const fault = { meter: 'MY-FACTORY', at: '2025-01-20T00:00' };
export const NOTICES = [
  { kind: 'sale', month: '2025-01', kwh: 20000, periods: ['base'] },
  { kind: 'requested', ...span, kw: 100 },
  { kind: 'undeliverable', ...span, loads: ['factory'], sell: true },
  { kind: 'maintenance', ...span, notified: '2025-01-02' },
  { kind: 'meter-replaced', ...fault, by: 'NEW', meterFactor: 2 },
  { kind: 'meter-inaccurate', ...fault, lastTest: '2025-01-02T00:00', period: span, correctionFactor: 1.1 },
];

export const AMENDMENTS = [
  { from: '2025-01', terms: { vatPercent: 8, loads: { factory: { capacityKw: 2000, meterFactor: 2 } } } },
];

const invoice = { date: '2025-02-20', month: '2025-01', payer: 'permisionario' };
export const ENTRIES = [
  { kind: 'payment', ...invoice, amount: 100 },
  { kind: 'dispute', ...invoice, reason: 'Too much', lines: [{ code: 'CMIN', claimed: 1 }] },
];

/** Loads the example through the API, and closes its month. */
export async function loadStarter(api: Api) {
  const answers = [await api.put(BASE, TERMS)];
  for (const kind of ['tariffs', 'indices', 'ctcp'])
    answers.push(await api.post(`/v1/reference/${kind}?contract=my-plant`, starterFile(`${kind}.csv`)));
  for (const meter of ['MY-PLANT', 'MY-FACTORY'])
    answers.push(await api.post(`/v1/readings?meter=${meter}`, starterFile(`readings/${meter}.csv`)));
  answers.push(await api.post(`${MONTH}/close`));
  expect(answers.filter(({ status }) => status >= 300).map(({ body }) => body)).toEqual([]);
  return answers.at(-1)!.body.invoices;
}

export const many = <T>(count: number, each: (at: number) => T) =>
  Array.from({ length: count }, (_, at) => each(at));
export const listOf = (count: number, item: string) => `[${`${item},`.repeat(count - 1)}${item}]`;

/** Each is on a day or a revision of its own. */
export const scattered = (count: number) =>
  many(count, (at) => ({ ...READING, start: `2025-03-1${at % 10}T00:00`, revision: Math.floor(at / 10) }));
