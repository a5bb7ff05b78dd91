import { INTERVAL_MS, type Span } from '@porteo/kernel';
import { Layer, type LayerKey } from './layer';
import type { Page, Verdict } from './page';
import { endOf, type Reading, READING_KINDS, type Run } from './run';

export type { LayerKey, Verdict };

const OPTIONAL_CHANNELS = ['microKwhReceived', 'microKvarh'] as const;

/** The readings that stand for a meter, one element for each 5-minute interval of a span. */
export interface IntervalReadings {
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

/** Where readings come from. No span that is asked for crosses a month of the contract. */
export interface MeterReadings {
  standing(meter: string, span: Span): IntervalReadings;
}

/**
 * Every reading of some meters, at every kind and revision, and which of them stand. The kind decides
 * first and the revision within it, so the order of arrival changes nothing.
 */
export class ReadingBook {
  /** For each meter, from the weakest layer to the strongest. */
  private readonly layersByMeter = new Map<string, Layer[]>();
  private readonly tally = { bytes: 0 };
  private recent: Layer | undefined = undefined;

  get meters(): string[] {
    return [...this.layersByMeter.keys()];
  }

  /** Roughly the memory that the book holds. */
  get bytes(): number {
    return this.tally.bytes;
  }

  layers(): LayerKey[] {
    return [...this.layersByMeter.values()]
      .flat()
      .map(({ meter, kind, revision }) => ({ meter, kind, revision }));
  }

  judge(reading: Reading): Verdict {
    return this.findLayer(reading)?.judge(reading) ?? 'new';
  }

  /** Whether a run's layer has a reading in any of its intervals. */
  meets(run: Run): boolean {
    return this.findLayer(run)?.holds({ fromMs: run.startMs, toMs: endOf(run) }) ?? false;
  }

  /** Whether a meter has a reading of any kind or revision in a span. */
  holds(meter: string, span: Span): boolean {
    return this.layersByMeter.get(meter)?.some((layer) => layer.holds(span)) ?? false;
  }

  /** A meter's layers that have a reading in a span, the weakest first. */
  layersIn(meter: string, span: Span): LayerKey[] {
    return (this.layersByMeter.get(meter) ?? [])
      .filter((layer) => layer.holds(span))
      .map(({ kind, revision }) => ({ meter, kind, revision }));
  }

  copy(): ReadingBook {
    const book = new ReadingBook();
    for (const [meter, layers] of this.layersByMeter)
      book.layersByMeter.set(
        meter,
        layers.map((layer) => layer.copy(book.tally)),
      );
    return book;
  }

  /** Adds a reading, unless it is a conflict: the first value stands. */
  offer(reading: Reading): Verdict {
    const layer = this.findLayer(reading) ?? this.addLayer(reading);
    const verdict = layer.judge(reading);
    if (verdict === 'new') layer.write(reading);
    return verdict;
  }

  /** Adds a run whose readings have been judged already, over whatever its layer holds. */
  put(run: Run): void {
    (this.findLayer(run) ?? this.addLayer(run)).put(run);
  }

  /** Forgets a layer's readings in a span, so that weaker ones stand again. */
  void(key: LayerKey, span: Span): void {
    this.findLayer(key)?.forEachPage(span, (page, from, to) => page.minutes.fill(0, from, to));
  }

  /** What stands for a meter, or with `only`, what that one layer holds. */
  standing(meter: string, span: Span, only?: Omit<LayerKey, 'meter'>): IntervalReadings {
    const count = (span.toMs - span.fromMs) / INTERVAL_MS;
    const standing: IntervalReadings = {
      minutes: new Uint8Array(count),
      kind: new Uint8Array(count),
      microKwh: new Float64Array(count),
      microKwhReceived: undefined,
      microKvarh: undefined,
    };
    const layers = only ? [this.findLayer({ ...only, meter }) ?? []].flat() : this.layersByMeter.get(meter);
    for (const layer of layers ?? []) {
      const kind = READING_KINDS.indexOf(layer.kind);
      layer.forEachPage(span, (page, from, end, shift) => {
        while (from < end) {
          const gap = page.minutes.indexOf(0, from);
          const to = gap < 0 || gap > end ? end : gap;
          if (to > from) overlay(standing, kind, page, from, to, shift);
          for (from = to; from < end && page.minutes[from] === 0;) from++;
        }
      });
    }
    for (const channel of OPTIONAL_CHANNELS)
      if (standing[channel]?.every(Number.isNaN)) standing[channel] = undefined;
    return standing;
  }

  /** From a meter's first interval with a reading to the end of its last. */
  extent(meter: string): Span | undefined {
    const extents = (this.layersByMeter.get(meter) ?? []).flatMap((layer) => layer.extent() ?? []);
    if (extents.length === 0) return undefined;
    return {
      fromMs: Math.min(...extents.map(({ fromMs }) => fromMs)),
      toMs: Math.max(...extents.map(({ toMs }) => toMs)),
    };
  }

  /** The part of a span outside which a layer has nothing. It may be empty. */
  reachOf(key: LayerKey, span: Span): Span {
    const extent = this.findLayer(key)?.extent();
    const fromMs = Math.max(span.fromMs, extent?.fromMs ?? span.toMs);
    return { fromMs, toMs: Math.max(fromMs, Math.min(span.toMs, extent?.toMs ?? fromMs)) };
  }

  private findLayer(key: LayerKey): Layer | undefined {
    if (this.recent?.is(key)) return this.recent;
    const layers = this.layersByMeter.get(key.meter);
    const layer = layers?.[placeAmong(layers, key)];
    return layer?.is(key) ? (this.recent = layer) : undefined;
  }

  private addLayer(key: LayerKey): Layer {
    const layer = new Layer(key, this.tally);
    const layers = this.layersByMeter.get(key.meter) ?? [];
    this.layersByMeter.set(key.meter, layers.toSpliced(placeAmong(layers, key), 0, layer));
    return layer;
  }
}

/** The place of the first layer that is no weaker than `key`. A meter may have thousands. */
function placeAmong(layers: readonly Layer[], { kind, revision }: LayerKey): number {
  let low = 0;
  for (let high = layers.length; low < high;) {
    const middle = (low + high) >> 1;
    const layer = layers[middle]!;
    const isWeaker =
      layer.kind === kind
        ? layer.revision < revision
        : READING_KINDS.indexOf(layer.kind) < READING_KINDS.indexOf(kind);
    if (isWeaker) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Copies a stretch of a page without gaps over whatever stood there, with the channels that it lacks. */
function overlay(
  standing: IntervalReadings,
  kind: number,
  page: Page,
  from: number,
  to: number,
  shift: number,
): void {
  standing.minutes.set(page.minutes.subarray(from, to), from + shift);
  standing.kind.fill(kind, from + shift, to + shift);
  standing.microKwh.set(page.microKwh.subarray(from, to), from + shift);
  for (const channel of OPTIONAL_CHANNELS) {
    const values = page[channel]?.subarray(from, to);
    if (values)
      (standing[channel] ??= new Float64Array(standing.minutes.length).fill(NaN)).set(values, from + shift);
    else standing[channel]?.fill(NaN, from + shift, to + shift);
  }
}
