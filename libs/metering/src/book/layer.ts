import { INTERVAL_MS, type Range, type Span } from '@porteo/kernel';
import { PackedSeries, type Shelf } from './packed-series';
import { Page, PAGE_INTERVALS, type Verdict } from './page';
import { type Reading, type ReadingKind, READING_KINDS, type Run } from './run';
import { type IntervalReadings, noReadings, overlayPage, overlayStretch } from './standing';
import { type Stretch, StretchList } from './stretch-list';

/** One meter's readings at one kind and revision. */
export interface LayerKey {
  meter: string;
  kind: ReadingKind;
  revision: number;
}

/** What the layers of a book share. */
export interface Storage {
  bytes: number;
  shelf?: Shelf;
}

/** Half a day. A shorter run takes less memory on a page, among its neighbours. */
const SHORTEST_STRETCH = PAGE_INTERVALS / 2;
const LAYER_OVERHEAD_BYTES = 500;
const SERIES_OVERHEAD_BYTES = 300;

/**
 * Long runs are kept packed, as stretches. A day in which a single reading is judged or written becomes a page, and no
 * stretch lies on a page. Intervals are counted from 1970. A reading lasts at most an hour, so it lies on one page or two.
 */
export class Layer implements LayerKey {
  readonly meter: string;
  readonly kind: ReadingKind;
  readonly revision: number;
  private readonly pages = new Map<number, Page>();
  private recentIndex = -1;
  private recent: Page | undefined = undefined;

  constructor(
    { meter, kind, revision }: LayerKey,
    private readonly storage: Storage,
    private readonly stretches = new StretchList(),
  ) {
    this.meter = meter;
    this.kind = kind;
    this.revision = revision;
    storage.bytes += LAYER_OVERHEAD_BYTES;
  }

  is(key: LayerKey): boolean {
    return this.revision === key.revision && this.meter === key.meter && this.kind === key.kind;
  }

  copy(storage: Storage): Layer {
    const layer = new Layer(this, storage, this.stretches.copy());
    for (const [index, page] of this.pages) layer.pages.set(index, page.copy(storage));
    return layer;
  }

  /** Whether any interval of a span has a reading. */
  holds(span: Span): boolean {
    const range = intervalsOf(span);
    let holds = this.stretches.within(range).length > 0;
    this.forEachPage(range, ({ minutes }, from, to) => {
      for (let at = from; at < to && !holds; at++) holds = minutes[at]! > 0;
    });
    return holds;
  }

  judge(reading: Reading): Verdict {
    const first = (reading.startMs / INTERVAL_MS) | 0;
    const index = (first / PAGE_INTERVALS) | 0;
    const from = first - index * PAGE_INTERVALS;
    const to = from + reading.minutes / 5;
    const head = this.page(index)?.judge(from, Math.min(to, PAGE_INTERVALS), reading) ?? 'new';
    if (to <= PAGE_INTERVALS || head === 'conflict') return head;
    const tail = this.page(index + 1)?.judge(0, to - PAGE_INTERVALS, reading) ?? 'new';
    return tail === 'repeat' ? head : tail;
  }

  write(reading: Reading): void {
    const first = (reading.startMs / INTERVAL_MS) | 0;
    const index = (first / PAGE_INTERVALS) | 0;
    const from = first - index * PAGE_INTERVALS;
    const to = from + reading.minutes / 5;
    (this.page(index) ?? this.add(index)).set(from, Math.min(to, PAGE_INTERVALS), reading);
    if (to > PAGE_INTERVALS)
      (this.page(index + 1) ?? this.add(index + 1)).set(0, to - PAGE_INTERVALS, reading);
  }

  put(run: Run): void {
    const from = (run.startMs / INTERVAL_MS) | 0;
    const to = from + (run.microKwh.length * run.minutes) / 5;
    const isLong = to - from >= SHORTEST_STRETCH;
    if (isLong) {
      const { shelf } = this.storage;
      this.addStretch({ from, to }, run, (values) => PackedSeries.ofReadings(values, run.minutes / 5, shelf));
    }
    for (let index = (from / PAGE_INTERVALS) | 0; index * PAGE_INTERVALS < to; index++) {
      const base = index * PAGE_INTERVALS;
      if (isLong) {
        if (this.pages.has(index)) this.open(index);
        continue;
      }
      const page = this.page(index) ?? this.add(index);
      page.put(Math.max(from - base, 0), Math.min(to - base, PAGE_INTERVALS), run, base - from);
    }
  }

  void(span: Span): void {
    const range = intervalsOf(span);
    this.stretches.replace(range);
    this.forEachPage(range, (page, from, to) => page.minutes.fill(0, from, to));
  }

