import { keyOf, wordsOf } from '../tables/headers';
import { type Unit, UNITS } from './units';

/** What a column's header says that it measures. */
export interface Quantity {
  column: number;
  header: string;
  /** `other` is known to be no energy: volts, a power factor, a row's number. `unknown` may be a meter's name. */
  kind: 'active' | 'reactive' | 'other' | 'unknown';
  unit?: Unit;
  /** `export` is the opposite of `import`, and which of them a point's `kwh` is depends on the point. */
  direction?: 'delivered' | 'received' | 'import' | 'export';
  /** `maybe`: words such as "lectura", which people use for both. */
  cumulative?: 'yes' | 'maybe' | 'no';
  /** The rest of the header, which in a file with one column for each meter is the meter. */
  name: string;
}

const UNIT_WORD =
  /^([kmg]?)(wh|w|varh|var|qh|vah|va)(?:r?s?|3i?)(e|r|del|rec|ent|received|delivered|q[1-4])?$/;
const DIRECTIONS = {
  delivered: /^(e|del|delivered|ent|entregad[ao]s?|q1|lagging|inductiv[ao])$/,
  received: /^(r|rec|received|recibid[ao]s?|q[234]|leading|capacitiv[ao])$/,
  import: /^(imp|import|imported|importad[ao]|importacion|in)$/,
  export: /^(exp|export|exported|exportad[ao]|exportacion|out|inyectad[ao])$/,
};
const CUMULATIVE = {
  yes: /^(a?cc?umul\w*|acum|cum|totaliz\w*|register|odometer)$/,
  no: /^(consumo|consumption|usage|interval|intervalo|int|delta|generacion|generation)$/,
  maybe: /^(lecturas?|readings?|registro|contador|counter|index|total)$/,
};
const ENERGY_WORD =
  /^(energia|energy|activ[ae]|real|valor|value|read|medicion|cantidad|consumida|generada|horari[ao]|neta?)$/;
const POWER_WORD = /^(demanda|demand|potencia|power|media|promedio|avg|average|mean)$/;
const REACTIVE_WORD = /^(reactiv[ae]|reactivos)$/;
const FILLER = /^(de|en|la|el|por|of|per)$/;
/** A peak within the interval says nothing of its energy. */
const OTHER_WORD =
  /^(max|maxim[ao]|maximum|peak|pico|minim[ao]|volt\w*|tension|kv|amps?|frecuencia|frequency|hz|fp|pf|factor|temp|temperatur[ae]|precio|price|costo|cost|importe|aparente|apparent)$/;
/** A number that names something, or scales it, is no quantity. */
const IDENTIFIER_WORD =
  /^(mprn|mpan|nmi|cups|rpu|rmu|serial|serie|cuenta|account|codigo|code|clave|multiplicador|multiplier|constante|firmware|version)$/;
const IDENTIFIER_KEY = /^(servicio|cliente|customer|site|sitio|canal|channel|zona|division|tarifa)$/;
const OTHER_KEY =
  /^(|no|n|num|numero|id|record|rec|registro|row|fila|folio|index|item|consecutivo|unnamed\d*|column\d+|v|corriente|current|dst|notas?|notes?|comments?|comentarios?|observaciones)$/;

function keyWhere<K extends string>(patterns: Record<K, RegExp>, words: string[]): K | undefined {
  return (Object.keys(patterns) as K[]).find((key) => words.some((word) => patterns[key].test(word)));
}

const PREFIXED =
  /(?<!\p{L})(?:([kmg])|(k)ilo|(m)ega|(g)iga)[ _-]?(?:(w)(?:atts?)?|(var))(?=h?r?(?!\p{L}))/giu;
const PER_HOUR = /(?<!\p{L})([kmg]?(?:w|var))[ _·/.-]h(?:rs?|oras?|ours?)?(?!\p{L})/giu;
const RUN_TOGETHER = /(?<=\p{L}{3})(?=[kmg](?:wh|varh)|[km]w(?!\p{L}))|(?<=[kmg](?:wh|varh))(?=\p{L}{3})/giu;

/** The unit as one word of its own: `k Wh`, `kW-hr`, `kilowatt hora` and `EnergyKWh` all have `kWh`. */
function withUnitJoined(text: string): string {
  return text
    .replace(PREFIXED, '$1$2$3$4$5$6')
    .replace(/(?<!\p{L})watts?(?!\p{L})/giu, 'W')
    .replace(PER_HOUR, '$1h')
    .replace(RUN_TOGETHER, ' ');
}

