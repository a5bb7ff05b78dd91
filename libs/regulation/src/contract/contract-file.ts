import { asDocument, at, canonicalText, type Clock, type Document, Faults, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type Amendment, MAX_AMENDMENTS, parseAmendment, readStoredAmendment } from './amendments';
import { checkAgainstKnownTests } from './check-meter-notices';
import { Contract } from './contract';
import { MAX_NOTICES, type Notice, parseNotice } from './notices';

/** Terms with their `amendments` beside them, as `contract.yaml` has them. */
export interface ContractFile {
  terms: Document;
  amendments: Amendment[];
  contract: Contract;
}

export function parseContractFile(value: unknown): ContractFile {
  return parseRevisedFile(value, undefined);
}

/** The same for a contract that may be on file. What it repeats of that contract is not judged again. */
export function parseRevisedFile(value: unknown, onFile: Contract | undefined): ContractFile {
  const stored = new Map(onFile?.amendments.map(({ document }) => [canonicalText(document), document]));
  const parse = (entry: unknown): Amendment => {
    const same = stored.size > 0 && stored.get(canonicalText(entry));
    return same ? readStoredAmendment(same) : parseAmendment(entry);
  };
  const { amendments: list, ...terms } = asDocument(value, message('a-contract'));
  const faults = new Faults();
  const amendments = faults.attempt(() => parseEntries(list, 'amendments', MAX_AMENDMENTS, parse)) ?? [];
  const contract = faults.attempt(() => Contract.of(terms, amendments, [], {}, onFile));
  faults.throwIfAny();
  return { terms: contract!.document, amendments, contract: contract! };
}

export function parseAmendments(value: unknown): Amendment[] {
  return parseEntries(value, 'amendments', MAX_AMENDMENTS, parseAmendment);
}

export function parseNotices(value: unknown, clock: Clock): Notice[] {
  return parseEntries(value, 'notices', MAX_NOTICES, (entry) => parseNotice(entry, clock));
}

/** A list of notices, as `notices.yaml` has it, held against the contract's terms. */
export function parseNoticeFile(value: unknown, contract: Contract): Notice[] {
  const notices = parseNotices(value, contract.clock);
  const informed = contract.withNotices(notices);
  for (const declaration of informed.noticesOf(['meter-inaccurate'])) {
    const own = informed.noticesOfMeter(declaration.meter);
    checkAgainstKnownTests(declaration, own, own.indexOf(declaration));
  }
  return notices;
}

/** An entry that repeats another counts once; to mean both, give each its own id. */
export function parseEntries<Entry extends { id?: string; document: Document }>(
  value: unknown,
  name: string,
  max: number,
  parse: (entry: unknown) => Entry,
): Entry[] {
  const list = value ?? [];
  if (!Array.isArray(list)) throw new Refusal(at(name, message('not-a-list', { value: list })));
  if (list.length > max)
    throw new Refusal(message('too-many-in-contract', { limit: max, list: name }), 'too-large');

  const faults = new Faults();
  const entries = new Map<string, Entry>();
  list.forEach((item, index) => {
    const entry = faults.attempt(() => parse(item), `${name}[${index}]`);
    if (!entry) return;
    const content = canonicalText(entry.document);
    const twin = entries.get(entry.id ?? content);
    if (!twin) entries.set(entry.id ?? content, entry);
    else if (canonicalText(twin.document) !== content) {
      faults.add(`${name}[${index}], id`, message('entry-id-taken', { id: entry.id }));
    }
  });
  faults.throwIfAny();
  return [...entries.values()];
}
