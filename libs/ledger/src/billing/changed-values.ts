import { canonicalText, Decimal, isDocument, pesosText, sum } from '@porteo/kernel';
import { type Coded, codeOnly, type Message, message } from '@porteo/messages';
import { lineKey, LINE_KINDS, partyOf } from '@porteo/regulation';
import type { ContractOnFile, Contracts } from '../contracts/contracts';
import { pricesAsRecorded, pricesAsTheyStand } from '../prices/as-recorded';
import { cellsLookedUp, hoursLookedUp } from '../prices/looked-up';
import { readingsStream } from '../readings/events';
import { monthReadings, type MonthReadings } from '../readings/state';
import { microKwhIn } from '../review/reading-warnings';
import type { Journal } from '../streams/journal';
import { contractChangesSince } from './changes';
import { documentsOfPayer } from './closed-month';
import { lineLabel } from './line-name';
import { type InputChange, isSameReason } from './reasons';
import type { MonthToReplay } from './replay';
import type { ClosedMonth } from './state';

const MAX_VALUES_LISTED = 5;

interface ChangedMonth {
  journal: Journal;
  contracts: Contracts;
  onFile: ContractOnFile;
  closed: ClosedMonth;
  agreed: MonthToReplay['agreed'];
}

/** The same changes, each with the old and the new values of what changed. A notice has none: its name says it all. */
export async function withValues(
  changes: readonly InputChange[],
  month: ChangedMonth,
): Promise<InputChange[]> {
  const detailed: InputChange[] = [];
  const books = new Map<string, MonthReadings>();
  for (const change of changes) {
    const all = await valuesOf(change, month, books);
    const rest = all.splice(MAX_VALUES_LISTED);
    if (rest.length > 0) all.push(message('more-values-changed', { count: rest.length }));
    const values = codeOnly(message('changed-values', { list: all }));
    detailed.push(all.length > 0 ? { ...change, params: { ...change.params, values } } : change);
  }
  return detailed;
}

async function valuesOf(
  change: InputChange,
  month: ChangedMonth,
  books: Map<string, MonthReadings>,
): Promise<Message[]> {
  switch (change.code) {
    case 'tariff-changed':
      return cellValues('tariff', month);
    case 'index-changed':
      return cellValues('index', month);
    case 'ctcp-changed':
      return ctcpValues(month);
    case 'readings-changed':
    case 'estimates-replaced':
      return energyValues(change, month, books);
    case 'substitute-readings-changed':
      return energyValues(change.params.change as Coded, month, books);
    case 'terms-corrected':
    case 'amendment-recorded':
    case 'amendment-withdrawn':
      return termValues(change, month);
    case 'dispute-upheld':
      return agreedValues(change, month);
    default:
      return [];
  }
}

function changed(what: Message | string, before: string | undefined, after: string | undefined): Message[] {
  const none = message('no-value');
  return before === after
    ? []
    : [message('value-changed', { what, before: before ?? none, after: after ?? none })];
}

async function cellValues(wanted: 'tariff' | 'index', { journal, closed }: ChangedMonth): Promise<Message[]> {
  const before = await pricesAsRecorded(journal, closed);
  return cellsLookedUp(closed.basis, await pricesAsTheyStand(journal, closed))
    .filter(({ kind }) => kind === wanted)
    .flatMap(({ label, valueIn, month, value }) => changed(label, valueIn(before, month), value));
}

async function ctcpValues({ journal, closed, onFile: { contract } }: ChangedMonth): Promise<Message[]> {
  const [before, after] = [await pricesAsRecorded(journal, closed), await pricesAsTheyStand(journal, closed)];
  return hoursLookedUp(contract, closed.basis).flatMap(({ region, hours }) =>
    hours
      .filter((hourMs) => before.ctcp(region, hourMs) !== after.ctcp(region, hourMs))
      .flatMap((hourMs) =>
        changed(contract.clock.format(hourMs), before.ctcp(region, hourMs), after.ctcp(region, hourMs)),
      ),
  );
}

async function energyValues(
  { params }: Coded,
  { journal, closed, onFile: { contract } }: ChangedMonth,
  books: Map<string, MonthReadings>,
): Promise<Message[]> {
  const { meter, month } = params as { meter: string; month: string };
  const stream = readingsStream(contract.id, month);
  if (!books.has(month))
    books.set(month, (await journal.loadAt(monthReadings, stream, closed.basis.readings[month] ?? 0)).state);
  const [before, after] = [books.get(month)!, (await journal.load(monthReadings, stream)).state].map(
    ({ book }) => (microKwhIn(book.standing(meter, contract.clock.spanOf(month))) / 1e6).toFixed(3),
  );
  return [message('energy-changed', { before: before!, after: after! })];
}

async function termValues(
  change: InputChange,
  { contracts, onFile, closed }: ChangedMonth,
): Promise<Message[]> {
  const revisions = contractChangesSince(onFile, closed)
    .filter((other) => isSameReason(other, change))
    .map(({ revision }) => revision);
  if (revisions.length === 0) return [];
  const fieldsAt = async (revision: number): Promise<Map<string, string>> =>
    new Map(leavesOf((await contracts.get(closed.contract, revision)).contract.documentIn(closed.month)));
  const [before, after] = [await fieldsAt(revisions[0]! - 1), await fieldsAt(revisions.at(-1)!)];
  return [...new Set([...before.keys(), ...after.keys()])]
    .filter((field) => canonicalText(before.get(field) ?? null) !== canonicalText(after.get(field) ?? null))
    .flatMap((field) => changed(field, before.get(field), after.get(field)));
}

const MAX_VALUE_LENGTH = 60;

/** `['loads.acero.capacityKw', '8000']`. An item of a list goes by its id where it has one. */
function leavesOf(value: unknown, path: string[] = []): [field: string, value: string][] {
  if (Array.isArray(value))
    return value.flatMap((item, place) =>
      leavesOf(item, [...path, isDocument(item) && typeof item.id === 'string' ? item.id : String(place)]),
    );
  if (isDocument(value))
    return Object.entries(value).flatMap(([name, each]) => leavesOf(each, [...path, name]));
  if (value === undefined) return [];
  return [
    [path.join('.'), (typeof value === 'string' ? value : JSON.stringify(value)).slice(0, MAX_VALUE_LENGTH)],
  ];
}

function agreedValues({ params }: InputChange, { closed, agreed = [] }: ChangedMonth): Message[] {
  return agreed
    .filter(({ dispute, socio }) => dispute === params.dispute && socio === undefined)
    .flatMap((line) => {
      const payer = partyOf({ ...line, payer: LINE_KINDS[line.code].payer });
      const billed = documentsOfPayer(closed, payer)
        .flatMap((document) => document.lines)
        .filter((each) => lineKey(each) === lineKey(line));
      return changed(
        lineLabel(line),
        pesosText(sum(billed.map(({ amount }) => new Decimal(amount)))),
        line.amount,
      );
    });
}

/** A reason as one payer's document gives it. What a socio pays is between it and the permisionario. */
export function reasonFor(payer: string, { code, params }: Coded): Coded {
  const isSecret = ({ params: { what } }: Coded): boolean =>
    typeof what === 'string' && what.startsWith('socios.') && !what.startsWith(`socios.${payer}.`);
  const { values, change, ...rest } = params as { values?: Coded; change?: Coded };
  const list = (values?.params.list as Coded[] | undefined)?.filter((each) => !isSecret(each)) ?? [];
  return {
    code,
    params: {
      ...rest,
      ...(change && { change: reasonFor(payer, change) }),
      ...(list.length > 0 && { values: { code: values!.code, params: { list } } }),
    },
  };
}
