import type { Command } from 'commander';
import type { BackupOptions } from './backup';

export const DATA_FOLDER_HELP =
  'the data folder, unless PORTEO_EVENT_STORE is set (default: PORTEO_DATA, or .porteo/data)';

export function addBackupCommands(program: Command): void {
  program
    .command('backup')
    .description('save every event to one file, while the service keeps running')
    .argument('<file>', 'a new file, or an earlier backup of the same store')
    .option('--data <dir>', DATA_FOLDER_HELP)
    .action(async (file: string, options: BackupOptions) =>
      (await import('./backup')).backUpStore(file, options),
    );

  program
    .command('restore')
    .description('fill an empty store, of any kind, from a backup')
    .argument('<file>', 'a file that backup wrote')
    .option('--data <dir>', DATA_FOLDER_HELP)
    .action(async (file: string, options: BackupOptions) =>
      (await import('./backup')).restoreStore(file, options),
    );
}
