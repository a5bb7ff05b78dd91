import { CommanderError } from 'commander';
import { Refusal } from '@porteo/kernel';
import { createProgram } from './program';

const EXIT_REFUSED = 1;
const EXIT_USAGE = 2;

function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_USAGE;
  const message = error instanceof Error ? error.message : String(error);
  const detail = !(error instanceof Refusal) && process.env.PORTEO_DEBUG && error instanceof Error;
  process.stderr.write(`porteo: ${detail ? error.stack : message}\n`);
  return EXIT_REFUSED;
}

// A reader that has seen enough, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    process.exitCode = exitCodeOf(error);
  });
