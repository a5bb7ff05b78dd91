import type { Command, Option } from 'commander';
import { say } from '../terminal/language';
import type { ExplainOptions } from './advice/explain';
import type { ForecastCommandOptions } from './advice/forecast';
import type { InterpretationsOptions } from './advice/interpretations';
import type { MarketChoiceOptions } from './advice/market-choice';
import { choice } from './readings.options';
import { monthArgument } from './settle.options';

export function flowOption(): Option {
  return choice('--flow <flow>', say('help-flow'), ['dry', 'usual', 'wet']);
}

export function addAdviceCommands(program: Command): void {
  program
    .command('explain')
    .description(say('help-explain'))
    .argument('<case>', say('help-case'))
    .requiredOption('--month <month>', say('help-explain-month'), monthArgument)
    .option('--against <month>', say('help-explain-against'), monthArgument)
    .option('--json', say('help-json-result'))
    .action(async (folder: string, options: ExplainOptions) =>
      (await import('./advice/explain')).explainCase(folder, options),
    );

  program
    .command('forecast')
    .description(say('help-forecast'))
    .argument('<case>', say('help-case'))
    .option('--through <month>', say('help-forecast-through'), monthArgument)
    .option('--gwh <list>', say('help-gwh'))
    .option('--as-of <month>', say('help-history-as-of'), monthArgument)
    .option('--no-lots', say('help-no-lots'))
    .option('--json', say('help-json-result'))
    .action(async (folder: string, options: ForecastCommandOptions) =>
      (await import('./advice/forecast')).forecastCase(folder, options),
    );

  program
    .command('interpretations')
    .description(say('help-interpretations'))
    .argument('<case>', say('help-case'))
    .option('--through <month>', say('help-through-as-settle'), monthArgument)
    .option('--json', say('help-json-result'))
    .action(async (folder: string, options: InterpretationsOptions) =>
      (await import('./advice/interpretations')).interpretationsOfCase(folder, options),
    );

  program
    .command('market-choice')
    .description(say('help-market-choice'))
    .argument('<case>', say('help-case'))
    .requiredOption('--transmission <rate>', say('help-rate-transmission'))
    .requiredOption('--distribution <rate>', say('help-rate-distribution'))
    .requiredOption('--operation <rate>', say('help-rate-operation'))
    .requiredOption('--ancillary <rate>', say('help-rate-ancillary'))
    .option('--exempt-from <date>', say('help-exempt-from'))
    .addOption(flowOption())
    .option('--gwh <list>', say('help-gwh'))
    .option('--json', say('help-json-result'))
    .action(async (folder: string, options: MarketChoiceOptions) =>
      (await import('./advice/market-choice')).marketChoiceOfCase(folder, options),
    );
}
