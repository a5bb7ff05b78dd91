import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { addBackupCommands } from './commands/backup.options';
import { addCheckCommand } from './commands/check.options';
import { addAnalysisCommands } from './commands/analysis.options';
import { addLiveCommands } from './commands/live.options';
import { addBooksCommands } from './commands/books.options';
import { addReadingsCommand } from './commands/readings.options';
import { addServiceCommands } from './commands/service.options';
import { addSettleCommand } from './commands/settle.options';
import { addStudyCommands } from './commands/study.options';
import { PACKAGE_ROOT } from './package-root';

function packageVersion(): string {
  return (JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8')) as { version: string })
    .version;
}

/**
 * The commands and their options. Each action imports its work when it runs, so that a command
 * pays only for what it uses.
 */
export function createProgram(): Command {
  const program = new Command('porteo')
    .description('Metering and settlement for hydro wheeling contracts under RES/065/2010')
    .version(packageVersion())
    .showHelpAfterError('(add --help for usage)')
    .exitOverride();

  addSettleCommand(program);
  addCheckCommand(program);

  program
    .command('init')
    .description('write a small, commented case folder to start from')
    .argument('<dir>', 'a folder that is new, or holds no case yet')
    .action(async (dir: string) => (await import('./commands/init')).init(dir));

  addAnalysisCommands(program);
  addServiceCommands(program);
  addLiveCommands(program);
  addBackupCommands(program);
  addBooksCommands(program);
  addReadingsCommand(program);
  addStudyCommands(program);
  return program;
}
