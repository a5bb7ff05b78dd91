import { type Decimal, Faults, ONE, sum } from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
import { solveAtLeastCost } from '../dispatch/least-cost';
import type { Grid } from '../grid';
import { type LoadFlow, solveLoadFlow } from '../load-flow/solve';
import type { StudyLoad } from '../study-file/study';
import type { Scenario, Situation, Transmission } from '../study-file/transmission-fields';
import { withPlace } from '../with-place';

const NORMAL: Situation = { name: 'normal', loadsKw: {} };

/** One scenario's load flows: without the service, and with it in each situation, the normal one first. */
export interface ScenarioFlows {
  without: LoadFlow;
  with: { situation: string; flow: LoadFlow }[];
}

/** A Punto de Interconexión. */
interface Source {
  id: string;
  bus: number;
  /** Its part in what the sources give together, against the other sources' parts. */
  weight: Decimal;
  field: string;
}

/** Met. 3.4 and 5.1. */
export async function solveScenario(
  scenario: Scenario,
  grid: Grid,
  transmission: Transmission,
  loads: readonly StudyLoad[],
): Promise<ScenarioFlows> {
  const { generation, qLimits, situations, [scenario]: given } = transmission;
  const sources = sourcesOf(transmission);
  checkBuses(grid, given.case, sources, loads);
  const base = scaled(grid, given.scale.toNumber());

  async function solve(variant: Grid, service: Message): Promise<LoadFlow> {
    try {
      return await (generation === 'case' ? solveLoadFlow : solveAtLeastCost)(variant, { qLimits });
    } catch (error) {
      throw withPlace(error, [message('study-at-scenario', { file: given.case, scenario }), service]);
    }
  }
  const flows: ScenarioFlows = { without: await solve(base, message('study-without-service')), with: [] };
  for (const situation of [NORMAL, ...situations]) {
    const service =
      situation === NORMAL
        ? message('study-with-service')
        : message('study-in-situation', { situation: situation.name });
    const flow = await solve(withService(base, sources, loads, situation), service);
    flows.with.push({ situation: situation.name, flow });
  }
  return flows;
}

function sourcesOf({ sourceBus, sources }: Transmission): Source[] {
  if (!sources) return [{ id: '', bus: sourceBus!, weight: ONE, field: 'transmission.sourceBus' }];
  return Object.entries(sources).map(([id, { bus, capacityKw }]) => ({
    id,
    bus,
    weight: capacityKw,
    field: `transmission.sources.${id}.bus`,
  }));
}

function checkBuses(
  { buses }: Grid,
  file: string,
  sources: readonly Source[],
  loads: readonly StudyLoad[],
): void {
  const faults = new Faults();
  const check = (where: string, id: number): void => {
    const kind = buses.find((bus) => bus.id === id)?.kind;
    if (!kind) faults.add(where, message('study-bus-unknown', { file, bus: id }));
    if (kind === 'isolated') faults.add(where, message('study-bus-isolated', { file, bus: id }));
  };
  for (const { field, bus } of sources) check(field, bus);
  for (const { id, bus } of loads) check(`loads.${id}.bus`, bus!);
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

/** The loads draw their capacity and the sources give as much, unless the situation says otherwise. */
function withService(
  grid: Grid,
  sources: readonly Source[],
  loads: readonly StudyLoad[],
  situation: Situation,
): Grid {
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
  const totalKw = situation.sourceKw ?? sum(drawnKw);
  const weights = sum(sources.map(({ weight }) => weight));
  const givenKw = new Map(Object.entries(situation.sourcesKw ?? {}));
  for (const { id, bus, weight } of sources)
    draw(bus, (givenKw.get(id) ?? totalKw.times(weight).div(weights)).neg());
  return { ...grid, buses: [...buses.values()] };
}
