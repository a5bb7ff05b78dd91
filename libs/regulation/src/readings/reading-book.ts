import { INTERVAL_MS, type Span } from '../time/dates';
import { Page, PAGE_INTERVALS } from './page';
import { type Reading, READING_KINDS, type ReadingKind, type Run } from './run';

/** How a reading meets what is already known at its kind and revision. */
export type Verdict = 'new' | 'repeat' | 'conflict';

/** The readings that stand for a meter, one element for each 5-minute interval of a span. */
export interface Standing {
  /** The length of the reading that covers the interval; 0 in a gap. */
  minutes: Uint8Array;
  /** An index into `READING_KINDS`. */
  kind: Uint8Array;
  /** The energy of that whole reading. */
  microKwh: Float64Array;
  /** Absent where no reading has the channel; NaN in the intervals that lack it. */
  microKwhReceived?: Float64Array;
  microKvarh?: Float64Array;
}

/** One meter's readings at one kind and revision. */
export interface LayerKey {
  meter: string;
  kind: ReadingKind;
  revision: number;
}

interface Layer extends LayerKey {
  pages: Map<number, Page>;
}

/**
 * Every reading of some meters, at every kind and revision, and which of them stand. The kind decides
 * first and the revision within it, so the order of arrival changes nothing.
 */
export class ReadingBook {
  /** For each meter, from the weakest layer to the strongest. */
  private readonly layersByMeter = new Map<string, Layer[]>();
  private recent: Layer | undefined;
  private pageBytes = 0;

  get meters(): string[] {
    return [...this.layersByMeter.keys()];
  }

  /** Roughly the memory that the book holds. */
  get bytes(): number {
    return this.pageBytes;
  }

  layers(): LayerKey[] {
    return [...this.layersByMeter.values()]
      .flat()
      .map(({ meter, kind, revision }) => ({ meter, kind, revision }));
  }

  judge(reading: Reading): Verdict {
    const layer = this.findLayer(reading);
    if (!layer) return 'new';
    let verdict: Verdict = 'repeat';
    const first = reading.startMs / INTERVAL_MS;
    for (let interval = first; interval < first + reading.minutes / 5; interval++) {
      const page = layer.pages.get(Math.floor(interval / PAGE_INTERVALS));
      const at = interval % PAGE_INTERVALS;
      if (!page?.minutes[at]) verdict = 'new';
      else if (!page.agrees(at, reading)) return 'conflict';
    }
    return verdict;
  }

  /** Adds a reading, unless it is a conflict: the first value stands. */
  offer(reading: Reading): Verdict {
    const verdict = this.judge(reading);
    if (verdict === 'new') {
      const { startMs, minutes, microKwh, microKwhReceived, microKvarh } = reading;
      this.write(
        this.layerFor(reading),
        startMs / INTERVAL_MS,
        minutes,
        microKwh,
        microKwhReceived,
        microKvarh,
      );
    }
    return verdict;
  }

  /** Adds a run whose readings have been judged already, over whatever its layer holds. */
  put(run: Run): void {
    const layer = this.layerFor(run);
    const first = run.startMs / INTERVAL_MS;
    const end = first + (run.microKwh.length * run.minutes) / 5;
    for (let from = first; from < end;) {
      const index = Math.floor(from / PAGE_INTERVALS);
      const to = Math.min(end, (index + 1) * PAGE_INTERVALS);
      let page = layer.pages.get(index);
      if (page) this.pageBytes -= page.bytes;
      else layer.pages.set(index, (page = new Page()));
      page.setRun(from - index * PAGE_INTERVALS, to - from, run, from - first);
      this.pageBytes += page.bytes;
      from = to;
    }
  }

  /** Forgets a layer's readings in a span, so that weaker ones stand again. */
  void(key: LayerKey, span: Span): void {
    const layer = this.findLayer(key);
    if (layer) forEachPage(layer, span, (page, from, to) => page.minutes.fill(0, from, to));
  }

