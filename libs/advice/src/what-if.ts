import {
  canonicalText,
  Decimal,
  type Document,
  isDocument,
  kwhText,
  type Month,
  pesosText,
  Refusal,
  sum,
  ZERO,
} from '@porteo/kernel';
import { type Coded, distinctMessages, message, type SentenceList, sentenceList } from '@porteo/messages';
import {
  type Contract,
  differingLines,
  type LineCode,
  MARKET_CHARGE_MISSING,
  monthsTouchedBy,
  type Payer,
  type Statement,
} from '@porteo/regulation';
import { type BankLeft, bankValue, bankValueChange } from './history/bank-value';
import { bankLeft, billedCost, billedMargin, netByParty } from './history/cost';
import { type History, settleHistory, underContract } from './history/history';
import type { PatchedContract } from './history/patch';

export interface ChangedLine {
  month: Month;
  code: LineCode;
  point: string | null;
  payer: Payer;
  /** Its id, where the payer is a socio. */
  socio?: string;
  before: string;
  after: string;
}

/** What a party pays less what it is paid, before IVA, over the months that were replayed. */
export interface PartyOutcome {
  party: string;
  before: string;
  after: string;
  /** Negative where the party would save. */
  difference: string;
  /** The same with the change in the bank's value, which the suministrador owes the permisionario. Null where that is. */
  differenceWithBank: string | null;
}

/** Pesos before IVA. A figure is null where it needs a CTCP that is not given. */
export interface ValueChange {
  before: string | null;
  after: string | null;
  difference: string | null;
}

export interface WhatIf extends SentenceList<'notes'>, SentenceList<'assumedPrices'> {
  /** False where the change begins after the history ends. No figure then says anything about it. */
  compared: boolean;
  /** The months that were replayed. */
  months: Month[];
  parties: PartyOutcome[];
  /** What the permisionario and the loads pay the suministrador, less what it pays them and the bank's value. */
  cost: ValueChange;
  /** What the permisionario is paid less what it pays, with the bank's value. */
  margin: ValueChange;
  /** The energy left in the bank after the last month, and what it would sell for. */
  bankKwh: { before: string; after: string };
  bankValue: ValueChange;
  lines: ChangedLine[];
}

/** The months that a patch can change, settled one way, and the bank that they leave. */
export interface Trial {
  statements: readonly Statement[];
  bank: BankLeft;
}

const UNKNOWN: ValueChange = { before: null, after: null, difference: null };
const MAX_FIELDS_NAMED = 5;

/** The first month that a patch can change. */
export function firstMonthPatched({ contract, amendments, notices, replaced }: PatchedContract): Month {
  const months = [...amendments, ...notices, ...replaced].map(
    (each) => monthsTouchedBy(each, [contract]).from,
  );
  return months.sort()[0] ?? contract.firstMonth;
}

/** Settles a history, real or forecast, with and without a patch. `notes` are added to its own. */
export async function whatIfOn(
  history: History,
  patched: PatchedContract,
  notes: readonly Coded[] = [],
): Promise<WhatIf> {
  const from = firstMonthPatched(patched);
  const trialOf = async (each: History): Promise<Trial> => {
    const settled = await settleHistory(each);
    return { statements: settled.statements.filter(({ month }) => month >= from), bank: bankLeft(settled) };
  };
  return compareTrials(
    await trialOf(history),
    await trialOf(underContract(history, patched.contract)),
    patched,
    notes,
  );
}

export function compareTrials(
  before: Trial,
  after: Trial,
  patched: PatchedContract,
  moreNotes: readonly Coded[] = [],
): WhatIf {
  const compared = after.statements.length > 0;
  const assumed = [...before.statements, ...after.statements].flatMap(
    ({ provisional }) => provisional?.codedAssumedPrices ?? [],
  );
  const notes: Coded[] = [];
  const bank = compared ? valueOfBanks(before.bank, after.bank, assumed, notes) : UNKNOWN;
  const lines = after.statements.flatMap((statement, place) =>
    changedLines(before.statements[place]!, statement),
  );
  const withBank = (billed: (statements: readonly Statement[]) => Decimal, sign: 1 | -1): ValueChange => {
    const [first, second] = [billed(before.statements), billed(after.statements)];
    return {
      before: plus(first, bank.before, sign),
      after: plus(second, bank.after, sign),
      difference: plus(second.minus(first), bank.difference, sign),
    };
  };

  const assumedPrices = distinctMessages(assumed);
  if (assumedPrices.length > 0)
    notes.push(message('what-if-assumed-prices', { count: assumedPrices.length }));
  if (!compared) notes.push(message('what-if-nothing-to-compare', { from: firstMonthPatched(patched) }));
  else notes.push(...notesOnReach(patched, after));
  if (compared && lines.length === 0 && bank.difference === '0.00')
    notes.push(message('what-if-changes-nothing'));
  notes.push(...notesOnUndoing(patched), ...moreNotes);

  const kwhOf = ({ lots }: BankLeft): string => kwhText(sum(lots.map(({ kwh }) => new Decimal(kwh))));
  return {
    compared,
    months: after.statements.map(({ month }) => month),
    parties: partyOutcomes(before.statements, after.statements, bank.difference),
    cost: withBank(billedCost, -1),
    margin: withBank(billedMargin, 1),
    bankKwh: { before: kwhOf(before.bank), after: kwhOf(after.bank) },
    bankValue: bank,
    ...sentenceList('notes', notes),
    ...sentenceList('assumedPrices', assumedPrices),
    lines,
  };
}