/** The unit that a text names, such as a title's "Valores en MWh". */
export function unitIn(text: string): Unit | undefined {
  const words = wordsOf(withUnitJoined(text));
  return (
    UNITS.find((unit) => unit !== 'W' && words.includes(unit.toLowerCase())) ??
    (keyOf(text) === 'w' ? 'W' : undefined)
  );
}

export function quantityOf(header: string, column: number): Quantity {
  const plain = withUnitJoined(header);
  const words = wordsOf(plain);
  const unitWord = words.map((word) => UNIT_WORD.exec(word)).findLast((parts) => parts !== null);
  const [, prefix = '', base = '', suffix] = unitWord ?? [];
  // Alone, "E" or "R" is a meter's name, and "del" between words is Spanish.
  const isWording = (word: string, at: number): boolean =>
    word === 'del' && at < words.length - 1 && !UNIT_WORD.test(words[at - 1] ?? '');
  const qualifiers = [...words.filter((word, at) => !isWording(word, at)), suffix ?? ''];
  const known = [
    ENERGY_WORD,
    POWER_WORD,
    REACTIVE_WORD,
    FILLER,
    UNIT_WORD,
    ...Object.values(DIRECTIONS),
    ...Object.values(CUMULATIVE),
  ];
  const isKnown = (word: string): boolean => known.some((pattern) => pattern.test(word));
  const isWorded = words.every(isKnown) && words.some((word) => word.length > 3);
  const unitKey = `${prefix}w${base.endsWith('h') || /hrs?$/.test(unitWord?.[0] ?? '') ? 'h' : ''}`;
  const unit = unitWord ? UNITS.find((each) => each.toLowerCase() === unitKey) : undefined;
  if (/^vah?$/.test(base) || OTHER_KEY.test(words.join('')) || words.some((word) => OTHER_WORD.test(word))) {
    return { column, header, kind: 'other', unit, name: header };
  }
  if (!unitWord && !isWorded) return { column, header, kind: 'unknown', name: header };
  const isReactive = /^(var|qh)/.test(base) || words.some((word) => REACTIVE_WORD.test(word));
  return {
    column,
    header,
    kind: isReactive ? 'reactive' : 'active',
    unit,
    direction:
      keyWhere(DIRECTIONS, qualifiers) ?? (/[hw]r$/.test(unitWord?.[0] ?? '') ? 'received' : undefined),
    cumulative: keyWhere(CUMULATIVE, words),
    name: nameIn(plain, isKnown),
  };
}

/** The header without the known words at its two ends: `Energía B-77 (kWh)` is `B-77`. */
function nameIn(header: string, isKnown: (word: string) => boolean): string {
  const own = [...header.matchAll(/[\p{L}\p{M}\d]+/gu)].filter(([word]) => !isKnown(keyOf(word)));
  const last = own.at(-1);
  return last ? header.slice(own[0]!.index, last.index + last[0].length) : '';
}

/** Whether a header that names no unit is that of a serial number, an account or the like. */
export function namesIdentifier(header: string): boolean {
  const words = wordsOf(header.replace(/(?<=[a-z])(?=[A-Z])/g, ' '));
  // With a number in it, as in "RPU 9612", the header is itself the identifier, of a meter.
  if (/\d/.test(header)) return false;
  const isMarked = [words[0], words.at(-1)].some((word) => /^(id|no|num|numero|number)$/.test(word ?? ''));
  return isMarked || IDENTIFIER_KEY.test(words.join('')) || words.some((word) => IDENTIFIER_WORD.test(word));
}

export function namesValue({ header }: Quantity): boolean {
  return wordsOf(header).some((word) =>
    [ENERGY_WORD, CUMULATIVE.no, /^(lectura|reading)$/].some((each) => each.test(word)),
  );
}

export function namesPower({ header }: Quantity): boolean {
  return wordsOf(header).some((word) => POWER_WORD.test(word));
}

/** Whether a header scales its unit, as `kWh x1000` does, or has in brackets something that is no known unit. */
export function hasOddUnit({ header, unit }: Quantity): boolean {
  const isScaled = /[x×*/] ?10|\b(miles|millones|thousands?|millions?|puls[eo]s)\b/i.test(header);
  return isScaled || (unit === undefined && /[([]/.test(header));
}
