import { CATALOGUE, type Code } from './catalogue';
import { dateText, grouped, monthText, type Quotable, quotable, quotedText } from './formats';
import type { Language } from './language';
import { type NameIn, nameOrKey } from './names';
import { type Coded, type Params, type ParamsOf, partsOf, type Placeholder } from './template';
import type { Wording } from './wording';

/** A code and its parameters, with the English sentence that programs have always been given beside them. */
export interface Message extends Coded {
  message: string;
}

export type ParamsFor<C extends Code> = ParamsOf<(typeof CATALOGUE)[C]['en']>;

/** The arguments that follow a code. A code whose wording names no parameter takes none. */
export type ArgumentsFor<C extends Code> = unknown extends ParamsFor<C> ? [] : [params: ParamsFor<C>];

/** A finding's keeps its code in its type, so that a finding without a title does not compile. */
type MessageOf<C extends Code> = [C] extends [NameIn<'finding'>] ? Message & { code: C } : Message;

const CONJUNCTIONS = { and: { en: 'and', es: 'y' }, or: { en: 'or', es: 'o' } };

export function message<C extends Code>(code: C, ...[given]: ArgumentsFor<C>): MessageOf<C> {
  const params: Record<string, unknown> = {};
  for (const part of partsOf(CATALOGUE[code].en)) {
    if (typeof part === 'string') continue;
    const value = storable((given as Params)[part.name], part.format);
    if (value !== undefined) params[part.name] = value;
  }
  return { code, params, message: worded({ code, params }, 'en') };
}

/** Plain JSON of a bounded size. */
function storable(value: unknown, format: Placeholder['format']): unknown {
  if (format === 'quote') return quotable(value);
  if (Array.isArray(value))
    return value.map((each) => storable(each, format === 'quotes' ? 'quote' : undefined));
  return isCoded(value) ? codeOnly(value) : value;
}

export function isCoded(value: unknown): value is Coded {
  if (typeof value !== 'object' || value === null) return false;
  const { code, params } = value as Partial<Coded>;
  return typeof code === 'string' && typeof params === 'object' && params !== null;
}

/** Without its sentence, as it is stored. */
export function codeOnly({ code, params }: Coded): Coded {
  return { code, params };
}

/** A stored code with its English sentence again. */
export function withSentence({ code, params }: Coded): Message {
  return { code, params, message: worded({ code, params }, 'en') };
}

/** A sentence that has no code: an earlier release stored it, or another program wrote it. It is shown as it is. */
export function verbatim(text: string): Message {
  return { code: 'verbatim', params: { text }, message: text };
}

/** One of each, in the order in which they first came. */
export function distinctMessages(list: readonly Coded[]): Coded[] {
  return [...new Map(list.map((each) => [JSON.stringify(codeOnly(each)), each])).values()];
}

export function isKnownCode(code: string): code is Code {
  return Object.hasOwn(CATALOGUE, code);
}

/** A code that only a later release knows is given as its English sentence, or else as itself. */
export function worded(coded: Coded, language: Language): string {
  if (!isKnownCode(coded.code)) return (coded as Partial<Message>).message ?? coded.code;
  const wording: Wording = CATALOGUE[coded.code];
  let text = '';
  for (const part of partsOf(wording[language]))
    text += typeof part === 'string' ? part : filledIn(part, coded.params[part.name], language);
  return text;
}

function filledIn({ format, optional, forms }: Placeholder, value: unknown, language: Language): string {
  const plain = (each: unknown): string => (isCoded(each) ? worded(each, language) : String(each));
  if (forms) return forms[value === 1 ? 0 : 1]!;
  if (optional) return value === undefined ? '' : ` ${plain(value)}`;
  switch (format) {
    case undefined:
      return plain(value);
    case 'quote':
      return quotedText(value as Quotable);
    case 'quotes':
      return (value as Quotable[]).map(quotedText).join(', ');
    case 'number':
      return grouped(String(value));
    case 'month':
      return monthText(String(value), language);
    case 'date':
      return dateText(String(value), language);
    case 'list':
      return (value as unknown[]).map(plain).join(', ');
    case 'sentences':
      return (value as unknown[]).map(plain).join(' ');
    case 'and':
    case 'or': {
      const items = (value as unknown[]).map(plain);
      const last = items.pop() ?? '';
      return items.length === 0 ? last : `${items.join(', ')} ${CONJUNCTIONS[format][language]} ${last}`;
    }
    default:
      return nameOrKey(format, String(value), language);
  }
}
