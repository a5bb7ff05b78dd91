import { at, closestName, Decimal, Refusal, suggestion, sum } from '@porteo/kernel';
import { type Code, message } from '@porteo/messages';
import { type Period, type TariffCharge, TARIFF_CHARGES } from '@porteo/regulation';
import { assume, quotedList } from '../account';
import type { Cell } from '../tables/grid';
import { bareKeyOf, findColumn, wordsOf } from '../tables/headers';
import { isNumber } from '../values/numbers';
import type { ChargeLayout } from './charge-columns';
import {
  type Basis,
  basisIn,
  basisOf,
  chargeIn,
  chargeNamed,
  isPeriod,
  NO_PERIOD,
  PERIOD_HEADER,
  periodIn,
  UNIT_HEADER,
  VALUE_HEADER,
  wrongUnit,
} from './charges';
import { ENERGY_SEGMENTS, type Priced, type Segment, segmentNamed, SEGMENT_NAMES } from './components';
import { textAt } from './monthly-rows';
import { type MonthlyTable, mostlyHolds, sampleIn } from './monthly-table';
import { isPriceLike } from './price-table';

const LABEL = /^((tipo(de)?)?cargos?|conceptos?|charge|concept|item|rubro)$/;
const SEGMENT = /^(segmento|componente|segment|component)$/;
const TOTAL = /^(cargo|tarifa|precio)?(total|final)$/;
/** The charge that a segment is when it is not per kWh. */
const SEGMENT_CHARGES: Partial<Record<Segment, TariffCharge>> = {
  distribucion: 'distribucion',
  capacidad: 'capacidad',
  suministro: 'fijo',
};
const MAX_LABELS = 1000;

export function namesChargeRows(header: Cell): boolean {
  const key = bareKeyOf(header);
  return [LABEL, SEGMENT, PERIOD_HEADER, TOTAL, VALUE_HEADER, UNIT_HEADER].some((name) => name.test(key));
}

/** What a row's labels say, as they are written. */
interface Labels {
  label: string;
  segment: string;
  period: string;
  unit: string;
}

type Meaning = { charge: TariffCharge; component?: { segment: Segment; period?: Period } };

/** Nothing for a label that is no charge of ours, such as a load factor. */
function meaningOf(labels: Labels): Meaning | undefined {
  const name = labels.label || labels.segment || labels.period;
  const named =
    chargeNamed(labels.label) ??
    chargeNamed(labels.segment) ??
    (name === labels.period ? chargeNamed(name) : undefined);
  const segment = segmentNamed(labels.segment) ?? segmentNamed(labels.label);
  const basis: Basis | undefined = basisIn(labels.unit);
  if (
    labels.segment !== '' &&
    !segmentNamed(labels.segment) &&
    !chargeNamed(labels.segment) &&
    !TOTAL.test(bareKeyOf(labels.segment))
  )
    throw new Refusal(message('component-unknown', { value: labels.segment, components: SEGMENT_NAMES }));
  const period = periodIn(labels.period) ?? (isPeriod(named) ? named : undefined);
  const isEnergy = basis ? basis === 'kWh' : named !== undefined && basisOf(named) === 'kWh';
  const isComponent = segment !== undefined && (isEnergy || (!basis && ENERGY_SEGMENTS.includes(segment)));
  const charge = isComponent
    ? 'energia'
    : ((segment && SEGMENT_CHARGES[segment]) ??
      named ??
      (name === labels.period && (period ?? isEnergy) ? 'energia' : undefined));
  if (charge === undefined) {
    if (segment) throw wrongUnit(name, labels.unit);
    if (name === '') throw new Refusal(message('row-names-no-charge'));
    if (closestName(name, TARIFF_CHARGES))
      throw new Refusal(message('charge-unknown', { name, hint: suggestion(name, TARIFF_CHARGES) }));
    return undefined;
  }
  if (basis && basis !== (basisOf(charge) ?? basis)) throw wrongUnit(name, labels.unit);
  if (charge !== 'energia' && !isPeriod(charge)) return { charge };
  if (
    (!periodIn(labels.period) && !NO_PERIOD.test(bareKeyOf(labels.period))) ||
    (isPeriod(named) && named !== period)
  )
    throw new Refusal(message('period-not-of-charge', { period: labels.period, charge: name }));
  if (!isComponent) return { charge: period ?? charge };
  // The regulator's tables write `Generación B`.
  const inName = wordsOf(labels.segment || labels.label)
    .slice(1)
    .map(periodIn)
    .find(Boolean);
  return { charge, component: { segment, period: period ?? inName } };
}

