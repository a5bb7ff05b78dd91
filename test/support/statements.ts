import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './needs';

export const SCENARIOS = join(ROOT, 'test/scenarios');

/** The statements that a case folder must give. */
export function expectedOf(folder: string, name = 'expected.json'): any[] {
  return JSON.parse(readFileSync(join(folder, name), 'utf8'));
}

/** The findings that the scenarios record. Porteo reports more kinds. */
const RECORDED_FINDINGS = ['low-demand', 'capacity-exceeded'];

/** A statement's figures by path, without zeros, so that an absent figure and a 0 are alike. */
function figuresOf({ contract, month, source, loads, bank, billedTransportKwh, lines, findings }: any) {
  const figures: Record<string, string> = {};
  const add = (path: string, value: any) => {
    if (value && typeof value === 'object') for (const key in value) add(`${path}.${key}`, value[key]);
    else if (value && Number(value) !== 0) figures[path] = value;
  };
  const { id: _id, demandKw: _demandKw, ...delivered } = source;
  add('', { contract, month, source: delivered, loads, billedTransportKwh });
  add('bank', { soldKwh: bank?.soldKwh, lapsedKwh: bank?.lapsedKwh, owedKwh: bank?.owedKwh });
  for (const { month, period, kwh, carried } of bank?.lots ?? [])
    add(`lot ${month} ${period}`, { kwh, carried });
  for (const { code, point, payer, amount, estimated } of lines)
    add(`line ${code} ${point}`, { payer, amount, estimated });
  for (const { code, point, proposedKw } of findings) {
    if (RECORDED_FINDINGS.includes(code)) add(`finding ${code} ${point}`, { code, proposedKw });
  }
  return figures;
}

/** Every figure of every month is equal to the last digit. */
export function expectStatements(actual: any[], expected: any[]): void {
  expect(expected.length).toBeGreaterThan(0);
  expect(actual.map(figuresOf)).toEqual(expected.map(figuresOf));
}
