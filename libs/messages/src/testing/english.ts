/** Common English words that are no Spanish words. */
const ENGLISH = new Set(
  `the of and to is are was were be been it its this that these those not with without for from in on at by or if than
  then must may can cannot should would will have had does do give use write check which where what when each every all
  any one more most only no-such there their they row rows column columns month months year years day days hour hours
  meter meters reading readings file files folder load loads contract notice amendment price prices key value values
  missing unknown invalid expected between before after until first last next other another same too many again`
    .trim()
    .split(/\s+/),
);

/**
 * The English words in a text that should be Spanish. Names that users type are English in any language, so it passes
 * over what is in quotes, backticks, braces or angle brackets, and words with a dot, dash, colon, slash or capital inside.
 */
export function englishIn(text: string): string[] {
  return text
    .replace(/\{\w+\|([^{}|]*)\|([^{}|]*)\}/g, '$1 $2')
    .replace(/"[^"]*"|`[^`]*`|\{[^{}]*\}|<[^<>]*>/g, ' ')
    .split(/[\s(),;¿?¡!]+/)
    .map((word) => word.replace(/[.:]$/, '').toLowerCase())
    .filter((word) => ENGLISH.has(word));
}
