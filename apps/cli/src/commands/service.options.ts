import { type Command, InvalidArgumentError } from 'commander';
import type { ServiceRole, SettingsFlags } from '@porteo/server';
import { say } from '../terminal/language';
import type { NewKeyFlags, StoreFlags } from './keys';
import { choice } from './readings.options';

const ROLES: readonly ServiceRole[] = ['api', 'ingest', 'projector', 'settlement', 'publisher'];

function portArgument(value: string): number {
  if (!/^\d{1,5}$/.test(value) || Number(value) > 65_535) throw new InvalidArgumentError(say('usage-port'));
  return Number(value);
}

/** `--roles api,ingest` and `--roles api ingest` are the same. */
function rolesArgument(value: string, earlier: ServiceRole[] = []): ServiceRole[] {
  const roles = value.split(',').map((role) => role.trim() as ServiceRole);
  if (roles.some((role) => !ROLES.includes(role)))
    throw new InvalidArgumentError(say('usage-roles', { roles: ROLES }));
  return [...new Set([...earlier, ...roles])];
}

export function urlArgument(value: string): URL {
  const url = URL.canParse(value) ? new URL(value) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password || url.search || url.hash)
    throw new InvalidArgumentError(say('usage-url'));
  return url;
}

function addKeysCommand(program: Command): void {
  const keys = program.command('keys').description(say('help-keys'));
  const command = (name: string, description: string): Command =>
    keys.command(name).description(description).option('--data <dir>', say('help-data-folder'));

  command('create', say('help-create-key'))
    .addOption(
      choice('--role <role>', say('help-role'), ['ingest', 'read', 'settle', 'admin']).makeOptionMandatory(),
    )
    .option('--name <name>', say('help-key-name'))
    .option('--contract <ids...>', say('help-key-contracts'))
    .option('--socio <ids...>', say('help-key-socios'))
    .option('--expires-at <time>', say('help-key-expiry'))
    .action(async (flags: NewKeyFlags) => (await import('./keys')).createKey(flags));
  command('list', say('help-list-keys')).action(async (flags: StoreFlags) =>
    (await import('./keys')).listKeys(flags),
  );
  command('revoke', say('help-revoke-key'))
    .argument('<id>', say('help-key-id'))
    .action(async (id: string, flags: StoreFlags) => (await import('./keys')).revokeKey(id, flags));
}

export function addServiceCommands(program: Command): void {
  program
    .command('serve')
    .description(say('help-serve'))
    .option('--port <port>', say('help-port'), portArgument)
    .option('--host <address>', say('help-host'))
    .option('--data <dir>', say('help-data-folder'))
    .option('--roles <roles...>', say('help-roles', { roles: ROLES }), rolesArgument)
    .action(async (flags: SettingsFlags) => (await import('./serve')).serve(flags));

  program
    .command('demo')
    .description(say('help-demo'))
    .option('--port <port>', say('help-demo-port'), portArgument)
    .option('--data <dir>', say('help-demo-folder'), '.porteo/demo')
    .action(async (flags: SettingsFlags) => (await import('./demo')).demo(flags));

  program
    .command('import')
    .description(say('help-import'))
    .argument('<case>', say('help-case-contents'))
    .requiredOption('--url <url>', say('help-url'), urlArgument)
    .action(async (folder: string, flags: { url: URL }) =>
      (await import('./import')).importFolder(folder, flags),
    );

  addKeysCommand(program);
}
