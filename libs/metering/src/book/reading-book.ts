import { INTERVAL_MS, type Span } from '@porteo/kernel';
import { Layer, type LayerKey, type Storage } from './layer';
import type { Shelf } from './packed-series';
import type { Verdict } from './page';
import { endOf, type Reading, READING_KINDS, type Run } from './run';
import { dropEmptyChannels, type IntervalReadings, noReadings } from './standing';

export type { IntervalReadings, LayerKey, Verdict };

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
  private readonly storage: Storage;
  private recent: Layer | undefined = undefined;

  /** With a `shelf`, its long runs are kept there. */
  constructor(shelf?: Shelf) {
    this.storage = { bytes: 0, shelf };
  }

  get meters(): string[] {
    return [...this.layersByMeter.keys()];
  }

  /** Roughly the memory that the book holds. */
  get bytes(): number {
    return this.storage.bytes;
  }

  layers(): LayerKey[] {
    return this.meters.flatMap((meter) => this.layersOf(meter));
  }

  /** The weakest first. */
  layersOf(meter: string): LayerKey[] {
    return (this.layersByMeter.get(meter) ?? []).map(({ kind, revision }) => ({ meter, kind, revision }));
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
    const book = new ReadingBook(this.storage.shelf);
    book.addMetersOf(this);
    return book;
  }

  /** Takes copies of all the readings of another book, whose meters must be new to this one. */
  addMetersOf(other: ReadingBook): void {
    const { bytes } = this.storage;
    for (const [meter, layers] of other.layersByMeter)
      this.layersByMeter.set(
        meter,
        layers.map((layer) => layer.copy(this.storage)),
      );
    // The two share their long runs, and either may outlive the other.
    this.storage.bytes = bytes + other.bytes;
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
    this.findLayer(key)?.void(span);
  }

  /** Frees most of the memory of a meter whose readings came one at a time. It changes none of them. */
  pack(meter: string): void {
    for (const layer of this.layersByMeter.get(meter) ?? []) layer.pack();
  }

  /** What stands for a meter, or with `only`, what that one layer holds. */
  standing(meter: string, span: Span, only?: Omit<LayerKey, 'meter'>): IntervalReadings {
    const standing = noReadings((span.toMs - span.fromMs) / INTERVAL_MS);
    const layers = only ? [this.findLayer({ ...only, meter })] : this.layersByMeter.get(meter);
    for (const layer of layers ?? []) layer?.overlay(standing, span);
    return dropEmptyChannels(standing);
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
    const layer = new Layer(key, this.storage);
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
