import { type Command, InvalidArgumentError, Option } from 'commander';
import { isDate, type IsoDate } from '@porteo/kernel';
import type { BooksOptions } from './books/open-books';
import { monthArgument } from './settle.options';

function dateArgument(value: string): IsoDate {
  if (!isDate(value)) throw new InvalidArgumentError('Write a date as 2024-01-31.');
  return value;
}

/** The commands that look at a settled case, and store nothing. */
export function addBooksCommands(program: Command): void {
  const view = (name: string, description: string): Command =>
    program
      .command(name)
      .description(description)
      .argument('<case>', 'a case folder')
      .addOption(
        new Option('--through <month>', 'the last month to settle')
          .argParser(monthArgument)
          .conflicts('data'),
      )
      .option('--data <dir>', 'show what "settle --data" has stored there, instead of settling afresh')
      .option('--json', 'print JSON');
  const asOf = (): Option =>
    new Option('--as-of <date>', 'the day that divides overdue from upcoming (default: today)').argParser(
      dateArgument,
    );

  view('findings', 'list the findings, with the amendments that they call for and their cost')
    .option('--finding <id>', 'price this one (default: the first open one of each kind and point)')
    .action(async (path: string, options: BooksOptions) =>
      (await import('./books/findings')).findings(path, options),
    );

  view('accounts', "show each party's balance, and the disputes")
    .option('--party <name>', "also list this party's documents and payments")
    .addOption(asOf())
    .action(async (path: string, options: BooksOptions) =>
      (await import('./books/accounts')).accounts(path, options),
    );

  view('deadlines', 'list what is upcoming or overdue')
    .addOption(asOf())
    .addOption(new Option('--ics', 'print an iCalendar file').conflicts('json'))
    .action(async (path: string, options: BooksOptions) =>
      (await import('./books/deadlines')).deadlines(path, options),
    );
}
