import { type LoadFlow, solveLoadFlow, withPlace } from '@porteo/study';
import { columns } from '../terminal/columns';
import { say } from '../terminal/language';
import { loadCase } from './study/inputs';

export interface PowerflowOptions {
  qLimits?: boolean;
  json?: boolean;
}

export async function powerflow(path: string, { qLimits, json }: PowerflowOptions): Promise<void> {
  const grid = await loadCase(path);
  try {
    const flow = solveLoadFlow(grid, { qLimits });
    process.stdout.write(`${json ? JSON.stringify(flow) : report(flow)}\n`);
  } catch (error) {
    throw withPlace(error, path);
  }
}

/** Rounds before it prints, so that rounding noise is never "-0.000". */
function fixed(value: number, decimals = 3): string {
  return Number(value.toFixed(decimals)).toFixed(decimals);
}

function report({ buses, generators, branches, lossesMw, limitedBuses, iterations }: LoadFlow): string {
  const limited =
    limitedBuses.length > 0 ? `\n${say('powerflow-limited-buses', { buses: limitedBuses })}` : '';
  const atEnd = (code: 'powerflow-power-from' | 'powerflow-power-to'): string[] => [
    say(code, { power: 'P', unit: 'MW' }),
    say(code, { power: 'Q', unit: 'Mvar' }),
  ];
  return [
    say('powerflow-converged', { iterations, lossesMw: fixed(lossesMw) }) + limited,
    columns(
      [say('powerflow-bus'), 'V (p.u.)', say('powerflow-angle')],
      buses.map(({ id, vm, va }) => [String(id), fixed(vm, 6), fixed(va, 4)]),
    ),
    columns(
      [say('powerflow-generator-at'), 'P (MW)', 'Q (Mvar)'],
      generators.map(({ bus, pg, qg }) => [String(bus), fixed(pg), fixed(qg)]),
    ),
    columns(
      [
        say('powerflow-from'),
        say('powerflow-to'),
        ...atEnd('powerflow-power-from'),
        ...atEnd('powerflow-power-to'),
        say('powerflow-loss'),
      ],
      branches.map(({ from, to, pf, qf, pt, qt }) => [
        String(from),
        String(to),
        ...[pf, qf, pt, qt, pf + pt].map((power) => fixed(power)),
      ]),
    ),
  ].join('\n\n');
}
