import { type Command, InvalidArgumentError, Option } from 'commander';
import { isMonth, type Month } from '@porteo/kernel';
import { say } from '../terminal/language';
import { dateArgument } from './date.options';
import type { SettleOptions } from './settle';
import { type Format, FORMATS, isFormat } from './settle/formats';

export function monthArgument(value: string): Month {
  if (!isMonth(value)) throw new InvalidArgumentError(say('usage-month'));
  return value;
}

function formatsArgument(value: string): Format[] {
  const names = value.split(',').map((name) => name.trim().toLowerCase());
  if (!names.every(isFormat))
    throw new InvalidArgumentError(say('usage-formats', { formats: FORMATS.join(',') }));
  return names;
}

export function addSettleCommand(program: Command): void {
  program
    .command('settle')
    .description(say('help-settle'))
    .argument('<case>', say('help-case-contents'))
    .option('--through <month>', say('help-settle-through'), monthArgument)
    .option('--estimate', say('help-estimate'))
    .option('--json', say('help-json-statements'))
    .option('--out <dir>', say('help-out'))
    .option('--formats <list>', say('help-formats', { formats: FORMATS.join(',') }), formatsArgument)
    .option('--data <dir>', say('help-keep-events'))
    .addOption(new Option('--dry-run', say('help-dry-run')).conflicts(['out', 'approve']))
    .option('--hold', say('help-hold'))
    .option('--approve <approval>', say('help-approve'))
    .option('--issue-date <date>', say('help-issue-date'), dateArgument)
    .action(async (folder: string, options: SettleOptions, command: Command) => {
      if (options.formats && options.out === undefined) command.error(say('usage-formats-need-out'));
      const option = (options.dryRun && '--dry-run') || (options.approve !== undefined && '--approve');
      if (option && options.data === undefined) command.error(say('usage-option-needs-data', { option }));
      await (await import('./settle')).settle(folder, options);
    });
}
