import { type Span, without } from '@porteo/kernel';
import {
  type Contract,
  loadStartMs,
  type Point,
  type Terms,
  pointEndMs,
  pointsOf,
  serviceEndMs,
} from '@porteo/regulation';

const known = new WeakMap<Contract, Map<string, Span[]>>();

/**
 * The times in which a meter belongs to a contract: while it measures one of its points, from the contract's first month
 * or the load's first day to the last day served. In order, and none touches the next. A meter that the contract only names has none.
 */
export function tenureOf(contract: Contract, meter: string): readonly Span[] {
  if (!known.has(contract)) known.set(contract, tenuresOf(contract));
  return known.get(contract)!.get(meter) ?? [];
}

/**
 * The times in which each meter measured a load of some socios, under today's terms. A meter that stands in
 * for one of theirs while it measures someone else's point stays that other's.
 */
export function sociosTenures(contract: Contract, socios: readonly string[]): Map<string, Span[]> {
  const isTheirs = (terms: Terms, point: Point): boolean =>
    terms.socios.some(({ id, loads }) => socios.includes(id) && loads.includes(point.id));
  const others = measuringTimesOf(contract, (terms, point) => !isTheirs(terms, point));
  const theirs = [...tenuresOf(contract, isTheirs)].map(
    ([meter, spans]) => [meter, spans.flatMap((span) => without(span, others.get(meter) ?? []))] as const,
  );
  return new Map(theirs.filter(([, spans]) => spans.length > 0));
}

type PointTest = (terms: Terms, point: Point) => boolean;

function tenuresOf(contract: Contract, isWanted: PointTest = () => true): Map<string, Span[]> {
  const tenures = measuringTimesOf(contract, isWanted);
  for (const { meter, agreedReadings } of contract.noticesOf(['meter-inaccurate']))
    if (agreedReadings !== undefined) add(tenures, agreedReadings, tenures.get(meter) ?? []);
  return tenures;
}

function measuringTimesOf(contract: Contract, isWanted: PointTest): Map<string, Span[]> {
  const { clock, firstMonth } = contract;
  const endMs = serviceEndMs(contract.latestTerms);
  const months = [firstMonth, ...contract.changeMonths.filter((from) => from > firstMonth)];
  const tenures = new Map<string, Span[]>();

  months.forEach((month, at) => {
    const [terms, next] = [contract.termsIn(month), months[at + 1]];
    const startsMs = new Map(terms.loads.map((load) => [load.id, loadStartMs(terms, load)]));
    const untilMs = Math.min(next ? clock.spanOf(next).fromMs : Infinity, endMs);
    for (const point of pointsOf(terms).filter((each) => isWanted(terms, each))) {
      const fromMs = Math.max(clock.spanOf(month).fromMs, startsMs.get(point.id) ?? 0);
      const toMs = Math.min(untilMs, pointEndMs(terms, point));
      for (const role of ['meter', 'backupMeter'] as const)
        for (const term of contract.metersOf(point, { fromMs, toMs }, role)) add(tenures, term.meter, [term]);
    }
  });
  return tenures;
}

function add(tenures: Map<string, Span[]>, meter: string, spans: readonly Span[]): void {
  tenures.set(meter, joined([...(tenures.get(meter) ?? []), ...spans]));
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
