import { type Command, InvalidArgumentError, Option } from 'commander';
import { urlArgument } from './service.options';
import type { SimulateOptions } from './simulate';

const LOCAL_URL = 'http://127.0.0.1:8080';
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

  program
    .command('simulate')
    .description('stream invented readings to a running service, with the key in PORTEO_TOKEN')
    .argument('<contracts...>', 'their ids. The readings are stored as measured: never name a real contract')
    .addOption(
      new Option('--url <url>', "the service's address")
        .argParser(urlArgument)
        .default(new URL(LOCAL_URL), LOCAL_URL),
    )
    .option('--kafka', 'send them to PORTEO_KAFKA_BROKERS instead of by HTTP')
    .option('--speed <times>', 'times real time; 300 is an interval a second', numberArgument(1, 1e9), 300)
    .option('--duration <time>', 'stop after this long, such as 90s or 10m', durationArgument)
    .option('--intervals <count>', 'stop after this many 5-minute intervals', numberArgument(1, 1e7))
    .option('--late <percent>', 'send this share up to half an hour late', numberArgument(0, 100), 0)
    .option('--repeat <percent>', 'send this share twice', numberArgument(0, 100), 0)
    .option('--seed <number>', 'another seed gives other readings', numberArgument(0, 1e9), 1)
    .action(async (ids: string[], options: SimulateOptions) =>
      (await import('./simulate')).simulate(ids, options),
    );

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
