import { type Command, InvalidArgumentError } from 'commander';
import { isMonth, type Month } from '@porteo/kernel';
import type { SettleOptions } from './settle';
import { type Format, FORMATS, isFormat } from './settle/formats';

export function monthArgument(value: string): Month {
  if (!isMonth(value)) throw new InvalidArgumentError('Write a month as 2024-01.');
  return value;
}

function formatsArgument(value: string): Format[] {
  const names = value.split(',').map((name) => name.trim().toLowerCase());
  if (!names.every(isFormat)) throw new InvalidArgumentError(`Choose from ${FORMATS.join(',')}.`);
  return names;
}

export function addSettleCommand(program: Command): void {
  program
    .command('settle')
    .description("settle a case folder into each month's statement and invoices")
    .argument('<case>', 'a folder with contract.yaml, readings and prices')
    .option(
      '--through <month>',
      "the last month (default: the last that the source's readings complete)",
      monthArgument,
    )
    .option('--estimate', 'fill gaps in the readings with estimates, instead of refusing')
    .option('--json', 'print the whole statements instead of a summary')
    .option('--out <dir>', 'write the statements and documents to a folder')
    .option('--formats <list>', `what --out writes (default: ${FORMATS.join(',')})`, formatsArgument)
    .option('--data <dir>', 'keep the events in a folder, so that a later run issues only what is new')
    .action(async (folder: string, options: SettleOptions, command: Command) => {
      if (options.formats && options.out === undefined) command.error('error: --formats needs --out DIR.');
      await (await import('./settle')).settle(folder, options);
    });
}
