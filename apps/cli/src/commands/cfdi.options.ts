import type { Command } from 'commander';
import { say } from '../terminal/language';
import type { CancelFlags } from './cfdi/cancel';
import type { ImportFlags } from './cfdi/import';
import type { ListFlags } from './cfdi/list';
import type { WriteFlags } from './cfdi/write';
import { choice } from './readings.options';
import { monthArgument } from './settle.options';

export function addCfdiCommands(program: Command): void {
  const group = program.command('cfdi').description(say('help-cfdi'));
  const onContract = (name: string, description: string): Command =>
    group
      .command(name)
      .description(description)
      .argument('<contract>', say('help-contract-id'))
      .option('--data <dir>', say('help-store-folder'));
  const withFilters = (command: Command): Command =>
    command
      .addOption(
        choice('--kind <kind>', say('help-cfdi-kind'), [
          'invoice',
          'debit-note',
          'credit-note',
          'complement',
        ]),
      )
      .addOption(
        choice('--status <status>', say('help-cfdi-status'), [
          'to-stamp',
          'stamped',
          'to-cancel',
          'cancelled',
        ]),
      )
      .option('--month <month>', say('help-cfdi-month'), monthArgument)
      .option('--payer <id>', say('help-cfdi-payer'))
      .addOption(choice('--payee <party>', say('help-cfdi-payee'), ['permisionario', 'suministrador']));
  const withCsd = (command: Command): Command =>
    command
      .requiredOption('--out <dir>', say('help-cfdi-out'))
      .option('--cer <file>', say('help-csd-certificate'))
      .option('--key <file>', say('help-csd-key'))
      .option('--password-file <file>', say('help-csd-password'));

  withFilters(onContract('list', say('help-cfdi-list')))
    .option('--own', say('help-own'))
    .option('--json', say('help-json-result'))
    .action(async (id: string, flags: ListFlags) => (await import('./cfdi/list')).listCfdis(id, flags));

  withFilters(withCsd(onContract('write', say('help-cfdi-write'))))
    .argument('[numbers...]', say('help-cfdi-numbers'))
    .action(async (id: string, names: string[], flags: WriteFlags) =>
      (await import('./cfdi/write')).writeCfdis(id, names, flags),
    );

  onContract('import', say('help-cfdi-import'))
    .argument('<files...>', say('help-cfdi-files'))
    .option('--number <number>', say('help-cfdi-number'))
    .option('--dry-run', say('help-cfdi-dry-run'))
    .option('--json', say('help-json-result'))
    .action(async (id: string, paths: string[], flags: ImportFlags) =>
      (await import('./cfdi/import')).importStamped(id, paths, flags),
    );

  withCsd(onContract('cancel', say('help-cfdi-cancel')))
    .argument('<uuid>', say('help-cfdi-uuid'))
    .addOption(choice('--motive <key>', say('help-cfdi-motive'), ['01', '02', '03']).makeOptionMandatory())
    .option('--replacement <number>', say('help-cfdi-replacement'))
    .action(async (id: string, uuid: string, flags: CancelFlags) =>
      (await import('./cfdi/cancel')).cancelCfdi(id, uuid, flags),
    );
}
