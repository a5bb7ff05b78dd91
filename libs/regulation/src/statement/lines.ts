import { pesosText } from '@porteo/kernel';
import { nameOf } from '@porteo/messages';
import type { Terms } from '../contract/terms';
import { departuresOf, type InterpretationName, type Interpretations } from '../law/interpretations';
import type { Figure, Input } from './figure';

export type Payer = 'permisionario' | 'suministrador' | 'load' | 'socio';

/** The prices that a line may ask for. `hourly-ctcp` is the month's own, and `lot-ctcp` that of the bank's lots. */
export type PriceNeed = 'tariffs' | 'indices' | 'hourly-ctcp' | 'lot-ctcp';

interface LineKind {
  payer: Payer;
  clause: string;
  needs: readonly PriceNeed[];
  /** The interpretations that can change its amount. */
  movedBy: readonly InterpretationName[];
}

const BANK = [
  'compensationOrder',
  'lotOrder',
  'conversionMonth',
  'faltanteTariff',
  'lossesOnCompensated',
  'carryOverLots',
] as const;
const DEMAND = [...BANK, 'peakDays', 'demandCapEnergy'] as const;
const ETPR = [...BANK, 'transportBelow69kV', 'transportOfLocalLoad'] as const;

/** Every kind of line, in the order in which a statement lists them. */
const LINES = {
  CFAC: { payer: 'permisionario', clause: 'Convenio SEXTA', needs: [], movedBy: [] },
  CMIN: { payer: 'permisionario', clause: 'Convenio SEXTA, OCTAVA', needs: ['indices'], movedBy: ETPR },
  CFUR: { payer: 'permisionario', clause: 'Convenio SEXTA', needs: ['indices'], movedBy: ['plantFactor'] },
  CVUR: { payer: 'permisionario', clause: 'Convenio SEXTA, OCTAVA', needs: [], movedBy: ETPR },
  CF: {
    payer: 'permisionario',
    clause: 'Anexo TC-H',
    needs: ['indices'],
    movedBy: [...DEMAND, 'plantFactor'],
  },
  COM: { payer: 'permisionario', clause: 'Anexo TC-H', needs: ['indices'], movedBy: BANK },
  CP: { payer: 'permisionario', clause: 'Anexo TC-H', needs: ['tariffs'], movedBy: BANK },
  STAMP: {
    payer: 'permisionario',
    clause: 'RES/066/2010',
    needs: ['indices'],
    movedBy: [...BANK, 'transportOfLocalLoad'],
  },
  MARKET_TRANSMISSION: { payer: 'permisionario', clause: 'CNE agreement of 2026', needs: [], movedBy: [] },
  MARKET_DISTRIBUTION: { payer: 'permisionario', clause: 'CNE agreement of 2026', needs: [], movedBy: [] },
  MARKET_OPERATION: { payer: 'permisionario', clause: 'CNE agreement of 2026', needs: [], movedBy: [] },
  MARKET_ANCILLARY: { payer: 'permisionario', clause: 'CNE agreement of 2026', needs: [], movedBy: [] },
  ADMIN: { payer: 'permisionario', clause: 'XV.5', needs: ['indices'], movedBy: [] },
  CONEXOS: {
    payer: 'permisionario',
    clause: 'XV.5',
    needs: ['tariffs'],
    movedBy: [...BANK, 'conexosOnCompensated', 'marketChargeReplaces'],
  },
  PEE3: { payer: 'permisionario', clause: 'XV.1 iii', needs: ['hourly-ctcp'], movedBy: [] },
  LATE: { payer: 'permisionario', clause: 'CUARTA b', needs: [], movedBy: [] },
  WORKS: { payer: 'permisionario', clause: 'OCTAVA', needs: [], movedBy: [] },
  METER_TEST: { payer: 'permisionario', clause: 'X.1 b', needs: [], movedBy: [] },
  STUDY: { payer: 'permisionario', clause: 'Met. 7.2', needs: [], movedBy: [] },
  PES: { payer: 'suministrador', clause: 'XV.3 i', needs: ['lot-ctcp'], movedBy: BANK },
  PEE1: { payer: 'suministrador', clause: 'XV.1 i', needs: ['tariffs'], movedBy: [] },
  PEE2: { payer: 'suministrador', clause: 'XV.1 ii', needs: ['hourly-ctcp'], movedBy: [] },
  PEP: { payer: 'suministrador', clause: 'XV.2', needs: ['hourly-ctcp'], movedBy: [] },
  WORKS_REPAID: { payer: 'suministrador', clause: 'OCTAVA', needs: [], movedBy: [] },
  NS_ENERGY: { payer: 'load', clause: 'XV.3 iii', needs: ['tariffs'], movedBy: BANK },
  NS_FIXED: { payer: 'load', clause: 'XV.3 iii', needs: ['tariffs'], movedBy: [] },
  NS_DEMAND: { payer: 'load', clause: 'XV.3 iii, XV.4', needs: ['tariffs'], movedBy: DEMAND },
  NS_DISTRIBUTION: { payer: 'load', clause: 'XV.3 iii, XV.4', needs: ['tariffs'], movedBy: DEMAND },
  NS_LOW_VOLTAGE: { payer: 'load', clause: 'XV.3 iii', needs: [], movedBy: DEMAND },
  NS_POWER_FACTOR: {
    payer: 'load',
    clause: 'XV.3 iii',
    needs: ['tariffs'],
    movedBy: [...DEMAND, 'localLoadPowerFactor'],
  },
  SOCIO_ENERGY: { payer: 'socio', clause: 'Socio agreement', needs: ['tariffs', 'indices'], movedBy: DEMAND },
  SOCIO_WHEELING: {
    payer: 'socio',
    clause: 'Socio agreement',
    needs: [],
    movedBy: [
      ...new Set([...DEMAND, ...ETPR]),
      'plantFactor',
      'conexosOnCompensated',
      'marketChargeReplaces',
    ],
  },
} as const satisfies Record<string, LineKind>;