  /** Copies its readings in a span over whatever stood there. */
  overlay(standing: IntervalReadings, span: Span): void {
    const range = intervalsOf(span);
    const kind = READING_KINDS.indexOf(this.kind);
    for (const stretch of this.stretches.within(range))
      overlayStretch(standing, kind, stretch, stretch.from - range.from);
    this.forEachPage(range, (page, from, end, shift) => {
      while (from < end) {
        const gap = page.minutes.indexOf(0, from);
        const to = gap < 0 || gap > end ? end : gap;
        if (to > from) overlayPage(standing, kind, page, from, to, shift);
        for (from = to; from < end && page.minutes[from] === 0;) from++;
      }
    });
  }

  /** Turns the pages that are full of readings of one length into stretches. */
  pack(): void {
    const lengthOn = (index: number): number => {
      const minutes = this.pages.get(index)?.minutes;
      return minutes?.every((each) => each === minutes[0]) ? minutes[0]! : 0;
    };
    for (const first of [...this.pages.keys()].sort((a, b) => a - b)) {
      const minutes = lengthOn(first);
      if (minutes === 0) continue;
      let end = first + 1;
      while (lengthOn(end) === minutes) end++;
      this.packPages(first, end, minutes);
    }
  }

  /** From the first interval with a reading to the end of the last. */
  extent(): Span | undefined {
    const isFilled = (minutes: number): boolean => minutes > 0;
    const pages = [...this.pages].sort(([a], [b]) => a - b);
    const hasAny = ([, page]: [number, Page]): boolean => page.minutes.some(isFilled);
    const [first, last] = [pages.find(hasAny), pages.findLast(hasAny)];
    let { from, to } = this.stretches.extent ?? { from: Infinity, to: -Infinity };
    if (first && last) {
      from = Math.min(from, first[0] * PAGE_INTERVALS + first[1].minutes.findIndex(isFilled));
      to = Math.max(to, last[0] * PAGE_INTERVALS + last[1].minutes.findLastIndex(isFilled) + 1);
    }
    return from < to ? { fromMs: from * INTERVAL_MS, toMs: to * INTERVAL_MS } : undefined;
  }

  /** Visits the part of each page that lies in `range`. `shift` turns a place in the page into one in the range. */
  private forEachPage(
    { from, to }: Range,
    visit: (page: Page, from: number, to: number, shift: number) => void,
  ): void {
    if (this.pages.size === 0) return;
    for (let index = Math.floor(from / PAGE_INTERVALS); index * PAGE_INTERVALS < to; index++) {
      const page = this.pages.get(index);
      const base = index * PAGE_INTERVALS;
      if (page) visit(page, Math.max(from - base, 0), Math.min(to - base, PAGE_INTERVALS), base - from);
    }
  }

  private packPages(first: number, end: number, minutes: number): void {
    const range = { from: first * PAGE_INTERVALS, to: end * PAGE_INTERVALS };
    const readings = noReadings(range.to - range.from);
    this.forEachPage(range, (page, from, to, shift) => {
      overlayPage(readings, 0, page, from, to, shift);
      page.release();
    });
    for (let index = first; index < end; index++) this.pages.delete(index);
    const { shelf } = this.storage;
    this.addStretch(range, { ...readings, minutes }, (values) => PackedSeries.ofIntervals(values, shelf));
  }

  private addStretch(
    { from, to }: Range,
    { minutes, microKwh, microKwhReceived, microKvarh }: Omit<Run, keyof LayerKey | 'startMs'>,
    pack: (values: Float64Array) => PackedSeries,
  ): void {
    const counted = (values: Float64Array): PackedSeries => {
      const series = pack(values);
      this.storage.bytes += series.bytes + SERIES_OVERHEAD_BYTES;
      return series;
    };
    const stretch: Stretch = {
      from,
      to,
      origin: from,
      minutes,
      microKwh: counted(microKwh),
      microKwhReceived: microKwhReceived && counted(microKwhReceived),
      microKvarh: microKvarh && counted(microKvarh),
    };
    this.stretches.replace(stretch, stretch);
    this.recentIndex = -1;
  }

  /** The page of a day that has any reading. */
  private page(index: number): Page | undefined {
    if (index !== this.recentIndex) {
      this.recentIndex = index;
      this.recent = this.pages.get(index) ?? this.open(index);
    }
    return this.recent;
  }

  /** Moves what the stretches have of a day, if anything, to its page. */
  private open(index: number): Page | undefined {
    const day = { from: index * PAGE_INTERVALS, to: (index + 1) * PAGE_INTERVALS };
    const parts = this.stretches.within(day);
    if (parts.length === 0) return undefined;
    const page = this.pages.get(index) ?? new Page(this.storage);
    this.pages.set(index, page);
    for (const part of parts) page.take(part, day.from);
    this.stretches.replace(day);
    return page;
  }

  /** Only ever follows a `page(index)` that found none. */
  private add(index: number): Page {
    this.pages.set(index, (this.recent = new Page(this.storage)));
    return this.recent;
  }
}

function intervalsOf({ fromMs, toMs }: Span): Range {
  return { from: fromMs / INTERVAL_MS, to: toMs / INTERVAL_MS };
}
