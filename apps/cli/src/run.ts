import { CommanderError } from 'commander';
import { Refusal } from '@porteo/kernel';
import { errorText } from '@porteo/messages';
import { languageAsked } from './lang.options';
import { createProgram } from './program';
import { chooseLanguage, language } from './terminal/language';

const EXIT_REFUSED = 1;
const EXIT_USAGE = 2;

function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_USAGE;
  const message = errorText(error, language());
  const detail = !(error instanceof Refusal) && process.env.PORTEO_DEBUG && error instanceof Error;
  process.stderr.write(`porteo: ${detail ? error.stack : message}\n`);
  return EXIT_REFUSED;
}

// A reader that has seen enough, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

async function run(): Promise<void> {
  chooseLanguage(languageAsked(process.argv.slice(2), process.env));
  await createProgram().parseAsync();
}

run().catch((error: unknown) => {
  process.exitCode = exitCodeOf(error);
});
