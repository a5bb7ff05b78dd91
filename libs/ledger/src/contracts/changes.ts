import { type Month, Refusal } from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
import {
  CAUSES,
  type Contract,
  type ContractNotices,
  earliestMonthTouchedBy,
  isMeterNotice,
  monthsTouchedBy,
  noticeName,
  reachOfMeterNotice,
  type TouchedMonths,
} from '@porteo/regulation';
import { type InputChange, inputChange } from '../billing/reasons';
import type { Filing } from './filings';
import { NoticeHistory } from './notice-history';
import { amendmentOf, type ContractEdit, type ContractState, noticeOf } from './state';

/** What one revision of a contract means for its months. It is derived when it is asked for, and never stored. */
export interface ContractChange extends InputChange {
  revision: number;
  touches: TouchedMonths;
}

/** What has been worked out for an edit. Every later state of the contract shares it. */
interface Derived {
  earliest: Month;
  change?: ContractChange;
  /** The only term that `change` rests on and that can be changed. */
  normalOperationDate?: string;
}

const derivedByEdit = new WeakMap<ContractEdit, Derived>();
const byState = new WeakMap<ContractState, ContractChanges>();

export class ContractChanges {
  private readonly derived: Derived[] = [];
  private history?: NoticeHistory;

  private constructor(
    private readonly edits: readonly ContractEdit[],
    private readonly contract: Contract,
  ) {}

  static of({ state, contract }: { state: ContractState; contract: Contract }): ContractChanges {
    if (!byState.has(state)) byState.set(state, new ContractChanges(state.edits, contract));
    return byState.get(state)!;
  }

  /** Those after a revision that touch a month. Most concern later months, and are passed over without being derived. */
  touching(month: Month, afterRevision: number): ContractChange[] {
    const changes: ContractChange[] = [];
    for (let revision = afterRevision + 1; revision <= this.edits.length; revision++) {
      if (month < this.derivedAt(revision).earliest) continue;
      const change = this.at(revision);
      if (month >= change.touches.from && month <= (change.touches.through ?? month)) changes.push(change);
    }
    return changes;
  }

  at(revision: number): ContractChange {
    const derived = this.derivedAt(revision);
    const { normalOperationDate } = this.contract.latestTerms;
    if (!derived.change || derived.normalOperationDate !== normalOperationDate) {
      derived.change = unlessUnreadable(() => this.derive(revision)) ?? this.touchingAll(revision);
      derived.normalOperationDate = normalOperationDate;
    }
    return derived.change;
  }

  /** The amendment or notice of a revision, in words. */
  summaryAt(revision: number): Message | undefined {
    const [filing] = unlessUnreadable(() => this.filingsAt(revision)) ?? [];
    return filing && nameOf(filing);
  }

  private derivedAt(revision: number): Derived {
    return (this.derived[revision] ??= this.recall(revision));
  }

  private recall(revision: number): Derived {
    const edit = this.edits[revision - 1]!;
    if (!derivedByEdit.has(edit)) {
      const filings = unlessUnreadable(() => this.filingsAt(revision)) ?? [];
      const [earliest = ''] = filings.map((each) => earliestMonthTouchedBy(each, this.contract.clock)).sort();
      derivedByEdit.set(edit, { earliest });
    }
    return derivedByEdit.get(edit)!;
  }

  private derive(revision: number): ContractChange | undefined {
    const filings = this.filingsAt(revision);
    const [filing] = filings;
    if (!filing) return undefined;
    const contracts = 'kind' in filing ? this.noticesAround(revision) : [];
    const touches = filings.map((each) => monthsTouchedBy(each, contracts)).reduce(union);
    const isAdded = this.edits[revision - 1]!.added !== undefined;
    if (!('kind' in filing)) {
      const reason = message(isAdded ? 'amendment-recorded' : 'amendment-withdrawn', {
        amendment: nameOf(filing),
      });
      const cause = CAUSES.find((each) => each === filing.cause) ?? 'amendment';
      return { revision, ...inputChange(cause, reason), touches };
    }
    const reason = message(isAdded ? 'notice-recorded' : 'notice-withdrawn', { notice: nameOf(filing) });
    const affected = isMeterNotice(filing) ? reachOfMeterNotice(filing, contracts) : undefined;
    return {
      revision,
      ...inputChange(affected ? 'inaccurate-meter' : 'notice', reason, affected?.offset),
      touches,
    };
  }

  /** Corrected terms, and a later release's document that has been withdrawn since, may have moved any month. */
  private touchingAll(revision: number): ContractChange {
    const { list } = this.edits[revision - 1]!;
    const change =
      list === 'terms'
        ? inputChange('corrected-terms', message('terms-corrected', {}))
        : inputChange(list === 'notices' ? 'notice' : 'amendment', message('unreadable-filing-changed'));
    return { revision, ...change, touches: { from: '' } };
  }

  /** What was added, and then what was removed. */
  private filingsAt(revision: number): Filing[] {
    const { list, added, removed } = this.edits[revision - 1]!;
    return [added ?? [], removed ?? []]
      .flat()
      .map((filing) => (list === 'notices' ? noticeOf(filing, this.contract) : amendmentOf(filing)));
  }

  /** Before the edit and after it. A folder's notices come together in any order, so also on both sides of its import. */
  private noticesAround(revision: number): ContractNotices[] {
    const history = (this.history ??= new NoticeHistory(this.edits, this.contract));
    const { importedAt } = this.edits[revision - 1]!;
    let [before, after] = [revision - 1, revision];
    while (importedAt && this.edits[before - 1]?.importedAt === importedAt) before--;
    while (importedAt && this.edits[after]?.importedAt === importedAt) after++;
    return [...new Set([before, revision - 1, revision, after])].map((each) => history.at(each));
  }
}

function nameOf(filing: Filing): Message {
  if ('kind' in filing) return noticeName(filing);
  const { cause, from } = filing;
  return cause ? message('amendment-with-cause', { cause, from }) : message('amendment-of-month', { from });
}

function union(a: TouchedMonths, b: TouchedMonths): TouchedMonths {
  const from = a.from < b.from ? a.from : b.from;
  return a.through && b.through ? { from, through: a.through > b.through ? a.through : b.through } : { from };
}

function unlessUnreadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
