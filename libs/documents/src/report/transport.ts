import { Decimal, groupBy, INTERVALS_PER_HOUR, sum, ZERO } from '@porteo/kernel';
import { findLoad, type Input, LAW, type Line, type Terms } from '@porteo/regulation';

// ETPR is the one formula with a term for each load. For many loads it is given as a sum over this table.

export const MINIMUM_SHARE = LAW.MINIMUM_USE_SHARE.value;

export interface TransportedLoad {
  id: string;
  transportedKwh: string;
  /** The local load has neither, and so no minimum. */
  capacityKw?: string;
  intervals?: string;
}

/** A substation's loads, or a load that names none. */
export interface TransportGroup {
  substation?: string;
  loads: TransportedLoad[];
  transportedKwh: Decimal;
  minimumKwh: Decimal;
  billedKwh: Decimal;
}

const OF_A_LOAD = /^(transportedKwh|capacityKw|intervals)\[(.*)\]$/s;

function etprOf({ inputs }: Line): Input | undefined {
  return inputs.find(({ name }) => name === 'ETPR');
}

/** Read off a statement's own inputs. Empty where no line has ETPR. */
export function transportGroupsOf(lines: readonly Line[], terms: Terms): TransportGroup[] {
  const loads = new Map<string, TransportedLoad>();
  for (const { name, value } of lines.find(etprOf)?.inputs ?? []) {
    const [, figure, id] = OF_A_LOAD.exec(name) ?? [];
    if (id !== undefined) loads.set(id, { ...loads.get(id), id, [figure!]: value } as TransportedLoad);
  }
  const groups = groupBy(loads.values(), (load) => findLoad(terms, load.id)?.substation ?? load);
  return [...groups].map(([key, own]) => {
    const transportedKwh = sum(own.map((load) => new Decimal(load.transportedKwh)));
    const kwIntervals = sum(
      own.map(({ capacityKw, intervals = 0 }) =>
        capacityKw ? new Decimal(capacityKw).times(intervals) : ZERO,
      ),
    );
    const minimumKwh = kwIntervals.times(MINIMUM_SHARE).div(INTERVALS_PER_HOUR).toDecimalPlaces(3);
    const billedKwh = Decimal.max(transportedKwh, minimumKwh);
    return {
      substation: typeof key === 'string' ? key : undefined,
      loads: own,
      transportedKwh,
      minimumKwh,
      billedKwh,
    };
  });
}

export const TRANSPORT_FORMULA = `Σ max(Σ transportedKwh, round(${MINIMUM_SHARE} × Σ (capacityKw × intervals) / ${INTERVALS_PER_HOUR}, 3)), por cada subestación o carga de la hoja Transporte del libro de Excel`;

/** The line without each load's inputs. ETPR keeps its value, under `formula` if one is given. */
export function withoutTransportWorkings(line: Line, formula?: string): Line {
  if (!etprOf(line)) return line;
  const inputs = line.inputs
    .filter(({ name }) => !OF_A_LOAD.test(name))
    .map((input) => (input.name === 'ETPR' ? { ...input, formula } : input));
  return { ...line, inputs };
}
