import { at, Decimal, type Fault, MAX_FAULTS_SHOWN, type Where } from '@porteo/kernel';
import { type Message, message, type NameIn } from '@porteo/messages';

type Quantity = NameIn<'studyQuantity'>;

/**
 * What each quantity can plausibly be, in the unit that its name gives. The ranges are wide on purpose: they are
 * meant to catch a factor of a hundred or a thousand, and not to judge a network. None comes from the regulation.
 */
const PLAUSIBLE: Record<Quantity, readonly [low: number, high: number]> = {
  mba: [0.002, 1],
  energyPrice: [0.05, 20],
  capacityCost: [1, 2000],
  networkCostPerKw: [0.5, 1000],
  adminCharge: [10, 100_000],
  plantFactor: [0.05, 1],
  loadFactor: [0.05, 1],
  powerFactor: [0.6, 1],
  coverageFactor: [0.2, 5],
  reserveFactor: [0.5, 3],
  scale: [0.1, 3],
  discountPercent: [1, 40],
  lifeYears: [5, 100],
  lineOhmsPerKm: [0.01, 10],
  costAgainstOthers: [0.02, 50],
  transformerCostInKm: [0.2, 2000],
  feederKv: [2, 68],
  feederKm: [0.01, 200],
  feederLoadFactor: [0.05, 1],
  capacityPerCoolingStage: [0.3, 3],
  transformerUse: [0.005, 3],
  transformerLossPercent: [0.005, 5],
  transformerCostPerKw: [20, 50_000],
  lineCostPerKm: [20_000, 50_000_000],
  substationUpkeepPerKva: [0.5, 5000],
  lineUpkeepPerKm: [200, 1_000_000],
  zoneCostPerKw: [20, 50_000],
  zoneLossPercent: [0.1, 40],
};

/** Gathers warnings. A mistake that is made in every row is told a few times, and then counted. */
export class Doubts {
  private readonly kept: Fault[] = [];
  private readonly counts = new Map<string, number>();

  add(where: Where, what: Message, kind: string = what.code): void {
    const count = (this.counts.get(kind) ?? 0) + 1;
    this.counts.set(kind, count);
    if (count <= MAX_FAULTS_SHOWN) this.kept.push(at(where, what));
  }

  /** A 0 is never a mistake of unit. */
  check(where: Where, quantity: Quantity, given: Decimal | number | undefined): void {
    const [value, [low, high]] = [Number(given ?? 0), PLAUSIBLE[quantity]];
    if (value === 0 || (value >= low && value <= high)) return;
    const shown = new Decimal(value).toSignificantDigits(4).toFixed();
    this.add(where, message('study-implausible', { quantity, value: shown, low, high }), quantity);
  }

  list(): Fault[] {
    const count = [...this.counts.values()].reduce(
      (sum, each) => sum + Math.max(0, each - MAX_FAULTS_SHOWN),
      0,
    );
    return count > 0 ? [...this.kept, message('study-more-warnings', { count })] : this.kept;
  }
}
