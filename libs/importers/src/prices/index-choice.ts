import { basename } from 'node:path';
import { didYouMean, Refusal } from '@porteo/kernel';
import { quote } from '@porteo/messages';
import { ALL_INDEX_NAMES, type IndexName, INDEX_NAMES } from '@porteo/regulation';
import { type Account, Ambiguity, listed, tell } from '../account';
import { bareKeyOf, keyOf, refuseMisspelt, wordsOf } from '../tables/headers';
import type { Series } from './index-series';
import type { MonthlyTable } from './monthly-table';

/** `ippme`, `ippmb` and `ippom` each name a series: by its title, its key, or its number from 1. */
export interface IndexChoice extends Partial<Record<IndexName, string>> {
  /** The index, or the indices, that a file of one series stands for. */
  index?: IndexName[];
}

type Chosen = [IndexName, Series];

/** The divisions that Anexo TB names, as INEGI titles and numbers them. */
const DIVISIONS: Record<IndexName, { title: RegExp; code: string }> = {
  ippme: { title: /maquinariayequipo/, code: '333' },
  ippmb: { title: /metalesbasicos|metalicasbasicas/, code: '331' },
  ippom: { title: /otrasindustriasmanufactureras/, code: '339' },
  inpc: { title: /indicenacionaldepreciosalconsumidor/, code: '' },
};
/** A step of a title that only qualifies the one before it. */
const QUALIFIER = /^(base|indices?|inpp|total|mensual|nacional|scian|serie|\d+$|$)/;
const CHANGE = /variaci[oó]n|inflaci[oó]n|incidencia|porcent|ponderaci[oó]n/i;

/** A title is a path of topics, and only its last step is the series: branch 3331 is not division 333. */
export function indexTitled(title: string): IndexName | undefined {
  const steps = title.slice(-600).split(/>|, /);
  const step = steps.findLast((each) => !QUALIFIER.test(keyOf(each)) || namesIn(each).length > 0) ?? '';
  const [name, other] = namesIn(step);
  return other || CHANGE.test(title) ? undefined : name;
}

function namesIn(step: string): IndexName[] {
  const words = wordsOf(step);
  const code = /^\d{3,6}$/.exec(words[0] ?? '')?.[0];
  return ALL_INDEX_NAMES.filter(
    (name) =>
      words.includes(name) ||
      (DIVISIONS[name].title.test(words.join('')) && (code ?? DIVISIONS[name].code) === DIVISIONS[name].code),
  );
}

function indexOf({ title, labels }: Series): IndexName | undefined {
  if (labels.some((label) => CHANGE.test(label))) return undefined;
  return [title, ...labels].map(indexTitled).find(Boolean);
}

/** The end of a long title tells it from the others. */
function shortTitle({ title, number }: Series): string {
  return title === '' ? String(number) : quote(title.length > 60 ? `…${title.slice(-58)}` : title);
}

function namedSeries(where: string, all: Series[], name: IndexName, wanted: string): Series {
  const key = keyOf(wanted);
  const tests: ((series: Series) => boolean)[] = [
    ({ title }) => title === wanted,
    ({ title, labels }) => [title, ...labels].some((text) => text !== '' && keyOf(text) === key),
    ({ title }) => title !== '' && bareKeyOf(title) === bareKeyOf(wanted),
    ({ number }) => String(number) === wanted,
    ({ title }) => /\p{L}{4}/u.test(wanted) && keyOf(title.slice(-600)).endsWith(key),
  ];
  const [only, other] = tests.map((test) => all.filter(test)).find((found) => found.length > 0) ?? [];
  if (only && !other) return only;
  const hint = didYouMean(
    wanted,
    all.flatMap(({ title, labels }) => [title, ...labels]),
  );
  const message = only
    ? `several series are named ${quote(wanted)}. Give --${name} the series' number, counted from 1.`
    : `--${name} names ${quote(wanted)}, and the series are ${listed(all.map(shortTitle))}.${hint}`;
  throw new Refusal({ where, message });
}

/** Which series is which index: by an option, else by its title, else by the file's name. It gives at least one. */
export function chooseSeries(
  table: MonthlyTable,
  all: Series[],
  choice: IndexChoice,
  account: Account,
): Chosen[] {
  const where = table.headerPlace;
  const stated = INDEX_NAMES.flatMap((name): Chosen[] =>
    choice[name] ? [[name, namedSeries(where, all, name, choice[name])]] : [],
  );
  const open = (choice.index ?? ALL_INDEX_NAMES).filter((name) => !choice[name]);
  const numeric = all.filter(({ holdsNumbers }) => holdsNumbers);
  const lone = (names: readonly IndexName[]): Chosen[] =>
    numeric.length === 1 ? names.map((name) => [name, numeric[0]!]) : [];
  if (choice.index && numeric.length === 1) return [...stated, ...lone(open)];

  const indexBySeries = new Map(all.map((series) => [series, indexOf(series)]));
  const titled = open.flatMap((name): Chosen[] => {
    const [only, other] = all.filter((series) => indexBySeries.get(series) === name);
    if (other) {
      const message = `series ${only!.number} and ${other.number} could both be ${name}. Give the series' number with --${name}.`;
      throw new Ambiguity(where, message, name);
    }
    if (only && keyOf(only.title) !== name)
      tell(account.assumed, `Series ${only.number} is ${name}, by its title.`);
    return only ? [[name, only]] : [];
  });
  const found = choice.index && titled.length < open.length ? [] : [...stated, ...titled];
  const chosen =
    found.length > 0 || choice.index
      ? found
      : lone(INDEX_NAMES.filter((name) => wordsOf(basename(table.source.file)).includes(name)));
  refuseMisspelt(
    table,
    all
      .filter((series) => !indexBySeries.get(series) && !chosen.some(([, each]) => each === series))
      .map(({ title }) => title)
      .filter(Boolean),
    INDEX_NAMES.filter((name) => ![...chosen, ...titled].some(([each]) => each === name)),
  );
  if (chosen.length > 0) return chosen;
  if (numeric.length === 0) throw new Refusal({ where, message: 'no series in it holds numbers.' });
  const titles = listed(numeric.map(shortTitle));
  throw numeric.length === 1
    ? new Ambiguity(
        where,
        `nothing tells which index is in ${titles}. Say ippme, ippmb or ippom with --index.`,
        'index',
      )
    : new Ambiguity(
        where,
        `nothing tells which index is in ${titles}. Give each one's column with --ippme, --ippmb or --ippom.`,
        'ippme',
      );
}
