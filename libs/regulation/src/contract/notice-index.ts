import { groupBy, type Span } from '@porteo/kernel';
import type { Notice, NoticeKind, NoticeOf } from './notices';

type Placed = readonly [place: number, notice: Notice];

/** Finds the notices of one meter or load without a search through those of all the others. */
export class NoticeIndex {
  private readonly byMeter = new Map<string, Notice[]>();
  /** Under `undefined`, those that have a list of loads and leave it empty. */
  private readonly byLoad = new Map<string | undefined, Placed[]>();
  private readonly replacements: Map<string, (readonly [number, NoticeOf<'meter-replaced'>])[]>;

  constructor(notices: readonly Notice[]) {
    for (const [place, notice] of notices.entries()) {
      if ('meter' in notice) add(this.byMeter, notice.meter, notice);
      if (notice.kind === 'meter-replaced' && notice.by !== notice.meter)
        add(this.byMeter, notice.by, notice);
      if (!('loads' in notice)) continue;
      for (const load of notice.loads.length > 0 ? new Set(notice.loads) : [undefined])
        add(this.byLoad, load, [place, notice]);
    }
    const inTime = notices.filter(isOfKind(['meter-replaced'])).sort((a, b) => a.fromMs - b.fromMs);
    this.replacements = groupBy(inTime.entries(), ([, { meter }]) => meter);
  }

  /** Those that name it, also as the meter that replaces another. In the order given. */
  ofMeter(meter: string): readonly Notice[] {
    return this.byMeter.get(meter) ?? [];
  }

  /** Those that name it, or that name no load and so all of them. In the order given. */
  ofLoad(id: string): Notice[] {
    const all = [...(this.byLoad.get(id) ?? []), ...(this.byLoad.get(undefined) ?? [])];
    return all.sort(([a], [b]) => a - b).map(([, notice]) => notice);
  }

  /** The replacement of a meter, then that of the one that took its place, and so on. */
  successionOf(meter: string): NoticeOf<'meter-replaced'>[] {
    const succession: NoticeOf<'meter-replaced'>[] = [];
    for (let next = this.replacements.get(meter)?.[0]; next;) {
      const [place, notice] = next;
      succession.push(notice);
      next = this.replacements.get(notice.by)?.find(([later]) => later > place);
    }
    return succession;
  }
}

/** With `span`, only those that touch it. */
export function isOfKind<Kind extends NoticeKind>(
  kinds: readonly Kind[],
  span?: Span,
): (notice: Notice) => notice is NoticeOf<Kind> {
  return (notice): notice is NoticeOf<Kind> =>
    kinds.includes(notice.kind as Kind) &&
    (!span || (notice.fromMs < span.toMs && notice.toMs > span.fromMs));
}

function add<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
