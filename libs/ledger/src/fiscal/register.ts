import { type IsoDate, type Month, monthOf } from '@porteo/kernel';
import {
  type Adjustment,
  type CancellationMotive,
  complementDueDate,
  type Instalment,
  type Invoice,
  type PaymentComplement,
} from '@porteo/regulation';
import { type Stamp, Stamps } from '../accounts/stamps';
import { type ClosedMonth, documentNumbered, documentsOfPayer } from '../billing/closed-month';
import { closedMonth, type LedgerState, type VoidedDocument } from '../billing/state';
import { indexer } from '../streams/growing';
import { type Collection, collectionsOf, complementsOf, type DueComplement } from './complements';

export const CFDI_KINDS = ['invoice', 'debit-note', 'credit-note', 'complement'] as const;
export const CFDI_STATUSES = ['to-stamp', 'stamped', 'to-cancel', 'cancelled'] as const;

export interface Cancellation {
  /** Null while it is only advised. */
  entry: string | null;
  motive: CancellationMotive;
  /** With motive 01: the number of the CFDI that takes its place, and that one's UUID once it is stamped. */
  replacement: string | null;
  replacedBy: string | null;
}

/** A CFDI that is due, or that was stamped. A number has one more for each time that it was cancelled. */
export interface ListedCfdi {
  number: string;
  kind: (typeof CFDI_KINDS)[number];
  status: (typeof CFDI_STATUSES)[number];
  /** The month billed; on a complement, that of the payment. */
  month: Month;
  /** The day of issue, or of the payment. */
  date: IsoDate;
  payer: string;
  payee: Invoice['payee'];
  amount: string;
  uuid: string | null;
  /** The entry that recorded the UUID. */
  entry: string | null;
  /** The UUIDs that it is related to with TipoRelacion 04. */
  replaces: string[];
  cancellation: Cancellation | null;
  /** On a complement: the last day to stamp it, the entry that it is for, and what it paid. */
  dueDate: IsoDate | null;
  payment: string | null;
  documents: Instalment[];
}

export type Subject = Invoice | Adjustment | PaymentComplement;

/** A CFDI with what it is written from. */
export interface Registered {
  listed: ListedCfdi;
  subject: Subject;
  stamp?: Stamp;
}

const voidedByNumber = indexer<VoidedDocument, Map<string, Invoice | Adjustment>>(
  () => new Map(),
  (index, { document }) => index.set(document.number, document),
);

/** Every CFDI of a ledger, and how they replace one another. It works out only what it is asked for. */
export class CfdiRegister {
  readonly stamps: Stamps;

  constructor(
    private readonly contract: string,
    private readonly ledger: LedgerState,
  ) {
    this.stamps = new Stamps(ledger);
  }

  /**
   * The documents by month, then the complements as their payments were recorded, then what no longer stands.
   * A month at a time, since a large contract's documents are unpacked for it. `documentsIn` may leave some out.
   */
  *all(documentsIn: (month: ClosedMonth) => readonly (Invoice | Adjustment)[]): Iterable<Registered> {
    for (const month of this.ledger.months)
      for (const document of documentsIn(month)) yield this.ofDocument(document);
    for (const each of complementsOf(this.ledger, this.stamps, [...this.collections.values()]))
      yield this.ofComplement(each);
    for (const stamp of this.stamps.all()) if (!this.stands(stamp)) yield this.ofFormer(stamp);
  }

  /** By its fiscal UUID; or by its number, which names the latest. A voided document is found only if it was stamped. */
  find(name: string): Registered | undefined {
    const named = this.stamps.withUuid(name.toUpperCase());
    if (named) return this.stands(named) ? this.due(named.number) : this.ofFormer(named);
    const last = this.stamps.allOf(name).at(-1);
    return this.due(name) ?? (last && this.ofFormer(last));
  }

  /** Standing or voided. */
  document(number: string): Invoice | Adjustment | undefined {
    return documentNumbered(this.ledger.months, number) ?? this.voided(number);
  }

  isDue(number: string): boolean {
    return this.collections.has(number) || documentNumbered(this.ledger.months, number) !== undefined;
  }

  /** What takes the place of a CFDI with that number: itself written anew, or the document that was issued for it. */
  replacementOf(number: string): string | null {
    const voided = this.voided(number);
    if (!voided) return this.isDue(number) ? number : null;
    const month = closedMonth(this.ledger, voided.month);
    const own = month ? documentsOfPayer(month, voided.payer) : [];
    return own.find((each) => this.predecessorsOf(each).includes(number))?.number ?? null;
  }

