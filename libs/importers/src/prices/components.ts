import { Decimal, foldName, sum } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { Period, TariffCharge, TariffRow } from '@porteo/regulation';
import { type Account, assume, shortList } from '../account';
import type { Cell } from '../tables/grid';
import { bareKeyOf } from '../tables/headers';
import type { Table } from '../tables/table';
import { isPeriod } from './charges';
import { RowFaults } from './row-faults';

/** The segments that the regulator sets apart, and that CFE adds up into the charges that it bills. */
const SEGMENTS = {
  transmision: /^transmision/,
  distribucion: /^distribucion/,
  cenace: /^(operacion(del?)?)?cenace/,
  suministro: /^(operacion(del?)?)?suministr/,
  scnmem: /^(scnmem|serviciosconexos)/,
  generacion: /^generacion/,
  capacidad: /^capacidad/,
};

export type Segment = keyof typeof SEGMENTS;
export const SEGMENT_NAMES = Object.keys(SEGMENTS) as Segment[];
/** Every charge for energy has these. */
export const ENERGY_SEGMENTS: readonly Segment[] = ['generacion', 'transmision', 'cenace', 'scnmem'];

export function segmentNamed(label: Cell): Segment | undefined {
  const key = bareKeyOf(label).replace(/^cargo(por|de)?/, '');
  return SEGMENT_NAMES.find((segment) => SEGMENTS[segment].test(key));
}

/** One segment's share of a charge for energy. With no period, it is in that of every period. */
export interface Component {
  segment: Segment;
  period?: Period;
  pesosPerKwh: string;
}

/** What one row of a file gives. */
export interface Priced {
  charges: TariffRow['charges'];
  component?: Component;
}

interface Read<Row> {
  row: Row;
  line: number;
}

/** Turns rows of components into the charges that they add up to. A sum that lacks one of them is refused. */
export function addComponents(
  rows: Read<TariffRow & Priced>[],
  table: Table,
  account: Account,
): Read<TariffRow>[] {
  const whole: Read<TariffRow>[] = [];
  const groups = new Map<string, Read<TariffRow & Priced>[]>();
  for (const read of rows) {
    const { month, tariff, region, component } = read.row;
    if (!component) whole.push(read);
    else {
      const key = foldName(`${month}\0${tariff}\0${region}`);
      if (!groups.get(key)?.push(read)) groups.set(key, [read]);
    }
  }
  const faults = new RowFaults();
  const hasGeneration = rows.some(({ row }) => row.component?.segment === 'generacion');
  const unfinished = new Set<string>();
  for (const group of groups.values()) {
    const { row, line } = group[0]!;
    const { month, tariff, region } = row;
    const subject = message('tariff-in-region-for-month', { tariff, region, month });
    const parts = new Map<string, Component>();
    for (const each of group) {
      const part = each.row.component!;
      const first = parts.get(`${part.segment} ${part.period}`);
      if (!first) parts.set(`${part.segment} ${part.period}`, part);
      else if (!new Decimal(first.pesosPerKwh).equals(part.pesosPerKwh))
        faults.add(
          table.placeOf(each.line),
          message('component-has-two-values', {
            component: part.segment,
            subject,
            value: part.pesosPerKwh,
            firstValue: first.pesosPerKwh,
          }),
        );
    }
    // The regulator writes a generation of 0 for a period that a region does not have.
    for (const [key, { segment, period, pesosPerKwh }] of parts)
      if (segment === 'generacion' && period && Number(pesosPerKwh) === 0) parts.delete(key);
    // Transmission is set for a whole year, and so comes before the months' generation does.
    if (hasGeneration && ![...parts.values()].some(({ segment }) => segment === 'generacion')) {
      unfinished.add(month);
      continue;
    }
    const periods = new Set([...parts.values()].map(({ period }) => period).filter(isPeriod));
    const charges: TariffRow['charges'] = {};
    for (const charge of periods.size > 0 ? periods : (['energia'] satisfies TariffCharge[])) {
      const own = [...parts.values()].filter(({ period }) => period === undefined || period === charge);
      const segments = own.map(({ segment }) => segment);
      const missing = ENERGY_SEGMENTS.filter((segment) => !segments.includes(segment));
      const twice = segments.find((segment, at) => segments.indexOf(segment) !== at);
      if (missing.length > 0)
        faults.add(
          table.placeOf(line),
          message('energy-charge-lacks-components', { subject, charge, missing }),
        );
      else if (twice)
        faults.add(
          table.placeOf(line),
          message('component-with-and-without-period', { component: twice, subject }),
        );
      charges[charge] = sum(own.map(({ pesosPerKwh }) => new Decimal(pesosPerKwh))).toFixed();
    }
    whole.push({ row: { month, tariff, region, charges }, line });
  }
  faults.throwIfAny();
  if (groups.size > 0) assume(account, message('energy-charges-summed'));
  if (unfinished.size > 0)
    assume(account, message('components-lack-generation', { months: shortList([...unfinished]) }));
  return whole;
}
