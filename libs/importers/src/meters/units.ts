import { Decimal } from '@porteo/kernel';

export const UNITS = ['Wh', 'kWh', 'MWh', 'GWh', 'W', 'kW', 'MW'] as const;
/** Reactive energy and power go by the active unit of the same size: kvarh is `kWh`. */
export type Unit = (typeof UNITS)[number];

/** Millionths of a kWh in one unit of energy, or in an hour at one unit of power. */
const MICRO_KWH: Record<Unit, number> = { Wh: 1e3, kWh: 1e6, MWh: 1e9, GWh: 1e12, W: 1e3, kW: 1e6, MW: 1e9 };

export function isPower(unit: Unit): boolean {
  return unit.endsWith('W');
}

/** Turns values in one unit into whole millionths of a kWh, rounded half away from zero. */
export class MicroScale {
  private readonly scale: number;
  private readonly isPower: boolean;

  constructor(unit: Unit) {
    this.scale = MICRO_KWH[unit];
    this.isPower = isPower(unit);
  }

  /** `minutes` is how long a power lasted. */
  of(value: number, minutes = 60): number {
    const micro = this.isPower ? (value * this.scale * minutes) / 60 : value * this.scale;
    const rounded = Math.round(micro);
    // Binary error matters only next to a half, and there the decimal that was typed decides.
    if (!(Math.abs(micro - rounded) > 0.49)) return rounded + 0;
    const exact = new Decimal(value).times(this.scale);
    return (this.isPower ? exact.times(minutes).div(60) : exact).round().toNumber();
  }
}
