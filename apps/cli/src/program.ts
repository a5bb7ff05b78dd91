import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { addAnalysisCommands } from './commands/analysis.options';
import { addBackupCommands } from './commands/backup.options';
import { addBooksCommands } from './commands/books.options';
import { addCfdiCommands } from './commands/cfdi.options';
import { addCheckCommand } from './commands/check.options';
import { addLedgerCommands } from './commands/ledger.options';
import { addLiveCommands } from './commands/live.options';
import { addLoadsCommands } from './commands/loads.options';
import { addOptimiseCommand } from './commands/optimise.options';
import { addReadingsCommand } from './commands/readings.options';
import { addReceivablesCommands } from './commands/receivables.options';
import { addServiceCommands } from './commands/service.options';
import { addSettleCommand } from './commands/settle.options';
import { addStudyCommands } from './commands/study.options';
import { addLangOption } from './lang.options';
import { PACKAGE_ROOT } from './package-root';
import { say } from './terminal/language';
import { WordedCommand } from './terminal/worded-command';

function packageVersion(): string {
  return (JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8')) as { version: string })
    .version;
}

/**
 * The commands and their options. Each action imports its work when it runs, so that a command
 * pays only for what it uses.
 */
export function createProgram(): Command {
  const program = new WordedCommand('porteo')
    .description(say('help-porteo'))
    .version(packageVersion(), '-V, --version', say('help-version'))
    .helpOption('-h, --help', say('help-help'))
    .showHelpAfterError(say('help-after-error'))
    .exitOverride();

  addLangOption(program);
  addSettleCommand(program);
  addCheckCommand(program);

  program
    .command('init')
    .description(say('help-init'))
    .argument('<dir>', say('help-init-folder'))
    .action(async (dir: string) => (await import('./commands/init')).init(dir));

  addAnalysisCommands(program);
  addOptimiseCommand(program);
  addServiceCommands(program);
  addLiveCommands(program);
  addBackupCommands(program);
  addBooksCommands(program);
  addReceivablesCommands(program);
  addCfdiCommands(program);
  addLedgerCommands(program);
  addLoadsCommands(program);
  addReadingsCommand(program);
  addStudyCommands(program);
  for (const group of [program, ...program.commands])
    if (group.commands.length > 0) group.helpCommand('help [command]', say('help-help'));
  return program;
}
