import { parseArgs } from 'node:util';
import { type Command, InvalidArgumentError } from 'commander';
import { at, Refusal } from '@porteo/kernel';
import { type Language, languageOfTag, message } from '@porteo/messages';
import { say } from './terminal/language';

/** `--lang`, else `PORTEO_LANG`, else English. It is read ahead of the other options, whose help and errors it words. */
export function languageAsked(args: string[], env: NodeJS.ProcessEnv): Language {
  const { lang } = parseArgs({ args, options: { lang: { type: 'string' } }, strict: false }).values;
  const value = env.PORTEO_LANG?.trim() || 'en';
  const language = (typeof lang === 'string' ? languageOfTag(lang) : undefined) ?? languageOfTag(value);
  // A wrong flag is refused as wrong usage, with the other options.
  if (language || lang !== undefined) return language ?? 'en';
  throw new Refusal(at('PORTEO_LANG', message('not-a-language', { value })));
}

/** An option of the program may come before or after the subcommand. */
export function addLangOption(program: Command): void {
  program.option('--lang <en|es>', say('help-lang'), (value) => {
    if (!languageOfTag(value)) throw new InvalidArgumentError(say('usage-language'));
    return value;
  });
}
