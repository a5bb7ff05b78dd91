import { join } from 'node:path';
import { type CaseFolder, readCase } from '@porteo/importers';
import { forEachReading, importCase, jsonOfReading, type JsonReading } from '@porteo/ledger';
import type { Service } from '@porteo/server';
import { ROOT } from '../support/needs';
import type { Api } from '../support/service';

export const EXAMPLE = join(ROOT, 'examples/rio-claro');
export const BASE = '/v1/contracts/rio-claro';

let example: Promise<CaseFolder> | undefined;

/** The example year, straight into the ledger, and closed through a month if one is given. */
export async function loadExample({ ledger }: Service, through?: string) {
  await importCase(ledger, await (example ??= readCase(EXAMPLE)), 'test');
  if (through) await ledger.billing.closeThrough('rio-claro', through, { by: 'test' });
}

/** A reading of the example's source, after its year. */
export const reading = (fields = {}) => ({
  meter: 'RC-PI',
  start: '2026-03-01T00:00',
  minutes: 5,
  kwh: 100,
  ...fields,
});

export function readingsOf({ readings, file }: CaseFolder): JsonReading[] {
  const all: JsonReading[] = [];
  for (const layer of readings.layers())
    forEachReading(readings, layer, readings.extent(layer.meter)!, (each) =>
      all.push(jsonOfReading(each, file.contract.clock)),
    );
  return all;
}

export async function allEvents(api: Api, query = '') {
  const events: any[] = [];
  for (let cursor = ''; ;) {
    const { body } = await api.get(`/v1/events?after=${encodeURIComponent(cursor)}${query}`);
    expect(typeof body.cursor).toBe('string');
    if (body.events.length === 0) return events;
    events.push(...body.events);
    cursor = body.cursor;
  }
}
