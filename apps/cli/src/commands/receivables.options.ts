import { type Command, Option } from 'commander';
import { say } from '../terminal/language';
import { dateArgument } from './date.options';
import type { BankFlags } from './books/bank-statement';
import type { JournalFlags } from './books/journal';
import type { BooksOptions } from './books/open-books';
import { choice } from './readings.options';
import { monthArgument } from './settle.options';

export function addReceivablesCommands(program: Command): void {
  const onCase = (name: string, description: string, dataHelp = say('help-stored-books')): Command =>
    program
      .command(name)
      .description(description)
      .argument('<case>', say('help-case'))
      .addOption(
        new Option('--through <month>', say('help-through')).argParser(monthArgument).conflicts('data'),
      )
      .option('--data <dir>', dataHelp)
      .option('--json', say('help-json-output'));

  onCase('bank-statement', say('help-bank-statement'), say('help-bank-data'))
    .argument('<file>', say('help-bank-file'))
    .option('--dry-run', say('help-bank-dry-run'))
    .option('--assign <row=payer>', say('help-bank-assign'), (value, earlier: string[] = []) => [
      ...earlier,
      value,
    ])
    .option('--only-credits', say('help-bank-only-credits'))
    .addOption(choice('--date-order <order>', say('help-date-order'), ['dmy', 'mdy', 'ymd']))
    .addOption(choice('--decimal <mark>', say('help-decimal'), ['point', 'comma']))
    .option('--sheet <name>', say('help-sheet'))
    .action(async (path: string, file: string, flags: BankFlags) =>
      (await import('./books/bank-statement')).bankStatement(path, file, flags),
    );

  onCase('aging', say('help-aging'))
    .option('--as-of <date>', say('help-aging-as-of'), dateArgument)
    .option('--party <name>', say('help-party'))
    .action(async (path: string, options: BooksOptions) =>
      (await import('./books/aging')).aging(path, options),
    );

  onCase('journal', say('help-journal'))
    .option('--month <month>', say('help-journal-month'), monthArgument)
    .option('--from <date>', say('help-journal-from'), dateArgument)
    .option('--to <date>', say('help-journal-to'), dateArgument)
    .option('--chart <file>', say('help-journal-chart'))
    .addOption(new Option('--xml', say('help-journal-xml')).conflicts('json'))
    .addOption(choice('--request <type>', say('help-journal-request'), ['AF', 'FC', 'DE', 'CO']))
    .option('--request-number <number>', say('help-journal-request-number'))
    .action(async (path: string, flags: JournalFlags) =>
      (await import('./books/journal')).journal(path, flags),
    );
}
