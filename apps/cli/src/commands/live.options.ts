import { type Command, InvalidArgumentError, Option } from 'commander';
import { say } from '../terminal/language';
import { urlArgument } from './service.options';
import type { SimulateOptions } from './simulate';

const LOCAL_URL = 'http://127.0.0.1:8080';
const UNIT_MS: Record<string, number> = { '': 1000, s: 1000, m: 60_000, h: 3_600_000 };

function numberArgument(least: number, most: number): (value: string) => number {
  return (value) => {
    if (!/^\d+$/.test(value) || Number(value) < least || Number(value) > most)
      throw new InvalidArgumentError(say('usage-whole-number', { least, most }));
    return Number(value);
  };
}

function durationArgument(value: string): number {
  const [, count, unit = ''] = /^([1-9]\d{0,5})([smh]?)$/.exec(value) ?? [];
  if (!count) throw new InvalidArgumentError(say('usage-duration'));
  return Number(count) * UNIT_MS[unit]!;
}

export function addLiveCommands(program: Command): void {
  program
    .command('rebuild')
    .description(say('help-rebuild'))
    .option('--data <dir>', say('help-service-folder'))
    .action(async (flags: { data?: string }) => (await import('./rebuild')).rebuildProjections(flags));

  program
    .command('simulate')
    .description(say('help-simulate'))
    .argument('<contracts...>', say('help-simulated-contracts'))
    .addOption(
      new Option('--url <url>', say('help-url'))
        .argParser(urlArgument)
        .default(new URL(LOCAL_URL), LOCAL_URL),
    )
    .option('--kafka', say('help-kafka'))
    .option('--speed <times>', say('help-speed'), numberArgument(1, 1e9), 300)
    .option('--duration <time>', say('help-duration'), durationArgument)
    .option('--intervals <count>', say('help-intervals'), numberArgument(1, 1e7))
    .option('--late <percent>', say('help-late'), numberArgument(0, 100), 0)
    .option('--repeat <percent>', say('help-repeat'), numberArgument(0, 100), 0)
    .option('--seed <number>', say('help-seed'), numberArgument(0, 1e9), 1)
    .action(async (ids: string[], options: SimulateOptions) =>
      (await import('./simulate')).simulate(ids, options),
    );

  const letters = program.command('dead-letters').description(say('help-dead-letters'));
  letters
    .command('list')
    .description(say('help-list-letters'))
    .action(async () => (await import('./dead-letters')).list());
  letters
    .command('replay')
    .description(say('help-replay-letters'))
    .action(async () => (await import('./dead-letters')).replay());
}
