import { join } from 'node:path';
import { openEventStore } from '@porteo/event-store';
import { type CaseFolder, readCase } from '@porteo/importers';
import { mergePatch, monthRange } from '@porteo/kernel';
import { importCase, Ledger } from '@porteo/ledger';
import {
  type CfeStatement,
  cfeStatementOf,
  Contract,
  firstOpening,
  type LoadBlock,
  PriceTable,
} from '@porteo/regulation';
import { settleWithSocios } from '@porteo/socios';
import { SCENARIOS } from '../support/statements';

export const STAMP = join(SCENARIOS, 'stamp');
export const APRIL = join(__dirname, '2025-04.xlsx');
export const JUNE = join(__dirname, '2025-06-with-errors.xlsx');

export interface Change {
  terms?: object;
  /** By meter: what its energy is multiplied by. */
  meters?: Record<string, number>;
}

export function contractOf({ file }: CaseFolder, terms: object = {}) {
  return Contract.of(mergePatch(file.contract.document, terms as any), file.contract.amendments);
}

/** The case's month, had its terms or its meters always been different. */
export function settled(folder: CaseFolder, last: string, { terms, meters = {} }: Change = {}) {
  const contract = contractOf(folder, terms);
  const prices = new PriceTable().add(folder.prices);
  const readings = {
    standing(meter: string, span: any) {
      const own = folder.readings.standing(meter, span);
      return { ...own, microKwh: own.microKwh.map((energy) => Math.round(energy * (meters[meter] ?? 1))) };
    },
  };
  let month = { closing: firstOpening(contract) } as ReturnType<typeof settleWithSocios>;
  for (const each of monthRange(contract.firstMonth, last))
    month = settleWithSocios(contract, { month: each, readings, prices }, month.closing);
  return month;
}

export function statementOf(folder: CaseFolder, month: string, change?: Change): CfeStatement {
  const { statement, flows } = settled(folder, month, change);
  return JSON.parse(JSON.stringify(cfeStatementOf(statement, flows)));
}

export function rowsOf({ parts }: CfeStatement, name: string) {
  return parts.at(-1)!.loads.find(({ label }) => label.toLowerCase().includes(name.toLowerCase()))!.rows;
}

/** Adds energy to some of a load's blocks in intermedio, and keeps the totals in step. */
export function plant(statement: CfeStatement, name: string, kwh: Partial<Record<LoadBlock, number>>) {
  const changes = Object.entries(kwh).map(
    ([block, more]) => [rowsOf(statement, name)[block as LoadBlock]!, more] as const,
  );
  for (const [row, more] of [
    ...changes,
    [statement.parts.at(-1)!.plant.transported, kwh.transported ?? 0] as const,
  ]) {
    row.kwh.intermedio += more;
    row.totalKwh += more;
  }
  delete statement.sum;
}

export async function ledgerOf(folder: CaseFolder) {
  const ledger = new Ledger(await openEventStore(':memory:'), { now: () => new Date('2026-01-15T18:00Z') });
  await importCase(ledger, folder, 'test');
  return ledger;
}

export const stampCase = () => readCase(STAMP);
