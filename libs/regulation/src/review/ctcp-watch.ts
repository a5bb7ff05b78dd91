import { at, type Fault, HOUR_MS, type Span } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { Contract } from '../contract/contract';
import type { PriceBook } from '../prices/prices';

const MAX_STRETCHES_NAMED = 5;

/** Notes the hours whose CTCP is asked for in vain, to name them by the stretch and not one by one. */
export class CtcpWatch {
  readonly book: PriceBook;
  private readonly missing = new Map<string, Set<number>>();

  constructor(book: PriceBook) {
    this.book = {
      tariff: (month, tariff, region) => book.tariff(month, tariff, region),
      indices: (month) => book.indices(month),
      tariffsOf: (month) => book.tariffsOf(month),
      ctcp: (region, hourMs) => book.ctcp(region, hourMs) ?? this.note(region, hourMs),
    };
  }

  faults({ clock }: Contract): Fault[] {
    return [...this.missing].map(([region, hours]) => {
      const stretches: Span[] = [];
      for (const hourMs of [...hours].sort((a, b) => a - b)) {
        if (stretches.at(-1)?.toMs === hourMs) stretches.at(-1)!.toMs += HOUR_MS;
        else stretches.push({ fromMs: hourMs, toMs: hourMs + HOUR_MS });
      }
      const timesOf = ({ fromMs, toMs }: Span): { from: string; to: string } => ({
        from: clock.format(fromMs),
        to: clock.format(toMs),
      });
      const whole = { fromMs: stretches[0]!.fromMs, toMs: stretches.at(-1)!.toMs };
      const when =
        stretches.length <= MAX_STRETCHES_NAMED
          ? stretches.map((each) => message('from-to', timesOf(each)))
          : [message('stretches-from-to', { count: stretches.length, ...timesOf(whole) })];
      return at('ctcp', message('ctcp-hours-missing', { region, hours: hours.size, when }));
    });
  }

  private note(region: string, hourMs: number): string {
    this.missing.set(region, (this.missing.get(region) ?? new Set<number>()).add(hourMs));
    return '1';
  }
}
