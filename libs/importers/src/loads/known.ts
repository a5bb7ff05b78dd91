import { type Document, foldMeter, isDocument, MAX_FAULTS_SHOWN, Refusal, suggestion } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { entriesOf, type LoadRow, loadRowsOf, sociosByLoad } from '@porteo/regulation';

/** Finds a name that a spreadsheet or its user spelled with other case, accents or leading zeros. */
class Spellings {
  private readonly exact = new Set<string>();
  /** Null where two ids are spelled alike. */
  private readonly folded = new Map<string, string | null>();

  add(id: string, spelling = id): void {
    this.exact.add(id);
    const key = foldMeter(spelling);
    this.folded.set(key, this.folded.has(key) && this.folded.get(key) !== id ? null : id);
  }

  get ids(): ReadonlySet<string> {
    return this.exact;
  }

  find(name: string): string | undefined {
    return this.exact.has(name) ? name : (this.folded.get(foldMeter(name)) ?? undefined);
  }
}

/** The loads and socios that the terms name, against which a table is read. */
export class KnownNames {
  readonly rows: ReadonlyMap<string, LoadRow>;
  readonly loads = new Spellings();
  private readonly socios = new Spellings();
  private readonly idsByRpu = new Map<string, string>();
  private socioFaults = 0;

  /** The terms of a case folder have no loads yet, and still name some. Only terms that are not yet stored `admitSocios`. */
  constructor(
    terms: Document,
    private readonly admitSocios = false,
  ) {
    this.rows = loadRowsOf(terms);
    const { order } = isDocument(terms.bank) ? terms.bank : { order: [] };
    const named = [
      ...this.rows.keys(),
      ...sociosByLoad(terms).keys(),
      ...(Array.isArray(order) ? order.map(String) : []),
    ];
    for (const id of named) this.loads.add(id);
    for (const { id, rpu } of this.rows.values())
      if (typeof rpu === 'string') this.idsByRpu.set(foldMeter(rpu), id);
    for (const [id, { name }] of entriesOf(terms.socios)) {
      this.socios.add(id);
      if (typeof name === 'string') this.socios.add(id, name);
    }
  }

  loadWithRpu(rpu: string): string | undefined {
    return this.idsByRpu.get(foldMeter(rpu));
  }

  /** By its id or its name. A table cannot add a socio to stored terms, since it does not have the price. */
  socio(name: string): string {
    const id = this.socios.find(name);
    if (id !== undefined) return id;
    if (this.admitSocios) {
      this.socios.add(name);
      return name;
    }
    const hint = this.socioFaults++ < MAX_FAULTS_SHOWN ? suggestion(name, this.socios.ids) : undefined;
    throw new Refusal(message('loads-socio-unknown', { name, hint }));
  }
}
