// The service tells how it read a file, why a month changed and what it lacks, in English sentences that have no code.
import { remarkText, translatorOf } from '@porteo/documents/spanish';
import { FILE_PHRASES } from './file-phrases';
import { REFUSAL_PHRASES } from './refusal-phrases';
import { say } from './say';

const ofFile = translatorOf(FILE_PHRASES);
const ofRefusal = translatorOf(REFUSAL_PHRASES);

/** The page has a field for each option. */
const OPTION_HINT = / \([^()]* if (not|from 0)\)(?=\.$)/;

/** The service's sentence in the reader's language. One that has no Spanish stays as it came. */
export function sentenceOf(sentence: string): { text: string; lang: 'es' | 'en' } {
  const english = sentence.replace(OPTION_HINT, '');
  const text = say(ofRefusal(english) ?? ofFile(english) ?? remarkText(english), english);
  return { text, lang: text === english ? 'en' : 'es' };
}
