import { groupBy, type Span, without } from '@porteo/kernel';
import { type Contract, loadStartMs, pointEndMs, pointsOf, serviceEndMs } from '@porteo/regulation';

/** A time in which a meter measured a point, and the socio that had the point then. */
interface Measuring extends Span {
  meter: string;
  socio?: string;
}

interface Tenures {
  ofContract: Map<string, Span[]>;
  byMeter: Map<string, Measuring[]>;
  bySocio: Map<string | undefined, Measuring[]>;
}

const known = new WeakMap<Contract, Tenures>();

/**
 * The times in which a meter belongs to a contract: while it measures one of its points, from the contract's first month
 * or the load's first day to the last day served. In order, and none touches the next. A meter that the contract only names has none.
 */
export function tenureOf(contract: Contract, meter: string): readonly Span[] {
  return tenuresIn(contract).ofContract.get(meter) ?? [];
}

/**
 * The times in which each meter measured a load of some socios, under today's terms. A meter that stands in
 * for one of theirs while it measures someone else's point stays that other's.
 */
export function sociosTenures(contract: Contract, socios: readonly string[]): Map<string, Span[]> {
  const { byMeter, bySocio } = tenuresIn(contract);
  const own = socios.flatMap((socio) => bySocio.get(socio) ?? []);
  const theirs = [...tenuresOf(contract, own)].map(([meter, spans]) => {
    const others = joined(
      (byMeter.get(meter) ?? []).filter(({ socio }) => !socio || !socios.includes(socio)),
    );
    return [meter, spans.flatMap((span) => without(span, others))] as const;
  });
  return new Map(theirs.filter(([, spans]) => spans.length > 0));
}

function tenuresIn(contract: Contract): Tenures {
  if (!known.has(contract)) {
    const all = measuringsOf(contract);
    known.set(contract, {
      ofContract: tenuresOf(contract, all),
      byMeter: groupBy(all, ({ meter }) => meter),
      bySocio: groupBy(all, ({ socio }) => socio),
    });
  }
  return known.get(contract)!;
}

function tenuresOf(contract: Contract, measurings: readonly Measuring[]): Map<string, Span[]> {
  const tenures = new Map<string, Span[]>();
  for (const measuring of measurings) add(tenures, measuring.meter, [measuring]);
  for (const { meter, agreedReadings } of contract.noticesOf(['meter-inaccurate']))
    if (agreedReadings !== undefined) add(tenures, agreedReadings, tenures.get(meter) ?? []);
  return tenures;
}

function measuringsOf(contract: Contract): Measuring[] {
  const { clock, firstMonth } = contract;
  const endMs = serviceEndMs(contract.latestTerms);
  const months = [firstMonth, ...contract.changeMonths.filter((from) => from > firstMonth)];
  return months.flatMap((month, at) => {
    const [terms, next] = [contract.termsIn(month), months[at + 1]];
    const startsMs = new Map(terms.loads.map((load) => [load.id, loadStartMs(terms, load)]));
    const owners = new Map(terms.socios.flatMap(({ id, loads }) => loads.map((load) => [load, id])));
    const sinceMs = clock.spanOf(month).fromMs;
    const untilMs = Math.min(next ? clock.spanOf(next).fromMs : Infinity, endMs);
    return pointsOf(terms).flatMap((point) => {
      const span = {
        fromMs: Math.max(sinceMs, startsMs.get(point.id) ?? 0),
        toMs: Math.min(untilMs, pointEndMs(terms, point)),
      };
      return [...contract.metersOf(point, span), ...contract.metersOf(point, span, 'backupMeter')].map(
        ({ meter, fromMs, toMs }) => ({ meter, fromMs, toMs, socio: owners.get(point.id) }),
      );
    });
  });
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
