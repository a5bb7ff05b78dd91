import type { Language } from './language';

const MAX_QUOTED_LENGTH = 60;

const MONTHS: Record<Language, string[]> = {
  en: 'January February March April May June July August September October November December'.split(' '),
  es: 'enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre'.split(' '),
};

/** A user's value, cut short so that it can be a parameter. What is not text or a number is kept as its JSON. */
export type Quotable = string | number | boolean | null | { json: string };

export function quotable(value: unknown): Quotable {
  if (typeof value === 'string') return shortened(value);
  if (typeof value === 'boolean' || Number.isFinite(value)) return value as boolean | number;
  return value === null || value === undefined ? null : { json: shortened(jsonOf(value)) };
}

export function quotedText(value: Quotable): string {
  return typeof value === 'object' && value !== null ? value.json : JSON.stringify(value);
}

/** A user's value, fit for a message: in quotes, cut short, and with control characters escaped. */
export function quote(value: unknown): string {
  return value === undefined ? 'nothing' : quotedText(quotable(value));
}

function shortened(text: string): string {
  return text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text;
}

function jsonOf(value: unknown): string {
  try {
    return JSON.stringify(value) ?? 'null';
  } catch {
    // It is nested too deeply for the stack.
    return Array.isArray(value) ? '[…]' : '{…}';
  }
}

/** Decimal text with thousands separators, as both languages write it: `1,234,567.89`. */
export function grouped(figure: string): string {
  return figure.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

/** `2018-07` as `July 2018` or `julio de 2018`. Text that is no month stays as it is. */
export function monthText(month: string, language: Language): string {
  const name = /^\d{4}-\d\d/.test(month) && MONTHS[language][Number(month.slice(5, 7)) - 1];
  return name ? `${name}${language === 'es' ? ' de' : ''} ${month.slice(0, 4)}` : month;
}

/** `2018-02-14` as `14 February 2018` or `14 de febrero de 2018`. Text that is no date stays as it is. */
export function dateText(date: string, language: Language): string {
  if (!/^\d{4}-\d\d-\d\d$/.test(date)) return date;
  return `${Number(date.slice(8))}${language === 'es' ? ' de' : ''} ${monthText(date, language)}`;
}
