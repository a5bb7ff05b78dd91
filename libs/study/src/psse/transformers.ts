import { message } from '@porteo/messages';
import type { Layout } from './layouts';
import type { RawNetwork } from './network';
import type { RawLine, RawRecord } from './record';

/** PSS/E's own bus numbers have at most six digits. */
const STAR_BUSES_AFTER = 1_000_000;
/** One leg of a star may well come to no impedance, which no load flow can hold. */
const LEAST_STAR_REACTANCE = 1e-6;
/** The STAT that takes only the first, the second or the third winding out of service. */
const STATUS_WITHOUT_WINDING = [4, 2, 3];
const WATTS_PER_MW = 1e6;

interface Winding {
  bus: number;
  /** Per unit of its bus's base voltage. */
  ratio: number;
  /** The winding's nominal voltage, per unit of its bus's base voltage. */
  nominal: () => number;
  shiftDegrees: number;
  ratingMva: number;
}

/** Per unit, on the system's MVA base. */
interface Impedance {
  r: number;
  x: number;
}

/**
 * PSS/E puts an ideal transformer at each winding, and the impedance between them. A branch has one ratio, at its
 * first bus, so a two-winding transformer's second ratio is moved across its impedance. Three windings become a star.
 */
export function addTransformer(
  network: RawNetwork,
  layout: Layout,
  [first, second, ...rest]: RawLine[],
): void {
  const [head, impedances] = [first!.as(layout.transformer), second!.as(layout.impedances)];
  const status = head.code('STAT', rest.length === 2 ? [0, 1] : [0, 1, 2, 3, 4]);
  const windings = rest.map((line, at) =>
    windingOf(network, head, line.as(layout.windings[at]!), at + 1, status !== 0),
  );
  const isMagnetised =
    windings.length === 2
      ? addTwoWindings(network, head, impedances, windings, status)
      : addThreeWindings(network, head, impedances, windings, status);
  if (isMagnetised) addMagnetising(network, head, impedances, windings[0]!);
}

function addTwoWindings(
  network: RawNetwork,
  head: RawRecord,
  impedances: RawRecord,
  windings: Winding[],
  status: number,
): boolean {
  const [{ bus: from, ratio, shiftDegrees, ratingMva }, other] = windings as [Winding, Winding];
  const { r, x } = impedanceOf(network, head, impedances, '1-2');
  const moved = other.ratio ** 2;
  return network.addBranch(head, {
    from,
    to: other.bus,
    inService: status === 1,
    r: r * moved,
    x: x * moved,
    b: 0,
    ratingMva,
    tap: ratio / other.ratio,
    shiftDegrees,
  });
}

/** Says whether the first winding is in service. */
function addThreeWindings(
  network: RawNetwork,
  head: RawRecord,
  impedances: RawRecord,
  windings: Winding[],
  status: number,
): boolean {
  const pairs = ['1-2', '2-3', '3-1'].map((pair) => impedanceOf(network, head, impedances, pair));
  const live = windings.map(
    ({ bus }, at) => status !== 0 && status !== STATUS_WITHOUT_WINDING[at] && network.buses.isLive(bus),
  );
  const legs = windings.map((_, at) => legOf(pairs, at));
  // The load flow starts the star at the voltage of its nearest winding. Few files have a VMSTAR that is as near.
  const sizes = legs.map(({ r, x }, at) => (live[at] ? Math.hypot(r, x) : Infinity));
  const nearest = windings[sizes.indexOf(Math.min(...sizes))]!;
  const { vm, vaDegrees } = network.busAt(nearest.bus);
  const ids = windings.map(({ bus }) => network.busAt(bus).id).sort((a, b) => a - b);
  const star = network.buses.add(
    {
      id: STAR_BUSES_AFTER + network.note('raw-star-buses', head),
      demandMw: 0,
      demandMvar: 0,
      shuntMw: 0,
      shuntMvar: 0,
      area: network.busAt(windings[0]!.bus).area,
      vm: vm / nearest.ratio,
      vaDegrees: vaDegrees - nearest.shiftDegrees,
      // So that each winding belongs to the voltage of its own bus.
      baseKv: 0,
      name: head.text('NAME') || ids.join('/'),
      starOf: `${ids.join('-')} ${head.text('CKT') || '1'}`,
    },
    live.includes(true) ? 1 : 4,
    head.line,
  );
  windings.forEach(({ bus: from, ratio: tap, shiftDegrees, ratingMva }, at) => {
    network.addBranch(head, {
      from,
      to: star,
      inService: live[at]!,
      ...legs[at]!,
      b: 0,
      ratingMva,
      tap,
      shiftDegrees,
    });
  });
  return live[0]!;
}

