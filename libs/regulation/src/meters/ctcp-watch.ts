import { verbatim } from '@porteo/messages';
import type { Contract } from '../contract/contract';
import type { Fault } from '../input/refusal';
import type { PriceBook } from '../prices/prices';
import { HOUR_MS, type Span } from '../time/dates';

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
      const text = ({ fromMs, toMs }: Span): string =>
        `from ${clock.format(fromMs)} to ${clock.format(toMs)}`;
      const when =
        stretches.length <= MAX_STRETCHES_NAMED
          ? stretches.map(text).join(', ')
          : `in ${stretches.length} stretches ${text({ fromMs: stretches[0]!.fromMs, toMs: stretches.at(-1)!.toMs })}`;
      return {
        where: 'ctcp',
        ...verbatim(`The price of region ${region} is missing for ${hours.size} h, ${when}. Add it.`),
      };
    });
  }

  private note(region: string, hourMs: number): string {
    this.missing.set(region, (this.missing.get(region) ?? new Set<number>()).add(hourMs));
    return '1';
  }
}
