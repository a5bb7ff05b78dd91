import type { Span } from '@porteo/kernel';
import type { Contract, ContractNotices, Notice, NoticeKind, NoticeOf } from '@porteo/regulation';
import { type ContractEdit, noticeOf, type StoredFiling } from './state';

/** A notice was on file from revision `from` until just before `until`. */
interface NoticeLife {
  filing: StoredFiling;
  from: number;
  until: number;
  notice?: Notice;
}

/** A contract's notices as they stood at any revision. It looks only at the kinds that are asked for. */
export class NoticeHistory {
  private readonly all: NoticeLife[] = [];
  private readonly byKind = new Map<unknown, NoticeLife[]>();

  constructor(
    edits: readonly ContractEdit[],
    private readonly contract: Contract,
  ) {
    const open = new Map<StoredFiling | undefined, NoticeLife>();
    edits.forEach(({ list, added, removed }, index) => {
      if (list !== 'notices') return;
      const ended = open.get(removed);
      if (ended) ended.until = index + 1;
      if (!added) return;
      const life = { filing: added, from: index + 1, until: Infinity };
      const { kind } = added.document;
      open.set(added, life);
      this.all.push(life);
      (this.byKind.get(kind) ?? this.byKind.set(kind, []).get(kind)!).push(life);
    });
  }

  at(revision: number): ContractNotices {
    const { contract, all, byKind } = this;
    const onFile = (groups: readonly (readonly NoticeLife[])[], span?: Span): Notice[] => {
      const notices: Notice[] = [];
      for (const lives of groups)
        for (const life of lives) {
          if (life.from > revision) break;
          if (life.until <= revision) continue;
          const notice = (life.notice ??= noticeOf(life.filing, contract));
          if (!span || (notice.fromMs < span.toMs && notice.toMs > span.fromMs)) notices.push(notice);
        }
      return notices;
    };
    return {
      clock: contract.clock,
      latestTerms: contract.latestTerms,
      get notices() {
        return onFile([all]);
      },
      noticesOf: <Kind extends NoticeKind>(kinds: readonly Kind[], span?: Span) =>
        onFile(
          kinds.map((kind) => byKind.get(kind) ?? []),
          span,
        ) as NoticeOf<Kind>[],
    };
  }
}
