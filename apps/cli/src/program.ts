import { Command } from 'commander';

/**
 * The commands and their options. Each action imports its work when it runs, so that a command
 * pays only for what it uses.
 */
export function createProgram(): Command {
  const program = new Command('porteo')
    .description('Metering and settlement for hydro wheeling contracts under RES/065/2010')
    .showHelpAfterError('(add --help for usage)')
    .exitOverride();

  return program;
}
