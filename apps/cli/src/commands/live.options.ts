import { type Command, InvalidArgumentError } from 'commander';

export interface SimulateOptions {
  url: string;
  kafka?: boolean;
  speed: number;
  duration?: number;
  intervals?: number;
  late: number;
  repeat: number;
  seed: number;
}

const UNIT_MS: Record<string, number> = { '': 1000, s: 1000, m: 60_000, h: 3_600_000 };

function numberArgument(least: number, most: number): (value: string) => number {
  return (value) => {
    if (!/^\d+$/.test(value) || Number(value) < least || Number(value) > most)
      throw new InvalidArgumentError(`Write a whole number from ${least} to ${most}.`);
    return Number(value);
  };
}

function durationArgument(value: string): number {
  const [, count, unit = ''] = /^([1-9]\d{0,5})([smh]?)$/.exec(value) ?? [];
  if (!count) throw new InvalidArgumentError('Write a time such as 90s, 10m or 2h.');
  return Number(count) * UNIT_MS[unit]!;
}

export function addLiveCommands(program: Command): void {
  program
    .command('rebuild')
    .description('remake the projections from the events, while the service keeps answering')
    .option('--data <dir>', "the service's data folder (default: PORTEO_DATA, or .porteo/data)")
    .action(async (flags: { data?: string }) => (await import('./rebuild')).rebuildProjections(flags));

  const letters = program.command('dead-letters').description('readings from Kafka that were refused');
  letters
    .command('list')
    .description('print the letters that have not been replayed, one JSON object a line')
    .action(async () => (await import('./dead-letters')).list());
  letters
    .command('replay')
    .description('send those letters back to the readings topic')
    .action(async () => (await import('./dead-letters')).replay());
}
