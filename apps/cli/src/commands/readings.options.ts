import { type Command, InvalidArgumentError, Option } from 'commander';
import { say } from '../terminal/language';

/** An option with a few values, in any case. Another value is wrong usage. */
export function choice(flags: string, description: string, choices: string[]): Option {
  return new Option(flags, description).choices(choices).argParser((value) => {
    const chosen = choices.find((each) => each.toLowerCase() === value.toLowerCase());
    if (!chosen) throw new InvalidArgumentError(say('usage-choices', { choices }));
    return chosen;
  });
}

export function addReadingsCommand(program: Command): void {
  program
    .command('readings')
    .description(say('help-readings'))
    .argument('<file>', say('help-meter-file'))
    .option('--meter <id>', say('help-meter'))
    .option('--time-zone <zone>', say('help-time-zone'))
    .addOption(choice('--stamps <side>', say('help-stamps'), ['start', 'end']))
    .option('--kwh <column>', say('help-kwh'))
    .option('--received <column>', say('help-received'))
    .option('--kvarh <column>', say('help-kvarh'))
    .addOption(choice('--unit <unit>', say('help-unit'), ['Wh', 'kWh', 'MWh', 'GWh', 'W', 'kW', 'MW']))
    .addOption(choice('--minutes <n>', say('help-minutes'), ['1', '5', '10', '15', '30', '60']))
    .addOption(choice('--values <kind>', say('help-values'), ['interval', 'cumulative']))
    .option('--rollover <value>', say('help-rollover'))
    .option('--max-kw <power>', say('help-max-kw'))
    .addOption(choice('--blanks <action>', say('help-blanks'), ['refuse', 'gap']))
    .addOption(choice('--date-order <order>', say('help-date-order'), ['dmy', 'mdy', 'ymd']))
    .addOption(choice('--decimal <mark>', say('help-decimal'), ['point', 'comma']))
    .option('--sheet <name>', say('help-sheet'))
    .action(async (file: string, flags: unknown) => (await import('./readings')).readings(file, flags));
}
