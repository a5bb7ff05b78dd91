import { type Command, InvalidArgumentError } from 'commander';
import { say } from '../terminal/language';
import { flowOption } from './advice.options';
import type { OptimiseOptions } from './advice/optimise';
import { choice } from './readings.options';
import { monthArgument } from './settle.options';

const MAX_BUDGET_SECONDS = 3600;

function wholeArgument(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(say('usage-whole-between', { least, most }));
  };
}

/** An option that is given twice adds to its list. */
function listArgument(text: string, earlier?: string): string {
  return earlier === undefined ? text : `${earlier},${text}`;
}

export function addOptimiseCommand(program: Command): void {
  program
    .command('optimise')
    .description(say('help-optimise'))
    .argument('<case>', say('help-case'))
    .option('--from <month>', say('help-optimise-from'), monthArgument)
    .option('--through <month>', say('help-optimise-through'), monthArgument)
    .option('--levers <list>', say('help-levers'), listArgument)
    .addOption(choice('--objective <objective>', say('help-objective'), ['cost', 'margin']))
    .option('--fix <loads>', say('help-fix'), listArgument)
    .option('--max-growth <percent>', say('help-max-growth'), wholeArgument(0, 1000))
    .option('--protect-socios', say('help-protect-socios'))
    .option('--forecast', say('help-optimise-forecast'))
    .addOption(flowOption().implies({ forecast: true }))
    .addOption(program.createOption('--gwh <list>', say('help-gwh')).implies({ forecast: true }))
    .option('--seed <number>', say('help-optimise-seed'), wholeArgument(0, 1e9))
    .option('--budget <seconds>', say('help-budget'), wholeArgument(1, MAX_BUDGET_SECONDS))
    .option('--out <dir>', say('help-optimise-out'))
    .option('--json', say('help-json-result'))
    .action(async (folder: string, options: OptimiseOptions) =>
      (await import('./advice/optimise')).optimiseCase(folder, options),
    );
}
