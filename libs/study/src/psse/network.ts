import { at, type Fault, Faults } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { BusList } from '../bus-list';
import type { Branch, Bus, Generator } from '../grid';
import type { RawRecord } from './record';

/** Where Porteo's model is simpler than that of PSS/E, in a way that a solved case barely shows. */
type Simplification =
  'raw-controls-fixed' | 'raw-loads-at-constant-power' | 'raw-remote-regulation' | 'raw-star-buses';

/** The network that a RAW file's records add up to. */
export class RawNetwork {
  readonly faults = new Faults();
  readonly buses = new BusList('raw-unknown-bus', this.faults);
  readonly generators: Generator[] = [];
  readonly branches: Branch[] = [];
  private readonly simplified = new Map<Simplification, { line: number; count: number }>();

  constructor(readonly baseMva: number) {}

  /** A minus sign only marks the metered end of a branch. */
  positionOf(record: RawRecord, field = 'I'): number {
    return this.buses.positionOf(Math.abs(record.number(field)), record.line);
  }

  busAt(position: number): Bus {
    return this.buses.all[position]!;
  }

  /** In MW drawn and Mvar injected, at 1 p.u. */
  addShunt(position: number, mw: number, mvar: number): void {
    const bus = this.busAt(position);
    bus.shuntMw += mw;
    bus.shuntMvar += mvar;
  }

  /** Says whether it is in service, which it is not where either end is isolated. */
  addBranch(record: RawRecord, branch: Branch): boolean {
    const { from, to, r, x } = branch;
    const inService = branch.inService && this.buses.isLive(from) && this.buses.isLive(to);
    if (inService && r === 0 && x === 0) {
      record.refuse(
        message('case-branch-without-impedance', { branch: `${this.busAt(from).id}-${this.busAt(to).id}` }),
      );
    }
    this.branches.push({ ...branch, inService, circuitId: record.text('CKT') || '1' });
    return inService;
  }

  /** Gives how many times it has been noted. */
  note(code: Simplification, { line }: RawRecord): number {
    const seen = this.simplified.get(code) ?? { line, count: 0 };
    this.simplified.set(code, seen);
    return ++seen.count;
  }

  warnings(): Fault[] {
    return [...this.simplified].map(([code, { line, count }]) =>
      at(message('at-line', { line }), message(code, { count })),
    );
  }
}