/** A winding's leg of the star, from the impedances between windings 1 and 2, 2 and 3, and 3 and 1. */
function legOf(pairs: readonly Impedance[], at: number): Impedance {
  const leg = (part: keyof Impedance): number =>
    (pairs[at]![part] + pairs[(at + 2) % 3]![part] - pairs[(at + 1) % 3]![part]) / 2;
  const [r, x] = [leg('r'), leg('x')];
  return { r, x: Math.hypot(r, x) < LEAST_STAR_REACTANCE ? LEAST_STAR_REACTANCE : x };
}

/** CW says what WINDV is: 1, per unit of the bus's base voltage; 2, kV; 3, per unit of NOMV. */
function windingOf(
  network: RawNetwork,
  head: RawRecord,
  record: RawRecord,
  n: number,
  inService: boolean,
): Winding {
  const bus = network.positionOf(head, 'IJK'[n - 1]);
  const { id, baseKv } = network.busAt(bus);
  /** 0 stands for the bus's base voltage. */
  const perUnit = (kv: number): number => {
    if (kv === 0) return 1;
    return baseKv > 0 ? kv / baseKv : record.refuse(message('raw-base-kv-needed', { bus: id }));
  };
  const nominal = (): number => perUnit(record.number(`NOMV${n}`, 0));
  const unit = head.code('CW', [1, 2, 3]);
  const given = record.positive(`WINDV${n}`, unit === 2 ? baseKv : 1);
  const ratio = unit === 2 ? perUnit(given) : unit === 3 ? given * nominal() : given;

  const table = record.number(`TAB${n}`, 0);
  if (inService && table !== 0) record.refuse(message('raw-impedance-correction', { table }));
  if (inService && record.number(`COD${n}`, 0) > 0) network.note('raw-controls-fixed', record);
  return {
    bus,
    ratio,
    nominal,
    shiftDegrees: record.number(`ANG${n}`, 0),
    ratingMva: record.number('RATE1', 0),
  };
}

/** CZ says what R and X are: 1, on the system's MVA; 2, on the pair's own; 3, load loss in watts, and |Z| on its own. */
function impedanceOf({ baseMva }: RawNetwork, head: RawRecord, record: RawRecord, pair: string): Impedance {
  const unit = head.code('CZ', [1, 2, 3]);
  let [r, x] = [record.number(`R${pair}`, 0), record.number(`X${pair}`)];
  if (unit === 1) return { r, x };
  const ownMva = record.positive(`SBASE${pair}`, baseMva);
  if (unit === 3) {
    r /= WATTS_PER_MW * ownMva;
    if (r > Math.abs(x))
      record.refuse(message('raw-loss-above-magnitude', { loss: `R${pair}`, magnitude: `X${pair}` }));
    x = Math.sign(x) * Math.sqrt(x * x - r * r);
  }
  return { r: (r * baseMva) / ownMva, x: (x * baseMva) / ownMva };
}

/** CM says what MAG1 and MAG2 are: 1, G and B on the system's base; 2, no-load loss in watts and exciting current, at NOMV1. */
function addMagnetising(
  network: RawNetwork,
  head: RawRecord,
  impedances: RawRecord,
  { bus, nominal }: Winding,
): void {
  const { baseMva } = network;
  const [first, second] = [head.number('MAG1', 0), head.number('MAG2', 0)];
  if (head.code('CM', [1, 2]) === 1) return network.addShunt(bus, first * baseMva, second * baseMva);
  const [mw, mva] = [first / WATTS_PER_MW, second * impedances.positive('SBASE1-2', baseMva)];
  // A current that is left out, or rounded to less than the loss takes, leaves no reactive part.
  const mvar = Math.sqrt(Math.max(mva * mva - mw * mw, 0));
  network.addShunt(bus, mw / nominal() ** 2, -mvar / nominal() ** 2);
}
