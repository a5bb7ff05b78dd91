import { type Decimal, Faults, quote, sum } from '@porteo/regulation';
import { solveAtLeastCost } from '../dispatch/least-cost';
import type { Grid } from '../grid';
import { type LoadFlow, solveLoadFlow } from '../load-flow/solve';
import { placed } from '../placed';
import type { StudyLoad } from '../study-file/study';
import type { Scenario, Situation, Transmission } from '../study-file/transmission-fields';

const NORMAL: Situation = { name: 'normal', loadsKw: {} };

/** One scenario's load flows: without the service, and with it in each situation, the normal one first. */
export interface ScenarioFlows {
  without: LoadFlow;
  with: { situation: string; flow: LoadFlow }[];
}

/** Met. 3.4 and 5.1. */
export async function solveScenario(
  scenario: Scenario,
  grid: Grid,
  transmission: Transmission,
  loads: readonly StudyLoad[],
): Promise<ScenarioFlows> {
  const { generation, qLimits, situations, sourceBus, [scenario]: given } = transmission;
  checkBuses(grid, given.case, sourceBus, loads);
  const base = scaled(grid, given.scale.toNumber());

  async function solve(variant: Grid, label: string): Promise<LoadFlow> {
    try {
      return await (generation === 'case' ? solveLoadFlow : solveAtLeastCost)(variant, { qLimits });
    } catch (error) {
      throw placed(error, `${given.case} at ${scenario} demand, ${label}`);
    }
  }
  const flows: ScenarioFlows = { without: await solve(base, 'without the service'), with: [] };
  for (const situation of [NORMAL, ...situations]) {
    const label = situation === NORMAL ? 'with the service' : `in situation ${quote(situation.name)}`;
    const flow = await solve(withService(base, sourceBus, loads, situation), label);
    flows.with.push({ situation: situation.name, flow });
  }
  return flows;
}

function checkBuses({ buses }: Grid, file: string, sourceBus: number, loads: readonly StudyLoad[]): void {
  const faults = new Faults();
  const check = (where: string, id: number | undefined): void => {
    const kind = buses.find((bus) => bus.id === id)?.kind;
    if (!kind) faults.add(where, `${file} has no bus ${id}.`);
    if (kind === 'isolated')
      faults.add(where, `bus ${id} is isolated (type 4) in ${file}. Connect it there.`);
  };
  check('transmission.sourceBus', sourceBus);
  for (const { id, bus } of loads) check(`loads.${id}.bus`, bus);
  faults.throwIfAny();
}

function scaled(grid: Grid, scale: number): Grid {
  return {
    ...grid,
    buses: grid.buses.map((bus) => ({
      ...bus,
      demandMw: bus.demandMw * scale,
      demandMvar: bus.demandMvar * scale,
    })),
    generators: grid.generators.map((unit) => ({ ...unit, mw: unit.mw * scale })),
  };
}

/** The loads draw their capacity and the source gives as much, unless the situation says otherwise. */
function withService(grid: Grid, sourceBus: number, loads: readonly StudyLoad[], situation: Situation): Grid {
  const buses = new Map(grid.buses.map((bus) => [bus.id, { ...bus }]));
  const draw = (id: number, kw: Decimal, powerFactor = 1): Decimal => {
    const [bus, mw] = [buses.get(id)!, kw.div(1000).toNumber()];
    bus.demandMw += mw;
    bus.demandMvar += mw * Math.tan(Math.acos(powerFactor));
    return kw;
  };
  const changedKw = new Map(Object.entries(situation.loadsKw));
  const drawnKw = loads.map(({ id, bus, capacityKw, powerFactor }) =>
    draw(bus!, changedKw.get(id) ?? capacityKw, powerFactor.toNumber()),
  );
  draw(sourceBus, (situation.sourceKw ?? sum(drawnKw)).neg());
  return { ...grid, buses: [...buses.values()] };
}
