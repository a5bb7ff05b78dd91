/** The simulation's only source of chance (mulberry32). */
export class Random {
  constructor(private state: number) {}

  /** From 0 up to 1. */
  next() {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }

  /** A whole number, both ends included. */
  between(least: number, most: number) {
    return least + Math.floor(this.next() * (most - least + 1));
  }

  chance(probability: number) {
    return this.next() < probability;
  }

  pick<T>(options: readonly T[]): T {
    return options[Math.floor(this.next() * options.length)];
  }

  /** `value`, half of the time. */
  maybe<T>(value: T): T | undefined {
    return this.chance(0.5) ? value : undefined;
  }

  weighted<T>(options: readonly [weight: number, option: T][]): T {
    let left = this.next() * options.reduce((total, [weight]) => total + weight, 0);
    return options.find(([weight]) => (left -= weight) < 0)![1];
  }
}
