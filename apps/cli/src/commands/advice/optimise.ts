import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { stringify } from 'yaml';
import {
  type Flow,
  type Objective,
  optimise,
  type Optimised,
  type OptimiseRequest,
  parseGwh,
  parseLevers,
  parseNames,
} from '@porteo/advice';
import { Decimal, type Month, pesosText } from '@porteo/kernel';
import { grouped } from '@porteo/messages';
import { columns } from '../../terminal/columns';
import { jsonText, say } from '../../terminal/language';
import { endProgress, note, plain, progress } from '../../terminal/progress';
import { withCaseHistory } from './case-history';
import { bullets, print, word } from './report';

export interface OptimiseOptions {
  from?: Month;
  through?: Month;
  levers?: string;
  objective?: Objective;
  fix?: string;
  maxGrowth?: number;
  protectSocios?: boolean;
  forecast?: boolean;
  flow?: Flow;
  gwh?: string;
  seed?: number;
  budget?: number;
  out?: string;
  json?: boolean;
}

export async function optimiseCase(path: string, options: OptimiseOptions): Promise<void> {
  const { out } = options;
  const request = requestOf(options);
  // A folder that cannot be made should not cost a whole search.
  if (out !== undefined) await mkdir(out, { recursive: true });
  const result = await withCaseHistory(path, options.forecast ? undefined : options.through, (history) =>
    optimise(history, { ...request, today: history.contract.clock.dateAt(Date.now()) }),
  );
  endProgress();
  print(...(options.json ? [jsonText(result)] : reportOf(result, out === undefined)));
  if (out === undefined) return;
  // Both are always written, so that neither is left over from an earlier run.
  const [patchFile, draftFile] = [join(out, 'patch.yaml'), join(out, 'aviso.txt')];
  await writeFile(patchFile, patchText(result));
  await writeFile(draftFile, result.draft === null ? '' : `${result.draft}\n`);
  note(say('optimise-written', { patchFile, draftFile }));
}

function requestOf(options: OptimiseOptions): OptimiseRequest {
  const { from, through, levers, objective, fix, protectSocios, seed, flow = 'usual', gwh } = options;
  return {
    from,
    levers: levers === undefined ? undefined : parseLevers(levers),
    objective,
    fix: fix === undefined ? undefined : parseNames(fix),
    maxGrowthPercent: options.maxGrowth,
    protectSocios,
    seed,
    budgetSeconds: options.budget,
    forecast: options.forecast
      ? { flow, through, gwh: gwh === undefined ? undefined : parseGwh(gwh) }
      : undefined,
    onProgress: ({ stage, trials, gain }) =>
      progress(say(stage === 'search' ? 'progress-optimise' : 'progress-hindsight', { trials, gain })),
  };
}

function reportOf(result: Optimised, withPapers: boolean): string[] {
  const { months, margin, hindsight, notifyBy, draft } = result;
  const totals = [
    [say('what-if-cost'), ...[result.before, result.after, result.saving].map(grouped)],
    [say('what-if-margin'), ...[margin.before, margin.after, margin.gain].map(grouped)],
  ];
  const header = [word('before'), word('after'), say('optimise-gain')];
  const summary = [
    `${say('optimise-title', { from: months[0]!, through: months.at(-1)! })}\n${columns(['', ...header], totals)}`,
    ...(hindsight
      ? [
          [
            say('hindsight-title'),
            say('hindsight-tuned', { ...hindsight.tuned }),
            say('hindsight-unseen', { ...hindsight.unseen }),
          ].join('\n  '),
        ]
      : []),
    ...bullets('notes', result.codedNotes),
  ];
  if (notifyBy === null || draft === null) return summary;

  const parties = result.parties.map(({ party, before, after, differenceWithBank }) => [
    party,
    ...[before, after, pesosText(new Decimal(differenceWithBank!).neg())].map(grouped),
  ]);
  const socios = result.socios.map(({ socio, before, after, gain }) => [
    socio,
    ...[before, after, gain].map(grouped),
  ]);
  return [
    ...summary,
    `${say('optimise-parties')}\n${columns([word('party'), ...header], parties)}`,
    ...(socios.length > 0
      ? [`${say('optimise-socios')}\n${columns([word('socios'), ...header], socios)}`]
      : []),
    say('optimise-notify-by', { notifyBy }),
    ...(withPapers
      ? [
          `${say('optimise-patch')}\n${patchText(result).trimEnd()}`,
          `${say('optimise-draft')}\n${draft.split('\n').map(plain).join('\n')}`,
        ]
      : []),
    `${say('cost-defined')} ${say('advice-stores-nothing')}`,
  ];
}

function patchText({ patch }: Optimised): string {
  return stringify(patch);
}
