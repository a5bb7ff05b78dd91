import { type Command, InvalidArgumentError } from 'commander';
import { say } from '../terminal/language';
import { dateArgument } from './date.options';
import type { AmendOptions } from './loads/amend';
import type { ExportOptions } from './loads/export';
import { choice } from './readings.options';
import { monthArgument } from './settle.options';

function tableArgument(value: string): string {
  if (!/\.(csv|xlsx)$/i.test(value)) throw new InvalidArgumentError(say('usage-loads-out'));
  return value;
}

export function addLoadsCommands(program: Command): void {
  const loads = program.command('loads').description(say('help-loads'));

  loads
    .command('export')
    .description(say('help-loads-export'))
    .argument('<case>', say('help-case'))
    .option('--month <month>', say('help-loads-month'), monthArgument)
    .option('--out <file>', say('help-loads-out'), tableArgument)
    .action(async (path: string, options: ExportOptions) =>
      (await import('./loads/export')).exportLoads(path, options),
    );

  loads
    .command('amend')
    .description(say('help-loads-amend'))
    .argument('<case>', say('help-case'))
    .argument('<file>', say('help-loads-file'))
    .requiredOption('--from <month>', say('help-loads-from'), monthArgument)
    .option('--note <text>', say('help-loads-note'))
    .option('--notified <date>', say('help-loads-notified'), dateArgument)
    .option('--dry-run', say('help-loads-dry-run'))
    .option('--json', say('help-json-output'))
    .addOption(choice('--date-order <order>', say('help-date-order'), ['dmy', 'mdy', 'ymd']))
    .addOption(choice('--decimal <mark>', say('help-decimal'), ['point', 'comma']))
    .option('--sheet <name>', say('help-sheet'))
    .action(async (path: string, file: string, options: AmendOptions) =>
      (await import('./loads/amend')).amendLoads(path, file, options),
    );
}
