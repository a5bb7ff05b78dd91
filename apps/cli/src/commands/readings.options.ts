import { type Command, InvalidArgumentError, Option } from 'commander';

/** An option with a few values, in any case. Another value is wrong usage. */
export function choice(flags: string, description: string, choices: string[]): Option {
  return new Option(flags, description).choices(choices).argParser((value) => {
    const chosen = choices.find((each) => each.toLowerCase() === value.toLowerCase());
    if (!chosen) throw new InvalidArgumentError(`Allowed choices are ${choices.join(', ')}.`);
    return chosen;
  });
}

export function addReadingsCommand(program: Command): void {
  program
    .command('readings')
    .description('print a meter file as it is understood, and what was assumed')
    .argument('<file>', 'CSV, TSV or XLSX, plain or gzipped, or a ZIP of them')
    .option('--meter <id>', "the file's meter, or the one to take from several (default: the file's name)")
    .option('--time-zone <zone>', 'the clock of times without an offset (default: America/Mexico_City)')
    .addOption(choice('--stamps <side>', 'which end of its interval a time is', ['start', 'end']))
    .option('--kwh <column>', "the column of the point's own energy, by header or number")
    .option('--received <column>', 'the column of energy that flows the other way, or "none"')
    .option('--kvarh <column>', 'the column of reactive energy, or "none"')
    .addOption(
      choice('--unit <unit>', 'the unit of the values', ['Wh', 'kWh', 'MWh', 'GWh', 'W', 'kW', 'MW']),
    )
    .addOption(choice('--minutes <n>', 'how long a reading lasts', ['1', '5', '10', '15', '30', '60']))
    .addOption(choice('--values <kind>', "each interval's energy, or a register", ['interval', 'cumulative']))
    .option('--rollover <value>', 'where a cumulative register returns to 0')
    .option('--max-kw <power>', "the point's greatest power, which tells a register's peak from a jump")
    .addOption(
      choice('--blanks <action>', "what to do with an empty value, or a register's bad step", [
        'refuse',
        'gap',
      ]),
    )
    .addOption(choice('--date-order <order>', 'the order of day, month and year', ['dmy', 'mdy', 'ymd']))
    .addOption(choice('--decimal <mark>', 'the decimal mark', ['point', 'comma']))
    .option('--sheet <name>', 'the one sheet of a workbook to read')
    .action(async (file: string, flags: unknown) => (await import('./readings')).readings(file, flags));
}
