import { asDocument, canonicalText, Faults, suggestion } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type Amendment, Contract, type Notice, parseAmendments, parseNotices } from '@porteo/regulation';
import { type History, underContract } from './history';

type Filing = Amendment | Notice;

export interface PatchedContract {
  contract: Contract;
  amendments: Amendment[];
  notices: Notice[];
  /** What was on file under the ids of those. */
  replaced: Filing[];
}

const PATCH_FIELDS = ['amendments', 'notices'];

/** The history under a patch: `{amendments, notices}`, as `what-if` takes it. */
export function underPatch(history: History, patch: unknown): History {
  return underContract(history, applyPatch(history.contract, patch).contract);
}

/** An amendment or notice with the id of one on file takes its place, and one that repeats another counts once. */
export function applyPatch(
  real: Contract,
  patch: unknown,
  idOf = (filing: Filing): string => filing.id ?? canonicalText(filing.document),
): PatchedContract {
  const document = asDocument(patch, message('a-patch'));
  const faults = new Faults();
  for (const name of Object.keys(document).filter((key) => !PATCH_FIELDS.includes(key))) {
    const hint = suggestion(name, PATCH_FIELDS) ?? message('patch-fields');
    faults.add(undefined, message('unknown-patch-field', { name, hint }));
  }
  faults.throwIfAny();

  const replaced: Filing[] = [];
  const joined = <Each extends Filing>(onFile: readonly Each[], added: readonly Each[]): Each[] => {
    const ids = new Set(added.map(idOf));
    replaced.push(...onFile.filter((filing) => ids.has(idOf(filing))));
    return [...onFile.filter((filing) => !ids.has(idOf(filing))), ...added];
  };
  const amendments = parseAmendments(document.amendments);
  const notices = parseNotices(document.notices, real.clock);
  const contract = Contract.of(
    real.document,
    joined(real.amendments, amendments),
    joined(real.notices, notices),
    real.inherited,
    real,
  );
  return { contract, amendments, notices, replaced };
}
