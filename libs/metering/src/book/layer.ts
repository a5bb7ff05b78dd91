import { INTERVAL_MS, type Span } from '@porteo/kernel';
import { Page, PAGE_INTERVALS, type Verdict } from './page';
import type { Reading, ReadingKind, Run } from './run';

/** One meter's readings at one kind and revision. */
export interface LayerKey {
  meter: string;
  kind: ReadingKind;
  revision: number;
}

/** Intervals are counted from 1970. A reading lasts at most an hour, so it lies on one page or two. */
export class Layer implements LayerKey {
  readonly meter: string;
  readonly kind: ReadingKind;
  readonly revision: number;
  private readonly pages = new Map<number, Page>();
  private recentIndex = -1;
  private recent: Page | undefined = undefined;

  constructor(
    { meter, kind, revision }: LayerKey,
    private readonly tally: { bytes: number },
  ) {
    this.meter = meter;
    this.kind = kind;
    this.revision = revision;
  }

  is(key: LayerKey): boolean {
    return this.revision === key.revision && this.meter === key.meter && this.kind === key.kind;
  }

  copy(tally: { bytes: number }): Layer {
    const layer = new Layer(this, tally);
    for (const [index, page] of this.pages) layer.pages.set(index, page.copy(tally));
    return layer;
  }

  /** Whether any interval of a span has a reading. */
  holds(span: Span): boolean {
    let holds = false;
    this.forEachPage(span, ({ minutes }, from, to) => {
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
    const first = (run.startMs / INTERVAL_MS) | 0;
    const end = first + (run.microKwh.length * run.minutes) / 5;
    for (let index = (first / PAGE_INTERVALS) | 0; index * PAGE_INTERVALS < end; index++) {
      const base = index * PAGE_INTERVALS;
      const page = this.page(index) ?? this.add(index);
      page.put(Math.max(first - base, 0), Math.min(end - base, PAGE_INTERVALS), run, base - first);
    }
  }

  /** Visits the part of each page that lies in `span`. `shift` turns a place in the page into one in the span. */
  forEachPage(span: Span, visit: (page: Page, from: number, to: number, shift: number) => void): void {
    const [first, end] = [span.fromMs / INTERVAL_MS, span.toMs / INTERVAL_MS];
    for (let index = Math.floor(first / PAGE_INTERVALS); index * PAGE_INTERVALS < end; index++) {
      const page = this.pages.get(index);
      const base = index * PAGE_INTERVALS;
      if (page) visit(page, Math.max(first - base, 0), Math.min(end - base, PAGE_INTERVALS), base - first);
    }
  }

  /** From the first interval with a reading to the end of the last. */
  extent(): Span | undefined {
    const isFilled = (minutes: number): boolean => minutes > 0;
    const pages = [...this.pages].sort(([a], [b]) => a - b);
    const hasAny = ([, page]: [number, Page]): boolean => page.minutes.some(isFilled);
    const [first, last] = [pages.find(hasAny), pages.findLast(hasAny)];
    if (!first || !last) return undefined;
    return {
      fromMs: (first[0] * PAGE_INTERVALS + first[1].minutes.findIndex(isFilled)) * INTERVAL_MS,
      toMs: (last[0] * PAGE_INTERVALS + last[1].minutes.findLastIndex(isFilled) + 1) * INTERVAL_MS,
    };
  }

  private page(index: number): Page | undefined {
    if (index !== this.recentIndex) {
      this.recentIndex = index;
      this.recent = this.pages.get(index);
    }
    return this.recent;
  }

  /** Only ever follows a `page(index)` that found none. */
  private add(index: number): Page {
    this.pages.set(index, (this.recent = new Page(this.tally)));
    return this.recent;
  }
}
