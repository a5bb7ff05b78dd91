import { monthNumber } from '@porteo/kernel';
import { INDEX_NAMES, type IndexName } from '@porteo/regulation';
import { keyOf, wordsOf } from '../tables/headers';
import type { Series } from './index-series';

/** The divisions that Anexo TB names, as INEGI titles and numbers them. */
const DIVISIONS: Record<(typeof INDEX_NAMES)[number], { title: RegExp; code: string }> = {
  ippme: { title: /maquinariayequipo/, code: '333' },
  ippmb: { title: /metalesbasicos|metalicasbasicas/, code: '331' },
  ippom: { title: /otrasindustriasmanufactureras/, code: '339' },
};
/** A step of a title that only qualifies the one before it. */
const QUALIFIER = /^(base|indices?|inpp|total|mensual|nacional|scian|serie|\d+$|$)/;
const CHANGE = /variaci[oó]n|inflaci[oó]n|incidencia|porcent|ponderaci[oó]n/i;

/** Banxico's key of the general consumer price index. */
const INPC_KEY = 'sp1';
const CONSUMER = /\b(precios (al )?consumidor|consumer price|inpc|ipc|sp1)\b/;
const PRODUCER = /\b(productor|producer|inpp)\b/;
/** All that a title of the general index may say besides. Any other word makes it a part, such as "subyacente". */
const OF_GENERAL_INDEX =
  /^(indices?|index|nacional|national|general|total|mensual|monthly|precios|consumidor|inpc|ipc|sp1|base|segunda|quincena|por|objeto|gasto|resumen|principales|del?|al|la|\p{L}|\d+\p{L}{0,2})$/u;

/** A title is a path of topics, and only its last step is the series: branch 3331 is not division 333. */
export function indexTitled(title: string): IndexName | undefined {
  if (CHANGE.test(title)) return undefined;
  if (namesConsumerPrices(title)) return isGeneralIndex(title) ? 'inpc' : undefined;
  const steps = title.slice(-600).split(/>|, /);
  const step = steps.findLast((each) => !QUALIFIER.test(keyOf(each)) || divisionsIn(each).length > 0) ?? '';
  const [name, other] = divisionsIn(step);
  return other ? undefined : name;
}

function divisionsIn(step: string): IndexName[] {
  const words = wordsOf(step);
  const code = /^\d{3,6}$/.exec(words[0] ?? '')?.[0];
  return INDEX_NAMES.filter(
    (name) =>
      words.includes(name) ||
      (DIVISIONS[name].title.test(words.join('')) && (code ?? DIVISIONS[name].code) === DIVISIONS[name].code),
  );
}

const plain = (title: string): string => wordsOf(title).join(' ');

function namesConsumerPrices(title: string): boolean {
  return CONSUMER.test(plain(title)) && !PRODUCER.test(plain(title));
}

/** The words that stand before the index's name are the topics that hold it. Banxico spaces out "G e n e r a l". */
function isGeneralIndex(title: string): boolean {
  const step = title.split('>').findIndex(namesConsumerPrices);
  const own = plain(title.split('>').slice(Math.max(step, 0)).join(' ')).replace(CONSUMER, 'inpc');
  return own.split(' ').every((word) => OF_GENERAL_INDEX.test(word) || monthNumber(word) > 0);
}

export function isConsumerSeries({ title, labels }: Series): boolean {
  return [title, ...labels].some(namesConsumerPrices);
}

export function isProducerSeries(series: Series): boolean {
  const names = [series.title, ...series.labels];
  return !isConsumerSeries(series) && names.some((name) => PRODUCER.test(plain(name)) || indexTitled(name));
}

/** `headings` are the titles above the table, which may name the index whose column is only "Índice general". */
export function indexOfSeries(series: Series, headings: readonly string[]): IndexName | undefined {
  const { title, labels } = series;
  if (labels.some((label) => CHANGE.test(label))) return undefined;
  if (labels.some((label) => keyOf(label) === INPC_KEY)) return 'inpc';
  const isUnderInpc =
    headings.some(namesConsumerPrices) &&
    !headings.some((each) => PRODUCER.test(plain(each)) || CHANGE.test(each));
  if (isUnderInpc && /^(indice)?general$/.test(keyOf(title))) return 'inpc';
  if (isConsumerSeries(series)) {
    const label = namesConsumerPrices(title) ? '' : labels.find(namesConsumerPrices)!;
    return indexTitled(`${label} > ${title}`);
  }
  return [title, ...labels].map(indexTitled).find(Boolean);
}
