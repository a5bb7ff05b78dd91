import type { Command } from 'commander';
import { say } from '../terminal/language';
import type { BackupOptions } from './backup';

export function addBackupCommands(program: Command): void {
  program
    .command('backup')
    .description(say('help-backup'))
    .argument('<file>', say('help-backup-file'))
    .option('--data <dir>', say('help-store-folder'))
    .action(async (file: string, options: BackupOptions) =>
      (await import('./backup')).backUpStore(file, options),
    );

  program
    .command('restore')
    .description(say('help-restore'))
    .argument('<file>', say('help-restore-file'))
    .option('--data <dir>', say('help-store-folder'))
    .action(async (file: string, options: BackupOptions) =>
      (await import('./backup')).restoreStore(file, options),
    );
}
