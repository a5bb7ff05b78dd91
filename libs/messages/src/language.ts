export const LANGUAGES = ['en', 'es'] as const;
export type Language = (typeof LANGUAGES)[number];

const MAX_HEADER_LENGTH = 500;

/** The language of a tag such as `es`, `es-MX` or `es_MX.UTF-8`. Undefined for one that Porteo does not speak. */
export function languageOfTag(tag: string): Language | undefined {
  const [primary] = tag.trim().toLowerCase().split(/[-_.]/);
  return LANGUAGES.find((language) => language === primary);
}

/** RFC 9110: the language that an `Accept-Language` header prefers. English unless it prefers Spanish. */
export function preferredLanguage(header: string | undefined): Language {
  let best = { language: 'en' as Language, weight: 0 };
  for (const range of (header ?? '').slice(0, MAX_HEADER_LENGTH).split(',')) {
    const [tag = '', quality = 'q=1'] = range.split(';');
    const language = tag.trim() === '*' ? 'en' : languageOfTag(tag);
    const weight = Number(quality.split('=')[1]);
    if (language && weight > best.weight) best = { language, weight };
  }
  return best.language;
}
