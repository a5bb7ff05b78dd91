import type { Span } from '@porteo/kernel';
import { type Contract, loadStartMs, pointEndMs, pointsOf, serviceEndMs } from '@porteo/regulation';

const known = new WeakMap<Contract, Map<string, Span[]>>();

/**
 * The times in which a meter belongs to a contract: while it measures one of its points, from the contract's first month
 * or the load's first day to the last day served. In order, and none touches the next. A meter that the contract only names has none.
 */
export function tenureOf(contract: Contract, meter: string): readonly Span[] {
  if (!known.has(contract)) known.set(contract, tenuresOf(contract));
  return known.get(contract)!.get(meter) ?? [];
}

function tenuresOf(contract: Contract): Map<string, Span[]> {
  const { clock, firstMonth } = contract;
  const endMs = serviceEndMs(contract.latestTerms);
  const months = [firstMonth, ...contract.changeMonths.filter((from) => from > firstMonth)];
  const tenures = new Map<string, Span[]>();
  const add = (meter: string, spans: readonly Span[]): void =>
    void tenures.set(meter, joined([...(tenures.get(meter) ?? []), ...spans]));

  months.forEach((month, at) => {
    const [terms, next] = [contract.termsIn(month), months[at + 1]];
    const startsMs = new Map(terms.loads.map((load) => [load.id, loadStartMs(terms, load)]));
    const untilMs = Math.min(next ? clock.spanOf(next).fromMs : Infinity, endMs);
    for (const point of pointsOf(terms)) {
      const fromMs = Math.max(clock.spanOf(month).fromMs, startsMs.get(point.id) ?? 0);
      const toMs = Math.min(untilMs, pointEndMs(terms, point));
      for (const role of ['meter', 'backupMeter'] as const)
        for (const term of contract.metersOf(point, { fromMs, toMs }, role)) add(term.meter, [term]);
    }
  });
  for (const { meter, agreedReadings } of contract.noticesOf(['meter-inaccurate']))
    if (agreedReadings !== undefined) add(agreedReadings, tenures.get(meter) ?? []);
  return tenures;
}

function joined(spans: Span[]): Span[] {
  const all: Span[] = [];
  for (const { fromMs, toMs } of spans.sort((a, b) => a.fromMs - b.fromMs)) {
    const last = all.at(-1);
    if (last && fromMs <= last.toMs) last.toMs = Math.max(last.toMs, toMs);
    else all.push({ fromMs, toMs });
  }
  return all;
}

export function overlaps(spans: readonly Span[], { fromMs, toMs }: Span): boolean {
  return spans.some((span) => span.fromMs < toMs && span.toMs > fromMs);
}
