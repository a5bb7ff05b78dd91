import { type Document, INTERVAL_MS, type Month, monthRange, Refusal, type Span } from '@porteo/kernel';
import { type Reading, ReadingBook } from '@porteo/metering';
import {
  type AgreedLine,
  type Contract,
  estimateMonth,
  firstOpening,
  parseContractFile,
  parseNotices,
  type PriceBook,
  type PriceRows,
  PriceTable,
  type SettledMonth,
} from '@porteo/regulation';
import { settleWithSocios } from '@porteo/socios';

export const keyOf = ({ meter, kind, revision, startMs }: Reading) =>
  `${meter} ${kind} ${revision} ${startMs}`;

/**
 * What a contract's clients have been told is stored, in plain lists, and what the calculation makes of it.
 * It knows no event, stream, cache or resettlement.
 */
export class Model {
  readonly id: string;
  readonly papers = { amendments: [] as Document[], notices: [] as Document[] };
  readonly readings = new Map<string, Reading>();
  /** Payments, disputes and their ends, by id. */
  readonly entries = new Map<string, Document>();
  readonly agreed = new Map<string, AgreedLine & { month: Month }>();
  private prices = { shared: new PriceTable(), own: new PriceTable() };
  private published: Parameters<Model['addPrices']>[] = [];
  private worked: { contract?: Contract; book?: ReadingBook; months: Map<string, SettledMonth> } = {
    months: new Map(),
  };

  constructor(public terms: Document) {
    this.id = terms.id as string;
  }

  /** Forgets what was worked out from the inputs. */
  inputsChanged() {
    this.worked = { months: new Map() };
  }

  /** Answers with the way to forget all that is acknowledged from now on. */
  copy() {
    const [readings, entries, agreed] = [new Map(this.readings), new Map(this.entries), new Map(this.agreed)];
    const papers = { amendments: [...this.papers.amendments], notices: [...this.papers.notices] };
    const [terms, published] = [this.terms, [...this.published]];
    return () => {
      const prices = { shared: new PriceTable(), own: new PriceTable() };
      Object.assign(this, { terms, papers, readings, entries, agreed, prices, published: [] });
      for (const each of published) this.addPrices(...each);
      this.inputsChanged();
    };
  }

  get contract(): Contract {
    if (this.worked.contract) return this.worked.contract;
    const { contract } = parseContractFile({ ...this.terms, amendments: this.papers.amendments });
    return (this.worked.contract = contract.withNotices(parseNotices(this.papers.notices, contract.clock)));
  }

  get book(): ReadingBook {
    if (this.worked.book) return this.worked.book;
    const book = new ReadingBook();
    for (const reading of this.readings.values()) book.offer(reading);
    return (this.worked.book = book);
  }

  addPrices(rows: Partial<PriceRows>, whose: 'shared' | 'own') {
    this.prices[whose].add(rows);
    this.published.push([rows, whose]);
  }

  /** Adds the estimates for a month's gaps. False, with none added, where one of them has no basis. */
  estimate(month: Month): boolean {
    const draft = new ReadingBook();
    if (estimateMonth(this.contract, month, this.book, draft).refused.length > 0) return false;
    for (const layer of draft.layers()) {
      const span = draft.extent(layer.meter) as Span;
      const { minutes, microKwh } = draft.standing(layer.meter, span, layer);
      for (let at = 0; at < minutes.length; at += minutes[at] / 5 || 1) {
        const values = { microKwh: microKwh[at], microKwhReceived: NaN, microKvarh: NaN };
        const reading = {
          ...layer,
          ...values,
          startMs: span.fromMs + at * INTERVAL_MS,
          minutes: minutes[at],
        };
        if (minutes[at] > 0) this.readings.set(keyOf(reading), reading);
      }
    }
    this.inputsChanged();
    return true;
  }

  /** A fresh settlement of every month through `last`. Those from `previewFrom` on are provisional. */
  settle(last: Month, previewFrom = '9999'): SettledMonth[] | Refusal {
    const { contract, book: readings, priceBook: prices, worked } = this;
    const settled: SettledMonth[] = [];
    try {
      for (const month of monthRange(contract.firstMonth, last)) {
        const before = settled.at(-1);
        if (before?.statement.provisional?.complete === false)
          throw new Refusal('The month before is not over.');
        const provisional = month >= previewFrom;
        const key = provisional ? `${month} ${previewFrom}` : month;
        const agreed = [...this.agreed.values()].filter((line) => line.month === month);
        const inputs = { month, readings, prices, provisional, agreed };
        if (!worked.months.has(key))
          worked.months.set(
            key,
            settleWithSocios(contract, inputs, before?.closing ?? firstOpening(contract)),
          );
        settled.push(worked.months.get(key)!);
      }
      return settled;
    } catch (error) {
      if (error instanceof Refusal) return error;
      throw error;
    }
  }

  /** The contract's own cells prevail. */
  private get priceBook(): PriceBook {
    const { shared, own } = this.prices;
    const over = <T>(a?: T, b?: T) => (a || b) && ({ ...a, ...b } as T);
    return {
      tariff: (...key) => over(shared.tariff(...key), own.tariff(...key)),
      indices: (month) => over(shared.indices(month), own.indices(month)),
      ctcp: (...key) => own.ctcp(...key) ?? shared.ctcp(...key),
      tariffsOf: (month) => [...shared.tariffsOf(month), ...own.tariffsOf(month)],
    };
  }
}