  /** What stands for a meter, or with `only`, what that one layer holds. */
  standing(meter: string, span: Span, only?: Omit<LayerKey, 'meter'>): Standing {
    const count = (span.toMs - span.fromMs) / INTERVAL_MS;
    const [minutes, kind, microKwh] = [new Uint8Array(count), new Uint8Array(count), new Float64Array(count)];
    let microKwhReceived: Float64Array | undefined;
    let microKvarh: Float64Array | undefined;
    for (const layer of this.layersByMeter.get(meter) ?? []) {
      if (only && (only.kind !== layer.kind || only.revision !== layer.revision)) continue;
      const kindIndex = READING_KINDS.indexOf(layer.kind);
      forEachPage(layer, span, (page, from, to, shift) => {
        if (page.microKwhReceived) microKwhReceived ??= new Float64Array(count).fill(NaN);
        if (page.microKvarh) microKvarh ??= new Float64Array(count).fill(NaN);
        for (let at = from; at < to; at++) {
          if (page.minutes[at] === 0) continue;
          minutes[at + shift] = page.minutes[at]!;
          kind[at + shift] = kindIndex;
          microKwh[at + shift] = page.microKwh[at]!;
          if (microKwhReceived) microKwhReceived[at + shift] = page.microKwhReceived?.[at] ?? NaN;
          if (microKvarh) microKvarh[at + shift] = page.microKvarh?.[at] ?? NaN;
        }
      });
    }
    return {
      minutes,
      kind,
      microKwh,
      microKwhReceived: ifAny(microKwhReceived),
      microKvarh: ifAny(microKvarh),
    };
  }

  /** From a meter's first interval with a reading to the end of its last. */
  extent(meter: string): Span | undefined {
    let [first, last] = [Infinity, -Infinity];
    for (const layer of this.layersByMeter.get(meter) ?? []) {
      for (const [index, { minutes }] of layer.pages) {
        const from = minutes.findIndex((length) => length > 0);
        if (from < 0) continue;
        first = Math.min(first, index * PAGE_INTERVALS + from);
        last = Math.max(last, index * PAGE_INTERVALS + minutes.findLastIndex((length) => length > 0));
      }
    }
    return first > last ? undefined : { fromMs: first * INTERVAL_MS, toMs: (last + 1) * INTERVAL_MS };
  }

  private write(
    layer: Layer,
    first: number,
    minutes: number,
    kwh: number,
    received: number,
    kvarh: number,
  ): void {
    for (let interval = first; interval < first + minutes / 5; interval++) {
      const index = Math.floor(interval / PAGE_INTERVALS);
      let page = layer.pages.get(index);
      if (page) this.pageBytes -= page.bytes;
      else layer.pages.set(index, (page = new Page()));
      page.set(interval % PAGE_INTERVALS, minutes, kwh, received, kvarh);
      this.pageBytes += page.bytes;
    }
  }

  private findLayer({ meter, kind, revision }: LayerKey): Layer | undefined {
    const { recent } = this;
    if (recent?.meter === meter && recent.kind === kind && recent.revision === revision) return recent;
    const layers = this.layersByMeter.get(meter);
    return (this.recent = layers?.find((layer) => layer.kind === kind && layer.revision === revision));
  }

  private layerFor(key: LayerKey): Layer {
    const found = this.findLayer(key);
    if (found) return found;
    const layer: Layer = { meter: key.meter, kind: key.kind, revision: key.revision, pages: new Map() };
    const layers = [...(this.layersByMeter.get(key.meter) ?? []), layer];
    layers.sort(
      (a, b) => READING_KINDS.indexOf(a.kind) - READING_KINDS.indexOf(b.kind) || a.revision - b.revision,
    );
    this.layersByMeter.set(key.meter, layers);
    return layer;
  }
}

/** A page may have a channel only outside the span, or only in readings that no longer stand. */
function ifAny(channel: Float64Array | undefined): Float64Array | undefined {
  return channel?.some((value) => !Number.isNaN(value)) ? channel : undefined;
}

/** Visits the part of each page that lies in `span`. `shift` turns a place in the page into one in the span. */
function forEachPage(
  layer: Layer,
  span: Span,
  visit: (page: Page, from: number, to: number, shift: number) => void,
): void {
  const [first, end] = [span.fromMs / INTERVAL_MS, span.toMs / INTERVAL_MS];
  for (let index = Math.floor(first / PAGE_INTERVALS); index * PAGE_INTERVALS < end; index++) {
    const page = layer.pages.get(index);
    const base = index * PAGE_INTERVALS;
    if (page) visit(page, Math.max(first - base, 0), Math.min(end - base, PAGE_INTERVALS), base - first);
  }
}
