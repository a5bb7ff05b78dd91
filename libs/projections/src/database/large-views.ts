import { LRUCache } from 'lru-cache';

/** Less than this is parsed in about a millisecond. */
const MIN_BYTES = 100_000;
const MAX_BYTES = 96 * 2 ** 20;
/** Each is named in the query that would fetch it. */
const MAX_VIEWS = 200;

/** The views of large contracts as last parsed, so that each page of one does not fetch and parse it all again. */
export class LargeViews {
  private readonly views = new LRUCache<string, { contract: string; view: object }>({
    max: MAX_VIEWS,
    maxSize: MAX_BYTES,
  });

  /** Of one contract or of all, by the key of the row and its version. They are shared: change none. */
  of(contract: string | undefined): Map<string, object> {
    const own = [...this.views].filter(([, each]) => each.contract === (contract ?? each.contract));
    return new Map(own.map(([key, { view }]) => [key, view]));
  }

  noteUsed(key: string): void {
    this.views.get(key);
  }

  parse(key: string, contract: string, body: string): object {
    const view = JSON.parse(body) as object;
    if (body.length >= MIN_BYTES) this.views.set(key, { contract, view }, { size: body.length });
    return view;
  }
}
