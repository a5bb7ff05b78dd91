import { type Faults, type Month, monthOf } from '@porteo/kernel';
import { message, type Message } from '@porteo/messages';
import { rulesOf, TIME_OF_USE_TARIFFS } from '../calendar/tariffs';
import { checkConvenio } from './check-convenio';
import { checkSocioNames, checkSocios } from './check-socios';
import { addUpWithinRounding, totalOfSharesSet } from './shares';
import { fieldOfPoint, MAX_LOADS, type Point, pointsOf, type Terms } from './terms';

/** On an invoice a load is named by its id, beside these two. */
const PARTY_NAMES = ['permisionario', 'suministrador'];

/** Finds where well-formed fields do not fit together. They amend `before` from `from` on. */
export function checkTerms(terms: Terms, from: Month, before: Terms | undefined, faults: Faults): void {
  checkDates(terms, faults);
  checkConvenio(terms, faults);
  checkPoints(terms, faults);
  checkLoads(terms, faults);
  checkSupplyStarts(terms, from, faults);
  checkShares(terms, before, faults);
  checkOpening(terms, faults);
  checkSocios(terms, before, faults);
}

function checkDates(terms: Terms, faults: Faults): void {
  const { testPeriodStart, normalOperationDate, firstMonth, lastMonth, lastDay, bank } = terms;
  if (lastDay && monthOf(lastDay) !== lastMonth)
    faults.add('lastDay', message('last-day-outside-last-month', { lastDay, lastMonth: lastMonth! }));
  if (testPeriodStart && testPeriodStart > normalOperationDate) {
    faults.add(
      'testPeriodStart',
      message('after-other-field', {
        value: testPeriodStart,
        field: 'normalOperationDate',
        other: normalOperationDate,
      }),
    );
  }
  if (lastMonth && lastMonth < firstMonth)
    faults.add(
      'lastMonth',
      message('before-other-field', { value: lastMonth, field: 'firstMonth', other: firstMonth }),
    );
  if (bank.yearStart > monthOf(normalOperationDate)) {
    faults.add(
      'bank.yearStart',
      message('bank-year-starts-late', { yearStart: bank.yearStart, normalOperationDate }),
    );
  }
  if (terms.system === 'BCS' && !terms.peakHours) {
    faults.add('peakHours', message('peak-hours-missing'));
  }
}

function checkPoints(terms: Terms, faults: Faults): void {
  const { source } = terms;
  const fieldOf = (point: Point): string => fieldOfPoint(terms, point);
  if (rulesOf(source.tariff).family === 'flat') {
    faults.add(
      'source.tariff',
      message('source-tariff-flat', { tariff: source.tariff, tariffs: TIME_OF_USE_TARIFFS }),
    );
  }
  const owners = new Map<string, Point>();
  const byRpu = new Map<string, Point>();
  for (const point of pointsOf(terms)) {
    const twin = point.rpu === undefined ? undefined : byRpu.get(point.rpu);
    if (twin) faults.add(`${fieldOf(point)}.rpu`, message('rpu-taken', { rpu: point.rpu, point: twin.id }));
    else if (point.rpu !== undefined) byRpu.set(point.rpu, point);
    if (PARTY_NAMES.includes(point.id))
      faults.add(fieldOf(point), message('id-names-a-party', { id: point.id }));
    if (point !== source && point.id === source.id) faults.add(fieldOf(point), message('id-is-the-sources'));
    for (const name of ['meter', 'backupMeter'] as const) {
      const meter = point[name];
      if (meter === undefined) continue;
      const owner = owners.get(meter);
      if (!owner) owners.set(meter, point);
      else
        faults.add(
          `${fieldOf(point)}.${name}`,
          message('meter-measures-another-point', { meter, point: owner.id }),
        );
    }
  }
}

function checkLoads({ loads }: Terms, faults: Faults): void {
  if (loads.length > MAX_LOADS)
    faults.add('loads', message('too-many-loads', { count: loads.length, limit: MAX_LOADS }));
  loads.forEach(({ id, priority, profile, meter, distribution }, index) => {
    const previous = loads[index - 1];
    if (previous?.priority === priority) {
      faults.add(`loads.${id}.priority`, message('priority-taken', { priority, load: previous.id }));
    }
    if (profile && meter) faults.add(`loads.${id}.profile`, message('profile-and-meter', { meter }));
    if (distribution?.kind === 'point' && !distribution.om) {
      faults.add(`loads.${id}.distribution.om`, message('om-missing'));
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
  for (const { id, supplyStart, supplyEnd } of loads) {
    if (supplyStart && supplyEnd && supplyEnd < supplyStart)
      faults.add(
        `loads.${id}.supplyEnd`,
        message('before-other-field', { value: supplyEnd, field: 'supplyStart', other: supplyStart }),
      );
    if (!supplyStart || monthOf(supplyStart) <= joins) continue;
    faults.add(
      `loads.${id}.supplyStart`,
      message('supply-starts-late', { supplyStart, joins, month: monthOf(supplyStart) }),
    );
  }
}

function checkShares(terms: Terms, before: Terms | undefined, faults: Faults): void {
  const total = totalOfSharesSet(terms, before);
  if (total && !total.eq(1) && !addUpWithinRounding(terms))
    faults.add('loads', message('shares-do-not-add-up', { total: total.toString() }));
}

function checkOpening({ opening, firstMonth }: Terms, faults: Faults): void {
  const tooLate = (month: string): Message => message('not-before-first-month', { month, firstMonth });
  const seen = new Set<string>();
  opening?.lots.forEach(({ month, period }, index) => {
    if (month >= firstMonth) faults.add(`opening.lots[${index}].month`, tooLate(month));
    if (seen.has(month + period))
      faults.add(`opening.lots[${index}]`, message('opening-lot-repeated', { period, month }));
    seen.add(month + period);
  });
  for (const [id, demands] of Object.entries(opening?.demandKw ?? {})) {
    for (const month of Object.keys(demands)) {
      if (month >= firstMonth) faults.add(`opening.demandKw.${id}`, tooLate(month));
    }
  }
}

/** Finds names of points that none of the contract's terms has. A load that has left may still be named. */
export function checkPointNames(terms: Terms, known: ReadonlySet<string>, faults: Faults): void {
  checkSocioNames(terms, known, faults);
  const named = {
    'bank.order': terms.bank.order,
    'opening.demandKw': Object.keys(terms.opening?.demandKw ?? {}),
  };
  for (const [where, ids] of Object.entries(named)) {
    const seen = new Set<string>();
    for (const id of ids) {
      if (!known.has(id))
        faults.add(where, message('unknown-point', { id, hint: faults.suggestion(id, known) }));
      if (seen.has(id)) faults.add(where, message('named-twice', { id }));
      seen.add(id);
    }
  }
}