export function partyOutcomes(
  before: readonly Statement[],
  after: readonly Statement[],
  bankChange: string | null,
): PartyOutcome[] {
  const [befores, afters] = [netByParty(before), netByParty(after)];
  return [...new Set([...befores.keys(), ...afters.keys()])].map((party) => {
    const [first, second] = [befores.get(party) ?? ZERO, afters.get(party) ?? ZERO];
    const difference = second.minus(first);
    const sign = party === 'permisionario' ? -1 : party === 'suministrador' ? 1 : 0;
    return {
      party,
      before: pesosText(first),
      after: pesosText(second),
      difference: pesosText(difference),
      differenceWithBank: plus(difference, bankChange, sign),
    };
  });
}

function plus(amount: Decimal, other: string | null, sign: number): string | null {
  return other === null ? null : pesosText(amount.plus(new Decimal(other).times(sign)));
}

/** Adds the prices that it had to assume to `assumed`, and to `notes` the one that it lacks for the difference. */
function valueOfBanks(before: BankLeft, after: BankLeft, assumed: Coded[], notes: Coded[]): ValueChange {
  let missing: Coded | undefined;
  const orNull = (value: () => Decimal): string | null => {
    try {
      return pesosText(value());
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      missing = error.faults[0];
      return null;
    }
  };
  const onAssumed = (price: Coded): void => void assumed.push(price);
  const values = {
    before: orNull(() => bankValue(before, onAssumed)),
    after: orNull(() => bankValue(after, onAssumed)),
    difference: orNull(() => bankValueChange(before, after, onAssumed)),
  };
  if (values.difference === null) notes.push(message('what-if-bank-unpriced', { missing: missing! }));
  return values;
}

function changedLines(before: Statement, after: Statement): ChangedLine[] {
  return differingLines(before.lines, after.lines).map(({ first, second, amounts }) => {
    const { code, point, payer, socio } = (first ?? second)!;
    return {
      month: before.month,
      code,
      point,
      payer,
      ...(socio !== undefined && { socio }),
      before: amounts[0],
      after: amounts[1],
    };
  });
}

/** What the comparison leaves out. */
function notesOnReach({ contract, amendments, notices }: PatchedContract, { statements }: Trial): Coded[] {
  const through = statements.at(-1)!.month;
  const late = [...amendments, ...notices].filter((each) => monthsTouchedBy(each, [contract]).from > through);
  const uncharged = statements.find(({ findings }) =>
    findings.some(({ code }) => code === MARKET_CHARGE_MISSING),
  );
  return [
    ...(late.length > 0 ? [message('what-if-partly-compared', { count: late.length, through })] : []),
    ...(uncharged ? [message('what-if-lacks-market-charge', { month: uncharged.month })] : []),
  ];
}

/** Where an amendment on file gives a field of the trial another value from a later month. */
function notesOnUndoing({ contract, amendments }: PatchedContract): Coded[] {
  const onFile = contract.amendments.filter((each) => !amendments.includes(each));
  const months = [...new Set(onFile.map(({ from }) => from))].sort();
  const undone = new Map<Month, Set<string>>();
  for (const trial of amendments) {
    for (const path of pathsOf(trial.terms)) {
      const tried = valueIn(contract, trial.from, path);
      const month = months.find((each) => each > trial.from && valueIn(contract, each, path) !== tried);
      const isOwnChange = amendments.some(
        ({ from, terms }) =>
          month && from > trial.from && from <= month && valueAt(terms, path) !== undefined,
      );
      if (month && !isOwnChange)
        undone.set(month, (undone.get(month) ?? new Set<string>()).add(path.join('.')));
    }
  }
  return [...undone.keys()].sort().map((month) => {
    const fields = [...undone.get(month)!];
    const named = fields.length > MAX_FIELDS_NAMED ? [...fields.slice(0, MAX_FIELDS_NAMED), '…'] : fields;
    return message('what-if-undone', { month, fields: named });
  });
}

function pathsOf(terms: Document): string[][] {
  return Object.entries(terms).flatMap(([key, value]) =>
    isDocument(value) ? pathsOf(value).map((path) => [key, ...path]) : [[key]],
  );
}

function valueAt(terms: Document, path: readonly string[]): unknown {
  return path.reduce<unknown>((value, key) => (isDocument(value) ? value[key] : undefined), terms);
}

function valueIn(contract: Contract, month: Month, path: readonly string[]): string {
  return canonicalText(valueAt(contract.documentIn(month), path) ?? null, path.at(-1));
}
