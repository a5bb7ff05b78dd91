import { Decimal, pesosText } from '@porteo/kernel';
import { grouped } from '@porteo/messages';
import type { NetworkFindings, Section, Step, StudyResult } from '@porteo/study';
import { columns } from '../../terminal/columns';
import { blocksYaml } from './blocks';

const ELEMENTS_SHOWN = 10;
const CLAUSE_WIDTH = 15;

/** The study for a reader with the methodology beside them: the verdict, the tables, each formula, the blocks. */
export function studyReport(result: StudyResult): string {
  const { name, transmission, workings, amendment } = result;
  const parts = [
    `${name ?? 'Transmission study'}\n\n${verdict(result)}`,
    ...(transmission ? [loadFlows(transmission), mostUsed(transmission), lossChanges(transmission)] : []),
    ...workings.map(section),
    `# ${amendment ? 'To add to' : 'To merge into'} contract.yaml\n${blocksYaml(result)}`,
  ];
  return parts.join('\n\n');
}

function pesos(amount: Decimal | string): string {
  return grouped(pesosText(new Decimal(amount)));
}

function verdict({ convenio: { kind }, transmission }: StudyResult): string {
  if (!transmission) return `The service is wholly below 69 kV (Met. 6.3): an ${kind} convenio with m = 0.`;
  const { cfur, cvur, cmin, minimumApplies } = transmission;
  const comparison =
    `CFUR + CVUR is ${pesos(new Decimal(cfur).plus(cvur))} pesos a month, and CMIN is ${pesos(cmin)}.\n` +
    `That is ${minimumApplies ? 'below' : 'not below'} the minimum (Met. 3.32)`;
  return minimumApplies === kind.startsWith('M')
    ? `${comparison}: an ${kind} convenio applies.`
    : `${comparison}, but the convenio stays an ${kind}: only a five-year review changes its kind.`;
}

function loadFlows({ loadFlows: flows }: NetworkFindings): string {
  const rows = flows.map(({ scenario, situation, lossesMw, limitedBuses }) => [
    scenario,
    situation === null ? 'without' : `with: ${situation}`,
    lossesMw,
    String(limitedBuses.length),
  ]);
  return `Load flows (Met. 3.4, 5.1)\n${columns(['Demand', 'Service', 'Losses (MW)', 'Buses at a Q limit'], rows)}`;
}

function mostUsed({ elements }: NetworkFindings): string {
  const used = elements.filter(({ use }) => new Decimal(use).gt(0));
  const relieved = elements.filter(({ use }) => new Decimal(use).lt(0));
  const table = (title: string, list: NetworkFindings['elements']): string[] => {
    if (list.length === 0) return [];
    const rows = list
      .slice(0, ELEMENTS_SHOWN)
      .map(({ name, kv, region, w, withoutMw, withMw, use }) => [
        name,
        kv,
        region,
        grouped(w),
        withoutMw,
        withMw,
        pesos(use),
      ]);
    const header = ['Element', 'kV', 'Region', 'w = c × L', 'Fsin (MW)', 'Fcon (MW)', 'w × (Fcon − Fsin)'];
    return [`${title} (Met. 3.7 to 3.9): ${rows.length} of ${list.length}\n${columns(header, rows)}`];
  };
  const tables = [
    ...table('Elements that the service uses most', used),
    ...table('Elements that it relieves most', relieved.reverse()),
  ];
  return tables.join('\n\n') || "The service changes no element's largest flow.";
}

function lossChanges({ losses }: NetworkFindings): string {
  const header = ['kV', 'Region', 'ΔP (kW)', 'ΔΩ maximum (kW)', 'ΔΩ minimum (kW)', 'CMCtrans'];
  const rows = losses.map(({ kv, region, peakKw, maximumKw, minimumKw, cmcTrans }) => [
    kv,
    region,
    ...[peakKw, maximumKw, minimumKw, cmcTrans].map(grouped),
  ]);
  return `Change in losses (Met. 3.17, 3.19, 3.25)\n${columns(header, rows)}`;
}

function section({ title, steps }: Section): string {
  return [title, ...steps.flatMap(stepLines)].join('\n');
}

function stepLines({ clause, symbol, formula, inputs, value, unit }: Step): string[] {
  const indent = ' '.repeat(CLAUSE_WIDTH + 4);
  const given = Object.entries(inputs).map(([name, input]) => `${name} = ${grouped(input)}`);
  const rows = Array.from({ length: Math.ceil(given.length / 3) }, (_, row) =>
    given.slice(3 * row, 3 * row + 3),
  );
  return [
    `  ${clause.padEnd(CLAUSE_WIDTH)}${symbol} = ${formula}`,
    ...rows.map((row, at) => `${indent}${at === 0 ? 'with' : '    '} ${row.join('; ')}`),
    `${indent}= ${unit.startsWith('pesos') && unit !== 'pesos/kWh' ? pesos(value) : grouped(value)} ${unit}`.trimEnd(),
  ];
}
