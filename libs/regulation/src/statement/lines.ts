import { pesosText } from '@porteo/kernel';
import { nameOf } from '@porteo/messages';
import type { Figure, Input } from './figure';

export type Payer = 'permisionario' | 'suministrador' | 'load';

/** Every kind of line, in the order in which a statement lists them. */
const LINES = {
  CFAC: { payer: 'permisionario', clause: 'Convenio SEXTA' },
  CMIN: { payer: 'permisionario', clause: 'Convenio SEXTA, OCTAVA' },
  CFUR: { payer: 'permisionario', clause: 'Convenio SEXTA' },
  CVUR: { payer: 'permisionario', clause: 'Convenio SEXTA, OCTAVA' },
  CF: { payer: 'permisionario', clause: 'Anexo TC-H' },
  COM: { payer: 'permisionario', clause: 'Anexo TC-H' },
  CP: { payer: 'permisionario', clause: 'Anexo TC-H' },
  MARKET_TRANSMISSION: { payer: 'permisionario', clause: 'CNE agreement of 2026' },
  MARKET_DISTRIBUTION: { payer: 'permisionario', clause: 'CNE agreement of 2026' },
  MARKET_OPERATION: { payer: 'permisionario', clause: 'CNE agreement of 2026' },
  MARKET_ANCILLARY: { payer: 'permisionario', clause: 'CNE agreement of 2026' },
  ADMIN: { payer: 'permisionario', clause: 'XV.5' },
  CONEXOS: { payer: 'permisionario', clause: 'XV.5' },
  PEE3: { payer: 'permisionario', clause: 'XV.1 iii' },
  LATE: { payer: 'permisionario', clause: 'CUARTA b' },
  PES: { payer: 'suministrador', clause: 'XV.3 i' },
  PEE1: { payer: 'suministrador', clause: 'XV.1 i' },
  PEE2: { payer: 'suministrador', clause: 'XV.1 ii' },
  PEP: { payer: 'suministrador', clause: 'XV.2' },
  NS_ENERGY: { payer: 'load', clause: 'XV.3 iii' },
  NS_FIXED: { payer: 'load', clause: 'XV.3 iii' },
  NS_DEMAND: { payer: 'load', clause: 'XV.3 iii, XV.4' },
  NS_DISTRIBUTION: { payer: 'load', clause: 'XV.3 iii, XV.4' },
  NS_LOW_VOLTAGE: { payer: 'load', clause: 'XV.3 iii' },
  NS_POWER_FACTOR: { payer: 'load', clause: 'XV.3 iii' },
} as const satisfies Record<string, { payer: Payer; clause: string }>;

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
