import { type Command, Option } from 'commander';
import type { Month } from '@porteo/kernel';
import { say } from '../terminal/language';
import type { AuditTrailOptions } from './audit-trail';
import { dateArgument } from './date.options';
import { monthArgument } from './settle.options';
import type { UndoOptions } from './undo';

/** The commands that undo a mistake in a store, or tell who made it. */
export function addLedgerCommands(program: Command): void {
  const onContract = (name: string, description: string): Command =>
    program
      .command(name)
      .description(description)
      .argument('<contract>', say('help-contract-id'))
      .option('--data <dir>', say('help-store-folder'));

  onContract('void', say('help-void'))
    .argument('<number>', say('help-document-number'))
    .requiredOption('--reason <text>', say('help-reason'))
    .option('--dry-run', say('help-dry-run'))
    .addOption(new Option('--approve <approval>', say('help-approve')).conflicts('dryRun'))
    .option('--json', say('help-json-result'))
    .action(async (id: string, number: string, options: UndoOptions) =>
      (await import('./undo')).voidDocument(id, number, options),
    );

  onContract('reopen', say('help-reopen'))
    .argument('<month>', say('help-month-to-reopen'), monthArgument)
    .requiredOption('--reason <text>', say('help-reason'))
    .option('--dry-run', say('help-dry-run'))
    .option('--json', say('help-json-result'))
    .action(async (id: string, month: Month, options: UndoOptions) =>
      (await import('./undo')).reopen(id, month, options),
    );

  onContract('archive', say('help-archive'))
    .requiredOption('--reason <text>', say('help-reason'))
    .action(async (id: string, options: UndoOptions) => (await import('./undo')).archive(id, options));

  onContract('unarchive', say('help-unarchive')).action(async (id: string, options: UndoOptions) =>
    (await import('./undo')).unarchive(id, options),
  );

  program
    .command('audit-trail')
    .description(say('help-audit-trail'))
    .option('--data <dir>', say('help-store-folder'))
    .option('--contract <id>', say('help-only-contract'))
    .option('--by <who>', say('help-audit-by'))
    .option('--from <date>', say('help-audit-from'), dateArgument)
    .option('--to <date>', say('help-audit-to'), dateArgument)
    .option('--readings', say('help-audit-readings'))
    .action(async (options: AuditTrailOptions) => (await import('./audit-trail')).exportAuditTrail(options));
}
