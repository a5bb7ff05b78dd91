import { Decimal, groupBy, pesosText } from '@porteo/kernel';
import { message } from '@porteo/messages';
import {
  type Addendum,
  type AgreedLine,
  amountOf,
  type Balances,
  byPeriod,
  type Charge,
  type Contract,
  demandKwByPeriod,
  escalatorFor,
  type Finding,
  LINE_KINDS,
  linesOf,
  type MonthInputs,
  type RegulatedMonth,
  type SettledMonth,
  settleMonth,
  type Socio,
  type SocioFigures,
  type Statement,
  supplyOf,
  type Terms,
  withAgreedAmounts,
} from '@porteo/regulation';
import { priceEnergy } from './energy';
import { figuresOf, totalOf } from './totals';
import { wheelingByLoad } from './wheeling';

/** `settleMonth`, with the socios' lines and figures on its statement. Whatever bills or shows a month calls this. */
export function settleWithSocios(contract: Contract, inputs: MonthInputs, opening: Balances): SettledMonth {
  const { agreed = [] } = inputs;
  const regulated = { ...inputs, agreed: agreed.filter(({ socio }) => socio === undefined) };
  return settleMonth(
    contract,
    regulated,
    opening,
    sociosAddendum(agreed.filter(({ socio }) => socio !== undefined)),
  );
}

/**
 * Socios are priced from the lines as they are billed, so an amount agreed with CFE reaches them too.
 * `agreed` is what was agreed with the socios themselves.
 */
export function sociosAddendum(agreed: readonly AgreedLine[] = []): Addendum {
  return (month) => {
    const { statement } = month;
    const { terms } = month.flows.timeline;
    if (terms.socios.length === 0) return statement;

    const owners = sociosByLoad(terms);
    const priced = priceLoads(month, owners);
    const charges = priced.flatMap((load) => load.charges);
    const standing = agreed.filter(({ point, socio }) => owners.get(point!)?.id === socio);
    const lines = [...statement.lines, ...withAgreedAmounts(linesOf(charges, terms), standing)];
    const loads = {
      ...statement.loads,
      ...Object.fromEntries(priced.map(({ id, figures }) => [id, { ...statement.loads[id]!, ...figures }])),
    };
    return {
      ...statement,
      loads,
      lines,
      findings: [...statement.findings, ...priced.flatMap(({ findings }) => findings)],
      socios: figuresBySocio(terms, { loads, lines }),
    };
  };
}

/** The socio of each load in the terms that has one. A load that has left is skipped. */
export function sociosByLoad({ socios, loads }: Terms): Map<string, Socio> {
  const present = new Set(loads.map(({ id }) => id));
  return new Map(
    socios.flatMap((socio) => socio.loads.filter((id) => present.has(id)).map((id) => [id, socio] as const)),
  );
}

interface PricedLoad {
  id: string;
  figures: Required<Pick<Statement['loads'][string], 'socio' | 'withoutPlant' | 'withoutPlantByLine'>>;
  charges: Charge[];
  findings: Finding[];
}

function priceLoads(
  { statement, flows, loads: all, prices }: RegulatedMonth,
  owners: ReadonlyMap<string, Socio>,
): PricedLoad[] {
  const loads = all.filter(({ load }) => load);
  const escalate = escalatorFor(statement.month, prices);
  const wheelingOf = wheelingByLoad(statement, loads);
  const normalSupplies = groupBy(
    statement.lines.filter(({ payer }) => payer === 'load'),
    ({ point }) => point,
  );
  return loads.flatMap((load, place): PricedLoad[] => {
    const { id } = load.point;
    const socio = owners.get(id);
    if (!socio) return [];
    const quantities = {
      supply: supplyOf(flows.timeline, load),
      measuredKwh: load.measuredKwh,
      measuredDemandKw: demandKwByPeriod(flows.loads[place]!.measuredW, load.schedule),
      transportedKwh: byPeriod((period) => load.wheeledKwh[period].plus(load.compensatedKwh[period])),
      normalSupply: normalSupplies.get(id) ?? [],
    };
    const { withoutPlant, charge } = priceEnergy(socio, quantities, prices, escalate);
    const alone = withoutPlant.map((each) => ({ code: each.code, amount: amountOf(each) }));
    const figures = {
      socio: socio.id,
      withoutPlant: pesosText(totalOf(alone)),
      withoutPlantByLine: Object.fromEntries(alone.map(({ code, amount }) => [code, amount])),
    };
    const charges = [charge];
    if (socio.wheeling === 'passed-through')
      charges.push({ code: 'SOCIO_WHEELING', point: id, socio: socio.id, figure: wheelingOf(place) });
    return [{ id, figures, charges, findings: giveAwayFindings(socio, charge, load.transportedKwh) }];
  });
}

/** A discount off the whole bill can be more than the plant saved the load. */
function giveAwayFindings({ id, price }: Socio, charge: Charge, transportedKwh: Decimal): Finding[] {
  if (price.kind !== 'discount' || price.of !== 'bill') return [];
  if (transportedKwh.isZero() || amountOf(charge) !== '0.00') return [];
  const point = charge.point!;
  const params = { socio: id, point, kwh: transportedKwh.toFixed(3), percent: price.percent.toString() };
  return [{ ...message('energy-given-away', params), point, clause: LINE_KINDS.SOCIO_ENERGY.clause }];
}

function figuresBySocio(
  { socios }: Terms,
  { loads, lines }: Pick<Statement, 'loads' | 'lines'>,
): Record<string, SocioFigures> {
  const ownLoads = groupBy(Object.values(loads), ({ socio }) => socio);
  const ownLines = groupBy(lines, ({ point }) => (point === null ? undefined : loads[point]?.socio));
  return Object.fromEntries(
    socios.map(({ id }) => [id, figuresOf(ownLoads.get(id) ?? [], ownLines.get(id) ?? [])]),
  );
}
