import type { Faults } from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
import type { Bus, BusKind } from './grid';

/** MATPOWER and PSS/E number them alike. */
const BUS_KINDS: Record<number, BusKind> = { 1: 'pq', 2: 'pv', 3: 'slack', 4: 'isolated' };

/** The buses of a case that is being read, by their numbers. */
export class BusList {
  readonly all: Bus[] = [];
  private readonly positions = new Map<number, number>();

  constructor(
    private readonly unknownBusCode: 'matpower-unknown-bus' | 'raw-unknown-bus',
    private readonly faults: Faults,
  ) {}

  /** Gives its position. */
  add(bus: Omit<Bus, 'kind'>, type: number, line: number): number {
    const fault = this.faultOf(bus.id, type);
    if (fault) this.faults.add(message('at-line', { line }), fault);
    this.positions.set(bus.id, this.all.length);
    return this.all.push({ ...bus, kind: BUS_KINDS[type] ?? 'pq' }) - 1;
  }

  positionOf(bus: number, line: number): number {
    const position = this.positions.get(bus);
    if (position === undefined)
      this.faults.add(message('at-line', { line }), message(this.unknownBusCode, { bus }));
    return position ?? 0;
  }

  isLive(position: number): boolean {
    return this.all[position]!.kind !== 'isolated';
  }

  private faultOf(bus: number, type: number): Message | undefined {
    if (!Number.isSafeInteger(bus) || bus < 0) return message('case-bus-number', { bus });
    if (this.positions.has(bus)) return message('case-bus-twice', { bus });
    return BUS_KINDS[type] ? undefined : message('case-bus-type', { bus, type });
  }
}