/** A row for each charge, or for each of its components. Nothing where the table is not laid out so. */
export function chargeRows(table: MonthlyTable, keys: (number | undefined)[]): ChargeLayout | undefined {
  const { header, headerPlace: where } = table;
  const free = header
    .map((_, column) => column)
    .filter((column) => !keys.includes(column) && column !== table.value);
  const holdsNumbers = (column: number): boolean =>
    mostlyHolds(table, column, isPriceLike) && sampleIn(table, column).some(isNumber);
  const named = (name: RegExp, isNumeric: boolean): number[] =>
    free.filter((column) => name.test(bareKeyOf(header[column]!)) && holdsNumbers(column) === isNumeric);
  const [segment] = named(SEGMENT, false);
  const [period] = named(PERIOD_HEADER, false);
  const unit = findColumn(table, UNIT_HEADER);
  const label =
    named(LABEL, false).find((column) => sampleIn(table, column).some(chargeNamed)) ??
    free.find(
      (column) =>
        ![segment, period, unit].includes(column) &&
        !holdsNumbers(column) &&
        mostlyHolds(table, column, (cell) => Boolean(chargeNamed(cell) ?? segmentNamed(cell))),
    ) ??
    named(LABEL, false)[0];
  if ([label, segment, period].every((column) => column === undefined)) return undefined;

  const parts = free.filter((column) => column !== label && segmentNamed(header[column]!));
  const hasAllParts = SEGMENT_NAMES.every((each) =>
    parts.some((column) => segmentNamed(header[column]!) === each),
  );
  const [value, rival] =
    table.value === undefined
      ? ([named(TOTAL, true), named(VALUE_HEADER, true)].find((found) => found.length > 0) ?? [])
      : [table.value];
  const isByComponent = parts.some((column) => ENERGY_SEGMENTS.includes(segmentNamed(header[column]!)!));
  if (
    !isByComponent &&
    table.value === undefined &&
    free.some((column) => chargeNamed(header[column]!) && holdsNumbers(column))
  ) {
    // The charges are in columns, beside one that gives the period or only describes them.
    if (value === undefined || !sampleIn(table, label ?? segment ?? -1).some(chargeNamed)) return undefined;
  }
  if (rival !== undefined)
    throw new Refusal(
      at(where, message('columns-mean-the-same', { first: header[value!], second: header[rival] })),
    );
  if (value === undefined && !hasAllParts) {
    const fault = isByComponent
      ? message('components-incomplete', { components: SEGMENT_NAMES })
      : message('value-column-missing', { header: header.join(', ') });
    throw new Refusal(at(where, fault));
  }

  const values = value === undefined ? parts : [value];
  const meanings = new Map<string, Meaning | undefined>();
  const unknown = new Set<string>();
  const read = [label, segment, period, unit, value, ...(isByComponent ? parts : [])];
  return {
    fillsDown: true,
    unread: free
      .filter((column) => !read.includes(column))
      .map((column) => header[column]!)
      .filter(Boolean),
    read: ({ month, cells, numbers, attempt }) => {
      if (values.every((column) => (cells[column] ?? '') === '')) return undefined;
      const labels = {
        label: textAt(cells, label),
        segment: textAt(cells, segment),
        period: textAt(cells, period),
        unit: textAt(cells, unit),
      };
      const name = labels.label || labels.segment || labels.period;
      labels.unit ||= [name, header[values[0]!]!].find(basisIn) ?? '';
      const key = Object.values(labels).join('\0');
      const meaning = meanings.has(key)
        ? meanings.get(key)
        : attempt(() => {
            const found = meaningOf(labels);
            if (meanings.size < MAX_LABELS) meanings.set(key, found);
            if (!found && unknown.size < MAX_LABELS) unknown.add(name);
            return found;
          });
      return (
        meaning &&
        attempt((): Priced | undefined => {
          const { charge, component } = meaning;
          // Not worded yet, since nearly every row is sound.
          const figure = { code: 'charge-of-month' satisfies Code, params: { charge, month } };
          const typed = values.flatMap(
            (column) => chargeIn(cells[column] ?? '', charge, figure, labels.unit, numbers) ?? [],
          );
          if (typed.length === 0) return undefined;
          const lacks = (column: number): boolean =>
            ENERGY_SEGMENTS.includes(segmentNamed(header[column]!)!) && !isNumber(cells[column] ?? '');
          if (value === undefined && basisOf(charge) === 'kWh' && parts.some(lacks))
            throw new Refusal(
              message('charge-lacks-component', { charge, component: header[parts.find(lacks)!] }),
            );
          const total =
            typed.length === 1 ? typed[0]! : sum(typed.map((each) => new Decimal(each))).toFixed();
          return component
            ? { charges: {}, component: { ...component, pesosPerKwh: total } }
            : { charges: { [charge]: total } };
        })
      );
    },
    report(account) {
      if (meanings.size > 0 && ![...meanings.values()].some(Boolean))
        throw new Refusal(at(where, message('no-row-names-a-charge', { names: quotedList([...unknown]) })));
      if (value === undefined) assume(account, message('charges-summed'));
      if (unknown.size > 0)
        assume(account, message('rows-without-charge-not-read', { names: quotedList([...unknown]) }));
    },
  };
}
