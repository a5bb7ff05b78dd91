import { type Command, InvalidArgumentError, Option } from 'commander';
import type { ServiceRole, SettingsFlags } from '@porteo/server';
import type { NewKeyFlags, StoreFlags } from './keys';

const ROLES: readonly ServiceRole[] = ['api', 'ingest', 'projector', 'settlement', 'publisher'];

const DATA_FOLDER = 'the data folder (default: PORTEO_DATA, or .porteo/data)';

function portArgument(value: string): number {
  if (!/^\d{1,5}$/.test(value) || Number(value) > 65_535)
    throw new InvalidArgumentError('Write a number from 0 to 65535.');
  return Number(value);
}

/** `--roles api,ingest` and `--roles api ingest` are the same. */
function rolesArgument(value: string, earlier: ServiceRole[] = []): ServiceRole[] {
  const roles = value.split(',').map((role) => role.trim() as ServiceRole);
  if (roles.some((role) => !ROLES.includes(role)))
    throw new InvalidArgumentError(`The roles are ${ROLES.join(', ')}.`);
  return [...new Set([...earlier, ...roles])];
}

export function urlArgument(value: string): URL {
  const url = URL.canParse(value) ? new URL(value) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password || url.search || url.hash)
    throw new InvalidArgumentError("Write the service's address as http://127.0.0.1:8080.");
  return url;
}

function addKeysCommand(program: Command): void {
  const keys = program
    .command('keys')
    .description('make, list and revoke API keys straight in the store, without a key');
  const command = (name: string, description: string): Command =>
    keys.command(name).description(description).option('--data <dir>', DATA_FOLDER);

  command('create', 'make a key, and print its token')
    .addOption(
      new Option('--role <role>', 'what it may do')
        .choices(['ingest', 'read', 'settle', 'admin'])
        .makeOptionMandatory(),
    )
    .option('--name <name>', 'who or what holds it')
    .option('--contract <ids...>', 'limit it to these contracts')
    .action(async (flags: NewKeyFlags) => (await import('./keys')).createKey(flags));
  command('list', 'list the keys').action(async (flags: StoreFlags) =>
    (await import('./keys')).listKeys(flags),
  );
  command('revoke', 'revoke a key, in running services too')
    .argument('<id>', "the key's id, as the list shows it")
    .action(async (id: string, flags: StoreFlags) => (await import('./keys')).revokeKey(id, flags));
}

export function addServiceCommands(program: Command): void {
  program
    .command('serve')
    .description('run the service')
    .option(
      '--port <port>',
      'where to listen; 0 takes a free one (default: PORTEO_PORT, or 8080)',
      portArgument,
    )
    .option('--host <address>', 'where to listen (default: PORTEO_HOST, or 127.0.0.1)')
    .option('--data <dir>', DATA_FOLDER)
    .option(
      '--roles <roles...>',
      `some of ${ROLES.join(', ')} (default: PORTEO_ROLES, or all)`,
      rolesArgument,
    )
    .action(async (flags: SettingsFlags) => (await import('./serve')).serve(flags));

  program
    .command('demo')
    .description('run the service with an example year loaded and closed')
    .option(
      '--port <port>',
      'where to listen (default: PORTEO_PORT, or 8080, or else a free one)',
      portArgument,
    )
    .option('--data <dir>', "the demo's data folder", '.porteo/demo')
    .action(async (flags: SettingsFlags) => (await import('./demo')).demo(flags));

  program
    .command('import')
    .description('send a case folder to a running service, with the key in PORTEO_TOKEN; it closes nothing')
    .argument('<case>', 'a folder with contract.yaml, readings and prices')
    .requiredOption('--url <url>', "the service's address", urlArgument)
    .action(async (folder: string, flags: { url: URL }) =>
      (await import('./import')).importFolder(folder, flags),
    );

  addKeysCommand(program);
}
