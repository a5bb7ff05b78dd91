import { type Command, InvalidArgumentError } from 'commander';
import type { ServiceRole, SettingsFlags } from '@porteo/server';

const ROLES: readonly ServiceRole[] = ['api', 'ingest', 'projector', 'settlement', 'publisher'];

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
    .option('--data <dir>', 'the data folder (default: PORTEO_DATA, or .porteo/data)')
    .option(
      '--roles <roles...>',
      `some of ${ROLES.join(', ')} (default: PORTEO_ROLES, or all)`,
      rolesArgument,
    )
    .action(async (flags: SettingsFlags) => (await import('./serve')).serve(flags));
}
