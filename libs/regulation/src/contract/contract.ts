import {
  type Clock,
  type Document,
  INTERVAL_MS,
  type Month,
  Refusal,
  respelled,
  type Span,
} from '@porteo/kernel';
import type { MeterTerm } from '@porteo/metering';
import type { Interpretations } from '../law/interpretations';
import { type Admission, FaultSurvey, STORED, STRICT } from './admission';
import { type Amendment, type TermsVersion, versionsOf } from './amendments';
import { checkNotices } from './check-notices';
import { inaccuracyOf } from './inaccuracy';
import { isOfKind, NoticeIndex } from './notice-index';
import type { Notice, NoticeKind, NoticeOf } from './notices';
import { type Point, pointsOf, type Terms, termsSchema } from './terms';

type ContractParts = Pick<Contract, 'document' | 'amendments' | 'notices' | 'inherited'>;

/** As much of a contract as tells what a notice touches. */
export type ContractNotices = Pick<Contract, 'clock' | 'latestTerms' | 'notices' | 'noticesOf'>;

/** The first terms of each document that `of` has made and admitted. On its way into a ledger it is asked for several times. */
const admitted = new WeakMap<Document, TermsVersion>();
let lastAdmitted: WeakRef<Document> | undefined;
const indexes = new WeakMap<Contract, NoticeIndex>();

/** A contract's terms through time, with its notices. */
export class Contract {
  private constructor(
    /** The terms as first agreed. */
    readonly document: Document,
    readonly amendments: readonly Amendment[],
    readonly notices: readonly Notice[],
    /** The defaults that held when it was registered, where they differ from today's. Its terms override them. */
    readonly inherited: Partial<Interpretations>,
    private readonly versions: readonly TermsVersion[],
  ) {}

  /**
   * Admits input. With `onFile`, which is the contract before this change, it is refused only for faults that the
   * change brings: what is on file may break a rule that is younger than it.
   */
  static of(
    document: Document,
    amendments: readonly Amendment[] = [],
    notices: readonly Notice[] = [],
    inherited: Partial<Interpretations> = {},
    onFile?: Contract,
  ): Contract {
    const own = admitted.has(document) ? document : respelled(termsSchema, document);
    const parts = { document: own, amendments, notices, inherited };
    try {
      return Contract.assemble(parts, STRICT);
    } catch (error) {
      if (!(error instanceof Refusal) || !onFile) throw error;
      const [before, after] = [new FaultSurvey(), new FaultSurvey()];
      Contract.assemble(onFile, before);
      if (before.isClean) throw error;
      const contract = Contract.assemble(parts, after);
      after.refuseAddedTo(before);
      return contract;
    }
  }

  /** Reads what is on file, without the rules for input. @throws Refusal where it cannot be understood. */
  static stored(
    document: Document,
    amendments: readonly Amendment[],
    inherited: Partial<Interpretations> = {},
  ): Contract {
    // Terms come back from a store as a copy, mostly just after they were admitted.
    const last = lastAdmitted?.deref();
    const isCopy = last && last.id === document.id && JSON.stringify(last) === JSON.stringify(document);
    const versions = versionsOf(
      document,
      amendments,
      inherited,
      STORED,
      admitted.get(isCopy ? last : document),
    );
    return new Contract(document, amendments, [], inherited, versions);
  }

  private static assemble(
    { document, amendments, notices, inherited }: ContractParts,
    admission: Admission,
  ): Contract {
    const first = admission instanceof FaultSurvey ? undefined : admitted.get(document);
    const versions = versionsOf(document, amendments, inherited, admission, first);
    if (admission === STRICT && Object.keys(inherited).length === 0) {
      admitted.set(document, versions[0]!);
      lastAdmitted = new WeakRef(document);
    }
    checkNotices(
      notices,
      versions.map(({ terms }) => terms),
      admission,
    );
    return new Contract(document, amendments, notices, inherited, versions);
  }

  withNotices(notices: readonly Notice[]): Contract {
    checkNotices(notices, this.allTerms(), STRICT);
    return new Contract(this.document, this.amendments, notices, this.inherited, this.versions);
  }

