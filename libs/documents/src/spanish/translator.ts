/** `{}` is any text, which may itself be a phrase of the same list. The first phrase that fits is taken. */
export type Phrase = readonly [english: string, spanish: string];

const QUOTED = /"(?:[^"\\]|\\.)*"/g;
const MAX_SENTENCE_LENGTH = 400;

/** Gives the Spanish of a sentence, where the phrases cover it. Whatever it quotes is left alone. */
export function translatorOf(phrases: readonly Phrase[]): (english: string) => string | undefined {
  const patterns = phrases.map(([english, spanish]) => {
    const source = english.replace(/[.()?]/g, '\\$&').replaceAll('{}', '(.+?)');
    return { pattern: new RegExp(`^${source}$`), spanish };
  });

  function translated(text: string): string | undefined {
    for (const { pattern, spanish } of patterns) {
      const parts = pattern
        .exec(text)
        ?.slice(1)
        .map((part) => translated(part) ?? part);
      if (parts) return spanish.replaceAll('{}', () => parts.shift()!);
    }
    return undefined;
  }

  return (english) => {
    const quoted = [...(english.match(QUOTED) ?? [])];
    const bare = english.replace(QUOTED, '""');
    if (bare.length > MAX_SENTENCE_LENGTH) return undefined;
    return translated(bare)?.replaceAll('""', () => quoted.shift()!);
  };
}
