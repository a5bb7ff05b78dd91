import { at, Refusal } from '@porteo/kernel';
import { type Language, languageOfTag, message } from '@porteo/messages';
import { callers } from '../terminal/caller';

export interface Listening {
  /** Of the sentences in results and notes. Default `en`. */
  language?: Language;
  /** Is told what the command says on standard error, such as what was assumed of a file. By default each is a process warning. */
  onNote?: (text: string) => void;
}

/** `others` are the options that the function itself takes. A misspelt one would else be ignored in silence. */
export function withListener<T>(
  folder: string,
  options: Listening,
  others: readonly string[],
  work: () => Promise<T>,
): Promise<T> {
  const { language: tag = 'en', onNote = (text) => process.emitWarning(text, 'PorteoNote') } = options;
  if (typeof folder !== 'string' || folder === '')
    throw new Refusal(
      at('folder', message('field-is-not', { value: folder, expected: message('a-folder-path') })),
    );
  const name = Object.keys(options).find((each) => !['language', 'onNote', ...others].includes(each));
  if (name !== undefined) throw new Refusal(at('options', message('not-known-here', { name })));
  const language = languageOfTag(String(tag));
  if (!language) throw new Refusal(at('language', message('not-a-language', { value: tag })));
  return callers.run({ language, onNote }, work);
}
