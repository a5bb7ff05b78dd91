import { Decimal, groupBy, INTERVALS_PER_HOUR, sum, ZERO } from '@porteo/kernel';
import { findLoad, type Input, LAW, type Line, type Statement, type Terms } from '@porteo/regulation';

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
const SUM_OF_TABLE = 'sumOfTransport[billedKwh]';

function etprOf({ inputs }: Line): Input | undefined {
  return inputs.find(({ name }) => name === 'ETPR');
}

/** A statement of very many loads has them as a table, and any other among its lines' inputs. */
function transportedLoadsOf({ lines, transport }: Pick<Statement, 'lines' | 'transport'>): TransportedLoad[] {
  if (transport && lines.some(etprOf))
    return transport.map(({ point, transportedKwh, capacityKw, intervals }) => ({
      id: point,
      transportedKwh,
      capacityKw,
      intervals: intervals?.toString(),
    }));
  const loads = new Map<string, TransportedLoad>();
  for (const { name, value } of lines.find(etprOf)?.inputs ?? []) {
    const [, figure, id] = OF_A_LOAD.exec(name) ?? [];
    if (id !== undefined) loads.set(id, { ...loads.get(id), id, [figure!]: value } as TransportedLoad);
  }
  return [...loads.values()];
}

/** Read off a statement's own figures. Empty where no line has ETPR. */
export function transportGroupsOf(
  statement: Pick<Statement, 'lines' | 'transport'>,
  terms: Terms,
): TransportGroup[] {
  const groups = groupBy(
    transportedLoadsOf(statement),
    (load) => findLoad(terms, load.id)?.substation ?? load,
  );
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
    .filter(({ name }) => !OF_A_LOAD.test(name) && name !== SUM_OF_TABLE)
    .map((input) => (input.name === 'ETPR' ? { ...input, formula } : input));
  return { ...line, inputs };
}