  /** The UUIDs that a CFDI replaces once it is stamped. */
  toReplace(subject: Subject): string[] {
    const predecessors = this.predecessorsOf(subject);
    const cancelled = this.stamps
      .cancellations()
      .filter(({ replacement }) => replacement === subject.number || predecessors.includes(replacement!));
    return [...predecessors.flatMap((number) => this.stamps.of(number) ?? []), ...cancelled]
      .map(({ uuid }) => uuid)
      .filter((uuid) => !this.stamps.replacing(uuid));
  }

  private get collections(): ReadonlyMap<string, Collection> {
    return collectionsOf(this.contract, this.ledger);
  }

  private voided(number: string): Invoice | Adjustment | undefined {
    return voidedByNumber(this.ledger.voided).get(number);
  }

  /** The voided documents whose place it took, through any that were voided in between. */
  private predecessorsOf(subject: Subject | undefined): string[] {
    const replaces = subject && 'replaces' in subject ? subject.replaces : undefined;
    return replaces === undefined ? [] : [replaces, ...this.predecessorsOf(this.voided(replaces))];
  }

  private stands({ number, uuid, complement }: Stamp): boolean {
    return (
      !this.stamps.cancellationOf(uuid) && (complement ? this.collections.has(number) : !this.voided(number))
    );
  }

  private due(number: string): Registered | undefined {
    const document = documentNumbered(this.ledger.months, number);
    if (document) return this.ofDocument(document);
    const wanted = this.collections.get(number);
    if (!wanted) return undefined;
    const own = [...this.collections.values()].filter(({ payer }) => payer === wanted.payer);
    return this.ofComplement(complementsOf(this.ledger, this.stamps, own)[own.indexOf(wanted)]!);
  }

  /** The number of the CFDI that is to replace a stamped one. */
  private plannedFor({ uuid, number }: Stamp): string | null {
    const cancellation = this.stamps.cancellationOf(uuid);
    const planned = cancellation ? cancellation.replacement : number;
    return planned && this.replacementOf(planned);
  }

  private ofDocument(document: Invoice | Adjustment): Registered {
    const stamp = this.stamps.of(document.number);
    return this.registered(document, stamp, null);
  }

  private ofComplement({ complement, isOutdated }: DueComplement): Registered {
    const stamp = this.stamps.of(complement.number);
    const advised = { entry: null, motive: '01', replacement: complement.number, replacedBy: null } as const;
    return this.registered(stamp?.complement ?? complement, stamp, isOutdated ? advised : null);
  }

  /** It was cancelled; or its document was voided, or its payment withdrawn. */
  private ofFormer(stamp: Stamp): Registered {
    const recorded = this.stamps.cancellationOf(stamp.uuid);
    const replacing = this.stamps.replacing(stamp.uuid);
    const planned = this.plannedFor(stamp);
    // A replacement that was stamped without the relation cannot be named in a cancellation, unless the user does so.
    const isReplaced = recorded
      ? recorded.motive === '01'
      : (replacing ?? (planned && !this.stamps.of(planned)));
    const replacement = isReplaced ? (replacing?.number ?? planned) : null;
    return this.registered(stamp.complement ?? this.document(stamp.number)!, stamp, {
      entry: recorded?.id ?? null,
      motive: recorded?.motive ?? (isReplaced ? '01' : stamp.complement ? '03' : '02'),
      replacement,
      replacedBy: replacement && ((replacing ?? this.stamps.of(replacement))?.uuid ?? null),
    });
  }

  private registered(
    subject: Subject,
    stamp: Stamp | undefined,
    cancellation: Cancellation | null,
  ): Registered {
    const { number, payer, payee } = subject;
    const status = cancellation
      ? cancellation.entry
        ? 'cancelled'
        : 'to-cancel'
      : stamp
        ? 'stamped'
        : 'to-stamp';
    const listed: ListedCfdi = {
      number,
      status,
      payer,
      payee,
      ...figuresOf(subject),
      uuid: stamp?.uuid ?? null,
      entry: stamp?.id ?? null,
      replaces: stamp ? [...(stamp.replaces ?? [])] : this.toReplace(subject),
      cancellation,
    };
    return { listed, subject, stamp };
  }
}

function figuresOf(
  subject: Subject,
): Pick<ListedCfdi, 'kind' | 'month' | 'date' | 'amount' | 'dueDate' | 'payment' | 'documents'> {
  if ('payment' in subject) {
    const { date, amount, payment, documents } = subject;
    return {
      kind: 'complement',
      month: monthOf(date),
      date,
      amount,
      dueDate: complementDueDate(date),
      payment,
      documents,
    };
  }
  const { month, issueDate, total } = subject;
  const kind = total.startsWith('-') ? 'credit-note' : 'cause' in subject ? 'debit-note' : 'invoice';
  return { kind, month, date: issueDate, amount: total, dueDate: null, payment: null, documents: [] };
}
