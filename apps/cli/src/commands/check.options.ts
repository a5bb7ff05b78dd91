import type { Command } from 'commander';
import type { CheckOptions } from './check';
import { monthArgument } from './settle.options';

export function addCheckCommand(program: Command): void {
  program
    .command('check')
    .description('list everything that would stop or weaken the settlement of a case folder')
    .argument('<case>', 'a folder with contract.yaml, readings and prices')
    .option('--through <month>', 'the last month (default: as for settle)', monthArgument)
    .option('--json', 'print the list as JSON, with the times of each finding')
    .action(async (folder: string, options: CheckOptions) =>
      (await import('./check')).check(folder, options),
    );
}
