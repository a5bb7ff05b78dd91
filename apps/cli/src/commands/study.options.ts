import { type Command, Option } from 'commander';
import { say } from '../terminal/language';
import type { PowerflowOptions } from './powerflow';
import type { StudyOptions } from './study';

export function addStudyCommands(program: Command): void {
  program
    .command('powerflow')
    .description(say('powerflow-help'))
    .argument('<case>', say('powerflow-help-case'))
    .option('--q-limits', say('powerflow-help-q-limits'))
    .option('--json', say('study-help-json'))
    .action(async (path: string, options: PowerflowOptions) =>
      (await import('./powerflow')).powerflow(path, options),
    );

  program
    .command('study')
    .description(say('study-help'))
    .argument('<study>', say('study-help-file'))
    .option('--json', say('study-help-json'))
    .option('--out <file>', say('study-help-out'))
    .option('--pdf <file>', say('study-help-pdf'))
    .option('--xlsx <file>', say('study-help-xlsx'))
    .option('--against <table>', say('study-help-against'))
    .option('--template <file>', say('study-help-template'))
    .addOption(new Option('--decimal <mark>', say('study-help-decimal')).choices(['point', 'comma']))
    .option('--strict', say('study-help-strict'))
    .action(async (path: string, options: StudyOptions) => (await import('./study')).study(path, options));
}
