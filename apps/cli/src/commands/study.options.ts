import type { Command } from 'commander';
import type { PowerflowOptions } from './powerflow';
import type { StudyOptions } from './study';

export function addStudyCommands(program: Command): void {
  program
    .command('powerflow')
    .description('solve the AC load flow of a MATPOWER case')
    .argument('<case>', 'a MATPOWER case file (.m), which is read as data and never run')
    .option('--q-limits', "enforce the generators' reactive limits")
    .option('--json', 'print JSON')
    .action(async (path: string, options: PowerflowOptions) =>
      (await import('./powerflow')).powerflow(path, options),
    );

  program
    .command('study')
    .description("derive a convenio's charges by the transmission methodology")
    .argument('<study>', 'a study file, in YAML or JSON')
    .option('--json', 'print JSON')
    .option('--out <file>', 'also write the blocks for the contract to this new YAML file')
    .action(async (path: string, options: StudyOptions) => (await import('./study')).study(path, options));
}