  /** @throws Refusal where a declaration's period cannot be worked out, since nothing tells which readings count. */
  withStoredNotices(notices: readonly Notice[]): Contract {
    const contract = new Contract(this.document, this.amendments, notices, this.inherited, this.versions);
    for (const notice of contract.noticesOf(['meter-inaccurate']))
      inaccuracyOf(notice, contract.noticesOfMeter(notice.meter), this.latestTerms);
    return contract;
  }

  /** The terms once every amendment holds. */
  get latestTerms(): Terms {
    return this.versions.at(-1)!.terms;
  }

  get id(): string {
    return this.latestTerms.id;
  }

  get clock(): Clock {
    return this.latestTerms.clock;
  }

  get firstMonth(): Month {
    return this.latestTerms.firstMonth;
  }

  get lastMonth(): Month | undefined {
    return this.latestTerms.lastMonth;
  }

  termsIn(month: Month): Terms {
    return this.versionIn(month).terms;
  }

  /** The terms of a month as a document, with the amendments so far merged in. */
  documentIn(month: Month): Document {
    return this.versionIn(month).document;
  }

  /** Those that begin in a month, in the order given. */
  amendmentsFrom(month: Month): Amendment[] {
    return this.amendments.filter(({ from }) => from === month);
  }

  /** The months in which the terms change, in order: by an amendment, or because a load's supply has ended. */
  get changeMonths(): Month[] {
    return this.versions.slice(1).map(({ from }) => from);
  }

  allTerms(): Terms[] {
    return this.versions.map(({ terms }) => terms);
  }

  /** In the order given. With `span`, only those that touch it. */
  noticesOf<Kind extends NoticeKind>(kinds: readonly Kind[], span?: Span): NoticeOf<Kind>[] {
    return this.notices.filter(isOfKind(kinds, span));
  }

  /** The same, among those that name a load, or name none and so all of them. */
  noticesOfLoad<Kind extends NoticeKind>(id: string, kinds: readonly Kind[], span?: Span): NoticeOf<Kind>[] {
    return this.index.ofLoad(id).filter(isOfKind(kinds, span));
  }

  /** In the order given, those that name a meter, also as the one that replaces another. */
  noticesOfMeter(meter: string): readonly Notice[] {
    return this.index.ofMeter(meter);
  }

  /** The meters that speak for a point, one after another, through a span. None for a load with a profile. */
  metersOf(point: Point, span: Span, role: 'meter' | 'backupMeter' = 'meter'): MeterTerm[] {
    const meter = point[role];
    if (meter === undefined) return [];
    const factor = (role === 'backupMeter' && point.backupMeterFactor) || point.meterFactor;
    const terms: MeterTerm[] = [{ meter, factor, ...span }];
    for (const notice of this.index.successionOf(meter)) {
      const current = terms.at(-1)!;
      if (notice.fromMs >= span.toMs) break;
      current.toMs = Math.max(Math.ceil(notice.fromMs / INTERVAL_MS) * INTERVAL_MS, current.fromMs);
      const next = { meter: notice.by, factor: notice.meterFactor ?? current.factor };
      terms.push({ ...next, fromMs: current.toMs, toMs: span.toMs });
    }
    return terms.filter(({ fromMs, toMs }) => fromMs < toMs);
  }

  /** Every meter that the contract ever names, backups, replacements and agreed readings too, with its point's clock. */
  meterClocks(): Map<string, Clock> {
    const clocks = new Map<string, Clock>();
    for (const { meter, backupMeter, clock } of this.allTerms().flatMap(pointsOf)) {
      for (const name of [meter, backupMeter]) if (name !== undefined) clocks.set(name, clock);
    }
    for (const { meter, by } of this.replacements()) clocks.set(by, clocks.get(meter) ?? this.clock);
    for (const { meter, agreedReadings } of this.noticesOf(['meter-inaccurate']))
      if (agreedReadings !== undefined) clocks.set(agreedReadings, clocks.get(meter) ?? this.clock);
    return clocks;
  }

  private get index(): NoticeIndex {
    if (!indexes.has(this)) indexes.set(this, new NoticeIndex(this.notices));
    return indexes.get(this)!;
  }

  private replacements(): NoticeOf<'meter-replaced'>[] {
    return this.noticesOf(['meter-replaced']).sort((a, b) => a.fromMs - b.fromMs);
  }

  private versionIn(month: Month): TermsVersion {
    return this.versions.findLast(({ from }) => from <= month)!;
  }
}
