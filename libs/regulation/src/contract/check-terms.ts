import { rulesOf, TIME_OF_USE_TARIFFS } from '../calendar/tariffs';
import { didYouMean } from '../input/names';
import { Faults, quote } from '../input/refusal';
import { sum } from '../numbers';
import { type Month, monthOf } from '../time/dates';
import { MAX_LOADS, type Point, pointsOf, type Terms } from './terms';

/** On an invoice a load is named by its id, beside these two. */
const PARTY_NAMES = ['permisionario', 'suministrador'];

/** Refuses terms whose fields are each well formed and do not fit together. They amend `before` from `from` on. */
export function checkTerms(terms: Terms, from: Month, before?: Terms): void {
  const faults = new Faults();
  checkDates(terms, faults);
  checkConvenio(terms, faults);
  checkPoints(terms, faults);
  checkLoads(terms, faults);
  checkSupplyStarts(terms, from, faults);
  checkShares(terms, before, faults);
  checkOpening(terms, faults);
  faults.throwIfAny();
}

function checkDates(terms: Terms, faults: Faults): void {
  const { testPeriodStart, normalOperationDate, firstMonth, lastMonth, bank } = terms;
  if (testPeriodStart && testPeriodStart > normalOperationDate) {
    faults.add('testPeriodStart', `${testPeriodStart} is after normalOperationDate, ${normalOperationDate}.`);
  }
  if (lastMonth && lastMonth < firstMonth)
    faults.add('lastMonth', `${lastMonth} is before firstMonth, ${firstMonth}.`);
  if (bank.yearStart > monthOf(normalOperationDate)) {
    faults.add(
      'bank.yearStart',
      `${bank.yearStart} is after the month of normalOperationDate, ${normalOperationDate}.`,
    );
  }
  if (terms.system === 'BCS' && !terms.peakHours) {
    faults.add(
      'peakHours',
      'is missing. The contract sets no peak for BCS: give its first hour for each month.',
    );
  }
}

function checkConvenio({ convenio }: Terms, faults: Faults): void {
  const { kind, losses } = convenio;
  const need = (name: keyof typeof convenio, who: string): void => {
    if (convenio[name] === undefined) faults.add(`convenio.${name}`, `is missing, and ${who} needs it.`);
  };
  need(kind.startsWith('M') ? 'm' : 'cfur', `an ${kind} convenio`);
  if (kind.endsWith('2')) need('fco', `an ${kind} convenio`);
  if (kind.startsWith('N') && losses === 'paid') need('variable', `an ${kind} convenio with paid losses`);
  if (losses === 'in-kind') need('inKindPercent', 'a convenio with losses in kind');
}

function checkPoints(terms: Terms, faults: Faults): void {
  const { source } = terms;
  const fieldOf = (point: Point): string => (point === source ? 'source' : `loads.${point.id}`);
  if (rulesOf(source.tariff).family === 'flat') {
    faults.add(
      'source.tariff',
      `${quote(source.tariff)} has no periods. Use one of ${TIME_OF_USE_TARIFFS.join(', ')}.`,
    );
  }
  const owners = new Map<string, Point>();
  for (const point of pointsOf(terms)) {
    if (PARTY_NAMES.includes(point.id))
      faults.add(fieldOf(point), `${quote(point.id)} names a party. Choose another id.`);
    if (point !== source && point.id === source.id)
      faults.add(fieldOf(point), "is the source's id. Choose another.");
    for (const name of ['meter', 'backupMeter'] as const) {
      const meter = point[name];
      if (meter === undefined) continue;
      const owner = owners.get(meter);
      if (!owner) owners.set(meter, point);
      else
        faults.add(
          `${fieldOf(point)}.${name}`,
          `${quote(meter)} already measures ${owner.id}. Give it its own.`,
        );
    }
  }
}

function checkLoads({ loads }: Terms, faults: Faults): void {
  if (loads.length > MAX_LOADS)
    faults.add('loads', `has ${loads.length} loads. A contract takes ${MAX_LOADS}.`);
  loads.forEach(({ id, priority, profile, meter, distribution }, index) => {
    const previous = loads[index - 1];
    if (previous?.priority === priority) {
      faults.add(
        `loads.${id}.priority`,
        `${priority} is also the priority of ${previous.id}. Give each load its own.`,
      );
    }
    if (profile && meter)
      faults.add(`loads.${id}.profile`, `stands in for a meter. Remove it, or meter ${quote(meter)}.`);
    if (distribution?.kind === 'point' && !distribution.om) {
      faults.add(`loads.${id}.distribution.om`, 'is missing, and a point load needs it.');
    }
  });
}

/** A load holds its capacity from the first month in which the terms have it, so its supply cannot start later. */
function checkSupplyStarts(
  { loads, firstMonth, normalOperationDate }: Terms,
  from: Month,
  faults: Faults,
): void {
  const joins = [from, firstMonth, monthOf(normalOperationDate)].sort().at(-1)!;
  for (const { id, supplyStart } of loads) {
    if (!supplyStart || monthOf(supplyStart) <= joins) continue;
    faults.add(
      `loads.${id}.supplyStart`,
      `${supplyStart} is after ${joins}, the load's first month. Add the load by an amendment from ${monthOf(supplyStart)}.`,
    );
  }
}

/** F-H II.4: shares add up to 1 whenever they are set. Dropping a load sets none. */
function checkShares({ loads }: Terms, before: Terms | undefined, faults: Faults): void {
  const earlier = new Map(before?.loads.map((load) => [load.id, load.selfSupplyShare]));
  const areSet =
    !before || loads.some(({ id, selfSupplyShare }) => !selfSupplyShare.eq(earlier.get(id) ?? 0));
  const total = sum(loads.map((load) => load.selfSupplyShare));
  if (areSet && !total.eq(1)) {
    faults.add(
      'loads',
      `The selfSupplyShare of the loads add up to ${total.toString()}. They must add up to 1.`,
    );
  }
}

function checkOpening({ opening, firstMonth }: Terms, faults: Faults): void {
  const tooLate = (month: string): string => `${month} is not before firstMonth, ${firstMonth}.`;
  const seen = new Set<string>();
  opening?.lots.forEach(({ month, period }, index) => {
    if (month >= firstMonth) faults.add(`opening.lots[${index}].month`, tooLate(month));
    if (seen.has(month + period))
      faults.add(`opening.lots[${index}]`, `repeats the ${period} lot of ${month}. Join them.`);
    seen.add(month + period);
  });
  for (const [id, demands] of Object.entries(opening?.demandKw ?? {})) {
    for (const month of Object.keys(demands)) {
      if (month >= firstMonth) faults.add(`opening.demandKw.${id}`, tooLate(month));
    }
  }
}

/** Refuses names of points that none of the contract's terms has. A load that has left may still be named. */
export function checkPointNames(terms: Terms, known: ReadonlySet<string>): void {
  const faults = new Faults();
  const named = {
    'bank.order': terms.bank.order,
    'opening.demandKw': Object.keys(terms.opening?.demandKw ?? {}),
  };
  for (const [where, ids] of Object.entries(named)) {
    ids.forEach((id, index) => {
      if (!known.has(id))
        faults.add(where, `${quote(id)} is not a point of this contract.${didYouMean(id, known)}`);
      if (ids.indexOf(id) < index) faults.add(where, `${quote(id)} is there twice. Name it once.`);
    });
  }
  faults.throwIfAny();
}
