import { type Command, Option } from 'commander';
import { say } from '../terminal/language';
import type { DetailFlags } from './books/detail';
import type { BooksOptions } from './books/open-books';
import { dateArgument } from './date.options';
import { monthArgument } from './settle.options';

/** The commands that look at a settled case, and store nothing. */
export function addBooksCommands(program: Command): void {
  const view = (name: string, description: string): Command =>
    program
      .command(name)
      .description(description)
      .argument('<case>', say('help-case'))
      .addOption(
        new Option('--through <month>', say('help-through')).argParser(monthArgument).conflicts('data'),
      )
      .option('--data <dir>', say('help-stored-books'))
      .option('--json', say('help-json-output'));
  const asOf = (): Option => new Option('--as-of <date>', say('help-as-of')).argParser(dateArgument);

  view('findings', say('help-findings'))
    .option('--finding <id>', say('help-finding'))
    .action(async (path: string, options: BooksOptions) =>
      (await import('./books/findings')).findings(path, options),
    );

  view('accounts', say('help-accounts'))
    .option('--party <name>', say('help-party'))
    .option('--own', say('help-own'))
    .addOption(asOf())
    .action(async (path: string, options: BooksOptions) =>
      (await import('./books/accounts')).accounts(path, options),
    );

  program
    .command('detail')
    .description(say('help-detail'))
    .argument('<case>', say('help-case'))
    .requiredOption('--month <month>', say('help-detail-month'), monthArgument)
    .option('--data <dir>', say('help-stored-books'))
    .option('--load <id>', say('help-detail-load'))
    .option('--socio <id>', say('help-detail-socio'))
    .option('--out <file>', say('help-detail-out'))
    .action(async (path: string, flags: DetailFlags) => (await import('./books/detail')).detail(path, flags));

  view('deadlines', say('help-deadlines'))
    .option('--own', say('help-own'))
    .addOption(asOf())
    .addOption(new Option('--ics', say('help-ics')).conflicts('json'))
    .action(async (path: string, options: BooksOptions) =>
      (await import('./books/deadlines')).deadlines(path, options),
    );
}
