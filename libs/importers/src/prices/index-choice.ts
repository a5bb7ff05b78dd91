import { basename } from 'node:path';
import { at, Refusal, suggestion, type Where } from '@porteo/kernel';
import { message, quote } from '@porteo/messages';
import { ALL_INDEX_NAMES, type IndexName, INDEX_NAMES } from '@porteo/regulation';
import { type Account, Ambiguity, assume, shortList } from '../account';
import { option } from '../remedies';
import { bareKeyOf, keyOf, refuseMisspelt, wordsOf } from '../tables/headers';
import type { Series } from './index-series';
import { indexOfSeries, isConsumerSeries, isProducerSeries } from './index-titles';
import type { MonthlyTable } from './monthly-table';

/** `ippme`, `ippmb`, `ippom` and `inpc` each name a series: by its title, its key, or its number from 1. */
export interface IndexChoice extends Partial<Record<IndexName, string>> {
  /** The index, or the indices, that a file of one series stands for. */
  index?: IndexName[];
}

type Chosen = [IndexName, Series];

/** The end of a long title tells it from the others. */
function shortTitle({ title, number }: Series): string {
  return title === '' ? String(number) : quote(title.length > 60 ? `…${title.slice(-58)}` : title);
}

function namedSeries(where: Where, all: Series[], name: IndexName, wanted: string): Series {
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
  const hint = suggestion(
    wanted,
    all.flatMap(({ title, labels }) => [title, ...labels]),
  );
  const fault = only
    ? message('series-name-repeated', { name: wanted, option: option(name) })
    : message('option-names-no-series', {
        option: option(name),
        name: wanted,
        series: shortList(all.map(shortTitle)),
        hint,
      });
  throw new Refusal(at(where, fault));
}

/** Which series is which index: by an option, else by its title, else by the file's name. It gives at least one. */
export function chooseSeries(
  table: MonthlyTable,
  all: Series[],
  choice: IndexChoice,
  account: Account,
): Chosen[] {
  const where = table.headerPlace;
  const stated = ALL_INDEX_NAMES.flatMap((name): Chosen[] =>
    choice[name] ? [[name, namedSeries(where, all, name, choice[name])]] : [],
  );
  const open = (choice.index ?? ALL_INDEX_NAMES).filter((name) => !choice[name]);
  const numeric = all.filter(({ holdsNumbers }) => holdsNumbers);
  const lone = (names: readonly IndexName[]): Chosen[] =>
    numeric.length === 1 ? names.map((name) => [name, numeric[0]!]) : [];
  const isOtherKind = (name: IndexName): boolean =>
    numeric.length === 1 && (name === 'inpc' ? isProducerSeries : isConsumerSeries)(numeric[0]!);
  if (choice.index && numeric.length === 1) {
    const index = open.find(isOtherKind);
    if (!index) return [...stated, ...lone(open)];
    const params = { series: shortTitle(numeric[0]!), index, option: option('index') };
    throw new Refusal(
      at(where, message(index === 'inpc' ? 'series-is-producer-index' : 'series-is-consumer-index', params)),
    );
  }

  const indexBySeries = new Map(all.map((series) => [series, indexOfSeries(series, table.source.titles)]));
  const titled = open.flatMap((name): Chosen[] => {
    const [only, other] = all.filter((series) => indexBySeries.get(series) === name);
    if (other) {
      const fault = message('index-series-ambiguous', {
        first: only!.number,
        second: other.number,
        index: name,
        option: option(name),
      });
      throw new Ambiguity(
        where,
        fault,
        name,
        [String(only!.number), String(other.number)],
        [only!.title, other.title],
      );
    }
    if (only && keyOf(only.title) !== name)
      assume(account, message('index-by-title', { number: only.number, index: name }));
    return only ? [[name, only]] : [];
  });
  const found = choice.index && titled.length < open.length ? [] : [...stated, ...titled];
  const chosen =
    found.length > 0 || choice.index
      ? found
      : lone(
          ALL_INDEX_NAMES.filter(
            (name) => wordsOf(basename(table.source.fileName)).includes(name) && !isOtherKind(name),
          ),
        );
  refuseMisspelt(
    table,
    all
      .filter((series) => !indexBySeries.get(series) && !chosen.some(([, each]) => each === series))
      .map(({ title }) => title)
      .filter(Boolean),
    INDEX_NAMES.filter((name) => ![...chosen, ...titled].some(([each]) => each === name)),
  );
  if (chosen.length > 0) return chosen;
  if (numeric.length === 0) throw new Refusal(at(where, message('no-numeric-series')));
  const titles = shortList(numeric.map(shortTitle));
  throw numeric.length === 1
    ? new Ambiguity(
        where,
        message('index-of-series-unknown', { series: titles, indexOption: option('index') }),
        'index',
        ALL_INDEX_NAMES,
      )
    : new Ambiguity(
        where,
        message('indices-of-series-unknown', {
          series: titles,
          ippmeOption: option('ippme'),
          ippmbOption: option('ippmb'),
          ippomOption: option('ippom'),
          inpcOption: option('inpc'),
        }),
        'ippme',
        numeric.map(({ number }) => String(number)),
        numeric.map(({ title }) => title),
      );
}
