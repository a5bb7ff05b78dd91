import type { EventMark, Position } from '../event-store';

const MAX_GAPS = 500;

/** A stretch of the log, after `from` and up to `through`, in which `pattern` matches nothing but `next`, at its end. */
export interface Gap {
  pattern: string;
  from: Position;
  through: Position;
  next?: Pick<EventMark, 'stream' | 'revision'>;
}

/**
 * The server's filter has no index, and a poll of the feed asks again and again from the last invoice, behind which
 * lie weeks of readings. The log never changes, so what one scan has passed over, the next may skip.
 */
export class Gaps {
  /** The most recently used is last. */
  private gaps: Gap[] = [];

  /** The gap that reaches furthest from `after`. It is empty where none is known. */
  from(pattern: string, after: Position): Gap {
    const covers = (gap: Gap): boolean =>
      gap.pattern === pattern && gap.from <= after && (gap.next ? after < gap.through : after <= gap.through);
    const none: Gap = { pattern, from: after, through: after };
    return this.gaps.filter(covers).reduce((best, gap) => (gap.through >= best.through ? gap : best), none);
  }

  add(gap: Gap): void {
    const isWithin = ({ pattern, from, through }: Gap): boolean =>
      pattern === gap.pattern && from >= gap.from && through <= gap.through;
    this.gaps = [...this.gaps.filter((each) => !isWithin(each)), gap].slice(-MAX_GAPS);
  }
}
