import type { Command } from 'commander';
import { DATA_FOLDER_HELP } from './backup.options';
import { choice } from './readings.options';
import type { ReconcileOptions } from './reconcile';
import { monthArgument } from './settle.options';
import type { VerifyOptions } from './verify';
import type { WhatIfOptions } from './what-if';

export function addAnalysisCommands(program: Command): void {
  program
    .command('reconcile')
    .description("hold the other party's statement against ours, and draft the dispute")
    .argument('<case>', 'a case folder')
    .argument('<theirs>', 'their figures: a table of month, code, point and amount')
    .option('--json', 'print the lines that differ as JSON')
    .option('--draft <file>', 'write the draft of the dispute to a file, instead of printing it')
    .addOption(choice('--decimal <mark>', "the decimal mark of their table's amounts", ['point', 'comma']))
    .addOption(
      choice('--date-order <order>', 'where their months are written as dates', ['dmy', 'mdy', 'ymd']),
    )
    .option('--sheet <name>', 'the one sheet of their workbook to read')
    .action(async (folder: string, theirs: string, options: ReconcileOptions) =>
      (await import('./reconcile')).reconcile(folder, theirs, options),
    );

  program
    .command('what-if')
    .description('settle again with other terms or notices, and show what changes; stores nothing')
    .argument('<case>', 'a case folder')
    .requiredOption('--patch <file>', 'YAML or JSON with the amendments and notices to add')
    .option('--through <month>', 'the last month (default: as for settle)', monthArgument)
    .option('--json', 'print the lines that differ as JSON')
    .action(async (folder: string, options: WhatIfOptions) =>
      (await import('./what-if')).whatIfCase(folder, options),
    );

  program
    .command('verify')
    .description('replay every closed month from its recorded revisions, and check the documents against it')
    .option('--data <dir>', DATA_FOLDER_HELP)
    .option('--contract <id>', 'only this contract')
    .option('--json', 'print the result as JSON')
    .action(async (options: VerifyOptions) => (await import('./verify')).verifyStore(options));
}
