import { type Command, InvalidArgumentError } from 'commander';
import { isMonth, type Month } from '@porteo/regulation';
import type { SettleOptions } from './settle';

export function monthArgument(value: string): Month {
  if (!isMonth(value)) throw new InvalidArgumentError('Write a month as 2024-01.');
  return value;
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
    .option('--json', 'print the whole statements instead of a summary')
    .option('--out <dir>', 'write the statements and documents to a folder')
    .option('--data <dir>', 'keep the events in a folder, so that a later run issues only what is new')
    .action(async (folder: string, options: SettleOptions) =>
      (await import('./settle')).settle(folder, options),
    );
}
