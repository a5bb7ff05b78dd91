import { type Command, Option } from 'commander';
import { say } from '../terminal/language';
import type { AuditOptions } from './audit';
import { addAdviceCommands, flowOption } from './advice.options';
import { choice } from './readings.options';
import type { ReconcileOptions } from './reconcile';
import { monthArgument } from './settle.options';
import type { VerifyOptions } from './verify';
import type { WhatIfOptions } from './what-if';

export function addAnalysisCommands(program: Command): void {
  program
    .command('reconcile')
    .description(say('help-reconcile'))
    .argument('<case>', say('help-case'))
    .argument('<theirs>', say('help-theirs'))
    .option('--json', say('help-json-differences'))
    .option('--draft <file>', say('help-draft'))
    .addOption(choice('--decimal <mark>', say('help-their-decimal'), ['point', 'comma']))
    .addOption(choice('--date-order <order>', say('help-their-date-order'), ['dmy', 'mdy', 'ymd']))
    .option('--sheet <name>', say('help-their-sheet'))
    .action(async (folder: string, theirs: string, options: ReconcileOptions) =>
      (await import('./reconcile')).reconcile(folder, theirs, options),
    );

  program
    .command('audit')
    .description(say('help-audit'))
    .argument('<case>', say('help-case'))
    .argument('<theirs>', say('help-cfe-statement'))
    .option('--json', say('help-json-audit'))
    .option('--sheet <name>', say('help-their-sheet'))
    .action(async (folder: string, theirs: string, options: AuditOptions) =>
      (await import('./audit')).audit(folder, theirs, options),
    );

  program
    .command('what-if')
    .description(say('help-what-if'))
    .argument('<case>', say('help-case'))
    .requiredOption('--patch <file>', say('help-patch'))
    .option('--through <month>', say('help-what-if-through'), monthArgument)
    .option('--forecast', say('help-what-if-forecast'))
    .addOption(flowOption().implies({ forecast: true }))
    .addOption(new Option('--gwh <list>', say('help-gwh')).implies({ forecast: true }))
    .option('--full', say('help-what-if-full'))
    .option('--json', say('help-json-differences'))
    .action(async (folder: string, options: WhatIfOptions) =>
      (await import('./what-if')).whatIfCase(folder, options),
    );

  addAdviceCommands(program);

  program
    .command('verify')
    .description(say('help-verify'))
    .option('--data <dir>', say('help-store-folder'))
    .option('--contract <id>', say('help-only-contract'))
    .option('--digest <hex>', say('help-kept-digest'), (one: string, all: string[] = []) => [...all, one])
    .option('--json', say('help-json-result'))
    .action(async (options: VerifyOptions) => (await import('./verify')).verifyStore(options));
}
