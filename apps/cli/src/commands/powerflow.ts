import { type LoadFlow, placed, solveLoadFlow } from '@porteo/study';
import { columns } from '../terminal/columns';
import { loadCase } from './study/load-case';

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
    throw placed(error, path);
  }
}

/** Rounds before it prints, so that rounding noise is never "-0.000". */
function fixed(value: number, decimals = 3): string {
  return Number(value.toFixed(decimals)).toFixed(decimals);
}

function report({ buses, generators, branches, lossesMw, limitedBuses, iterations }: LoadFlow): string {
  const limited = limitedBuses.length > 0 ? `\nBuses at a reactive limit: ${limitedBuses.join(', ')}.` : '';
  return [
    `Converged in ${iterations} iterations. Losses: ${fixed(lossesMw)} MW.${limited}`,
    columns(
      ['Bus', 'V (p.u.)', 'Angle (deg)'],
      buses.map(({ id, vm, va }) => [String(id), fixed(vm, 6), fixed(va, 4)]),
    ),
    columns(
      ['Generator at', 'P (MW)', 'Q (Mvar)'],
      generators.map(({ bus, pg, qg }) => [String(bus), fixed(pg), fixed(qg)]),
    ),
    columns(
      ['From', 'To', 'P from (MW)', 'Q from (Mvar)', 'P to (MW)', 'Q to (Mvar)', 'Loss (MW)'],
      branches.map(({ from, to, pf, qf, pt, qt }) => [
        String(from),
        String(to),
        ...[pf, qf, pt, qt, pf + pt].map((power) => fixed(power)),
      ]),
    ),
  ].join('\n\n');
}
