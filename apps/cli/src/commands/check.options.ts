import type { Command } from 'commander';
import { say } from '../terminal/language';
import type { CheckOptions } from './check';
import { monthArgument } from './settle.options';

export function addCheckCommand(program: Command): void {
  program
    .command('check')
    .description(say('help-check'))
    .argument('<case>', say('help-case-contents'))
    .option('--through <month>', say('help-through-as-settle'), monthArgument)
    .option('--json', say('help-json-concerns'))
    .action(async (folder: string, options: CheckOptions) =>
      (await import('./check')).check(folder, options),
    );
}