export type LineCode = keyof typeof LINES;

/** Each with its English title. A kind that has no name in the catalogue does not compile. */
export const LINE_KINDS = Object.fromEntries(
  (Object.keys(LINES) as LineCode[]).map((code) => [
    code,
    { ...LINES[code], title: nameOf('line', code, 'en') },
  ]),
) as { [Code in LineCode]: (typeof LINES)[Code] & { title: string } };

/** An hour of a line that is priced by the hour. Its energy is `sumW / 12000` kWh. */
export interface PricedHour {
  start: string;
  sumW: number;
  ctcp: string;
}

/** A line while it is being worked out. */
export interface Charge {
  code: LineCode;
  point?: string;
  socio?: string;
  figure: Figure;
  estimated?: boolean;
  hours?: PricedHour[];
}

export interface Line {
  code: LineCode;
  point: string | null;
  payer: Payer;
  /** Its id, where the payer is a socio. */
  socio?: string;
  amount: string;
  estimated?: true;
  /** Where a dispute ended in an agreed `amount`. The formula and the inputs give `calculatedAmount`. */
  agreed?: { dispute: string; calculatedAmount: string };
  title: string;
  clause: string;
  formula: string;
  inputs: Input[];
  /** Those that can move it and do not have their default, with their values. */
  interpretations?: Partial<Interpretations>;
  hours?: PricedHour[];
}

export function amountOf({ figure }: Charge): string {
  return pesosText(figure.exact());
}

/** Rounds each charge to the centavo, and leaves out those of 0. Each load's own lines stay together. */
export function linesOf(charges: readonly Charge[], terms?: Terms): Line[] {
  const shown = terms && shownInterpretations(terms);
  const codes = Object.keys(LINE_KINDS);
  const rank = ({ code }: Charge): number =>
    ['load', 'socio'].includes(LINE_KINDS[code].payer) ? codes.length : codes.indexOf(code);
  return charges
    .toSorted((a, b) => rank(a) - rank(b))
    .flatMap((charge): Line[] => {
      const { code, point = null, socio, figure, estimated, hours } = charge;
      const amount = amountOf(charge);
      if (amount === '0.00') return [];
      const { payer, title, clause } = LINE_KINDS[code];
      const explanation = {
        title,
        clause,
        formula: figure.formula,
        inputs: figure.inputs(),
        ...shown?.(charge),
        ...(hours && { hours }),
      };
      return [
        {
          code,
          point,
          payer,
          ...(socio !== undefined && { socio }),
          amount,
          ...(estimated && { estimated }),
          ...explanation,
        },
      ];
    });
}

function shownInterpretations({
  interpretations,
  source,
}: Terms): (charge: Charge) => Pick<Line, 'interpretations'> {
  const departures = departuresOf(interpretations);
  return ({ code, point }) => {
    const moves = (name: InterpretationName): boolean => {
      if (!(LINES[code] as LineKind).movedBy.includes(name)) return false;
      if (name === 'localLoadPowerFactor' || (code === 'STAMP' && name === 'transportOfLocalLoad'))
        return point === source.id;
      // The bank reaches servicios conexos only through compensated energy.
      return code !== 'CONEXOS' || interpretations.conexosOnCompensated || name === 'marketChargeReplaces';
    };
    const names = departures.filter(moves);
    return names.length > 0
      ? { interpretations: Object.fromEntries(names.map((name) => [name, interpretations[name]])) }
      : {};
  };
}
