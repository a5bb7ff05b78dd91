import { INTERVAL_MS, type Span } from '../time/dates';
import { spanAt } from './intervals';

export function intersection(a: Span, b: Span): Span | undefined {
  const [fromMs, toMs] = [Math.max(a.fromMs, b.fromMs), Math.min(a.toMs, b.toMs)];
  return fromMs < toMs ? { fromMs, toMs } : undefined;
}

/** What is left of `span` once `holes` are cut out of it, in order. */
export function without({ fromMs, toMs }: Span, holes: readonly Span[]): Span[] {
  const left: Span[] = [];
  for (const hole of holes.toSorted((a, b) => a.fromMs - b.fromMs)) {
    if (hole.toMs <= fromMs || hole.fromMs >= toMs) continue;
    if (hole.fromMs > fromMs) left.push({ fromMs, toMs: hole.fromMs });
    fromMs = hole.toMs;
  }
  return fromMs < toMs ? [...left, { fromMs, toMs }] : left;
}

/** The stretches of `span` whose intervals, counted from its start, pass a test. */
export function spansWhere(span: Span, holds: (interval: number) => boolean): Span[] {
  const found: Span[] = [];
  for (let from = 0, to = 1, count = (span.toMs - span.fromMs) / INTERVAL_MS; from < count; from = to++) {
    if (!holds(from)) continue;
    while (to < count && holds(to)) to++;
    found.push(spanAt(span, { from, to }));
  }
  return found;
}
