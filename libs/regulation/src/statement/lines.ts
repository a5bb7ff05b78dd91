import { pesosText } from '../numbers';
import type { Figure, Input } from './figure';

export type Payer = 'permisionario' | 'suministrador' | 'load';

/** Every kind of line, in the order in which a statement lists them. */
export const LINE_KINDS = {
  CFAC: { payer: 'permisionario', clause: 'Convenio SEXTA', title: 'Administration of the convenio' },
  CMIN: { payer: 'permisionario', clause: 'Convenio SEXTA, OCTAVA', title: 'Minimum transmission charge' },
  CFUR: { payer: 'permisionario', clause: 'Convenio SEXTA', title: 'Fixed charge for use of the network' },
  CVUR: {
    payer: 'permisionario',
    clause: 'Convenio SEXTA, OCTAVA',
    title: 'Variable charge for use of the network',
  },
  CF: { payer: 'permisionario', clause: 'Anexo TC-H', title: 'Fixed charge below 69 kV' },
  COM: { payer: 'permisionario', clause: 'Anexo TC-H', title: 'Operation and maintenance below 69 kV' },
  CP: { payer: 'permisionario', clause: 'Anexo TC-H', title: 'Losses below 69 kV' },
  MARKET_TRANSMISSION: {
    payer: 'permisionario',
    clause: 'CNE agreement of 2026',
    title: 'Market transmission charge',
  },
  MARKET_DISTRIBUTION: {
    payer: 'permisionario',
    clause: 'CNE agreement of 2026',
    title: 'Market distribution charge',
  },
  MARKET_OPERATION: {
    payer: 'permisionario',
    clause: 'CNE agreement of 2026',
    title: 'Operation of the market',
  },
  MARKET_ANCILLARY: {
    payer: 'permisionario',
    clause: 'CNE agreement of 2026',
    title: 'Market ancillary services',
  },
  ADMIN: { payer: 'permisionario', clause: 'XV.5', title: 'Administration of the contract' },
  CONEXOS: { payer: 'permisionario', clause: 'XV.5', title: 'Servicios conexos' },
  PEE3: {
    payer: 'permisionario',
    clause: 'XV.1 iii',
    title: 'Emergency energy that the suministrador supplied',
  },
  LATE: { payer: 'permisionario', clause: 'CUARTA b', title: 'Late start of normal operation' },
  PES: { payer: 'suministrador', clause: 'XV.3 i', title: 'Sobrante sold' },
  PEE1: { payer: 'suministrador', clause: 'XV.1 i', title: 'Emergency energy requested' },
  PEE2: { payer: 'suministrador', clause: 'XV.1 ii', title: 'Emergency energy not requested' },
  PEP: { payer: 'suministrador', clause: 'XV.2', title: 'Test energy' },
  NS_ENERGY: { payer: 'load', clause: 'XV.3 iii', title: 'Normal supply: energy' },
  NS_FIXED: { payer: 'load', clause: 'XV.3 iii', title: 'Normal supply: fixed charge' },
  NS_DEMAND: { payer: 'load', clause: 'XV.3 iii, XV.4', title: 'Normal supply: demand' },
  NS_DISTRIBUTION: { payer: 'load', clause: 'XV.3 iii, XV.4', title: 'Normal supply: distribution' },
  NS_LOW_VOLTAGE: { payer: 'load', clause: 'XV.3 iii', title: 'Normal supply: metering at low voltage' },
  NS_POWER_FACTOR: { payer: 'load', clause: 'XV.3 iii', title: 'Normal supply: power factor' },
} as const satisfies Record<string, { payer: Payer; clause: string; title: string }>;

export type LineCode = keyof typeof LINE_KINDS;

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
  figure: Figure;
  estimated?: boolean;
  hours?: PricedHour[];
}

export interface Line {
  code: LineCode;
  point: string | null;
  payer: Payer;
  amount: string;
  estimated?: true;
  /** Where a dispute ended in an agreed `amount`. The formula and the inputs give `calculatedAmount`. */
  agreed?: { dispute: string; calculatedAmount: string };
  title: string;
  clause: string;
  formula: string;
  inputs: Input[];
  hours?: PricedHour[];
}

export function amountOf({ figure }: Charge): string {
  return pesosText(figure.exact());
}

/** Rounds each charge to the centavo, and leaves out those of 0. Each load's normal supply stays together. */
export function linesOf(charges: readonly Charge[]): Line[] {
  const codes = Object.keys(LINE_KINDS);
  const rank = ({ code }: Charge): number =>
    LINE_KINDS[code].payer === 'load' ? codes.length : codes.indexOf(code);
  return charges
    .toSorted((a, b) => rank(a) - rank(b))
    .flatMap((charge): Line[] => {
      const { code, point = null, figure, estimated, hours } = charge;
      const amount = amountOf(charge);
      if (amount === '0.00') return [];
      const { payer, title, clause } = LINE_KINDS[code];
      const explanation = {
        title,
        clause,
        formula: figure.formula,
        inputs: figure.inputs(),
        ...(hours && { hours }),
      };
      return [{ code, point, payer, amount, ...(estimated && { estimated }), ...explanation }];
    });
}
