import { Refusal } from '@porteo/kernel';
import { type Balances, type Bill, billsOf, differencesOf, firstOpening } from '@porteo/regulation';
import type { Contracts } from '../contracts/contracts';
import { contractChangesSince } from './changes';
import type { Basis } from './events';
import { type InputChange, isSameReason } from './reasons';
import { digestOfBalances, type MonthToReplay, type Replay } from './replay';
import type { ClosedMonth } from './state';

/** What a change did to a month: whose bills it moved, and whether it moved what the next month opens with. */
interface Effect {
  payers: ReadonlySet<string>;
  movesBalances: boolean;
}

/** A change that is not here may have moved anything. */
export type Effects = ReadonlyMap<InputChange, Effect>;

interface MonthOutcome {
  bills: Bill[];
  closing: Balances;
}

/** Each takes a replay of the month. Beyond this many, all of them count as causes. */
const MAX_CONTRACT_CHANGES_TRIED = 20;

/** Leaves out the changes that are known not to have moved this payer's bill, such as a corrected name. */
export function concerning(
  payer: string,
  changes: readonly InputChange[],
  effects?: Effects,
): readonly InputChange[] {
  const own = changes.filter((change) => effects?.get(change)?.payers.has(payer) ?? true);
  return own.length > 0 ? own : changes;
}

export function movingBalances(changes: readonly InputChange[], effects?: Effects): readonly InputChange[] {
  const moving = changes.filter((change) => effects?.get(change)?.movesBalances ?? true);
  return moving.length > 0 ? moving : changes;
}

/**
 * An adjustment's cause sets its due date. So where causes of several kinds meet in a month, it is replayed on both
 * sides of each change of the contract, and without the corrected readings, to see what each of them moved.
 * `own` are those of `changes` that were not carried from the month before.
 */
export async function effectsOf(
  { contracts, replay }: { contracts: Contracts; replay: Replay },
  request: MonthToReplay,
  closed: ClosedMonth,
  { changes, own, basis }: { changes: readonly InputChange[]; own: readonly InputChange[]; basis: Basis },
): Promise<Effects> {
  const effects = new Map<InputChange, Effect>();
  if (new Set(changes.map(({ cause }) => cause)).size < 2) return effects;
  const { month } = request;
  const { id, firstMonth } = request.contract;

  /** Nothing where the month cannot be settled so. */
  const outcomeAt = async (revision: number, from?: Basis): Promise<MonthOutcome | undefined> => {
    const { contract } = await contracts.get(id, revision);
    const opening = month === firstMonth ? firstOpening(contract) : request.opening;
    try {
      const { statement, closing } = await replay.month({ ...request, contract, revision, opening }, from);
      return { bills: billsOf(statement.lines, contract.termsIn(month).vatPercent), closing };
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  };
  const outcomes = new Map<number, Promise<MonthOutcome | undefined>>();
  const remembered = (revision: number): Promise<MonthOutcome | undefined> =>
    outcomes.get(revision) ?? outcomes.set(revision, outcomeAt(revision)).get(revision)!;

  const ofContract = contractChangesSince(await contracts.get(id, request.revision), closed);
  for (const change of ofContract.length > MAX_CONTRACT_CHANGES_TRIED ? [] : own) {
    // Several changes of the contract may have the same reason, which is listed once.
    const steps: [MonthOutcome?, MonthOutcome?][] = [];
    for (const { revision } of ofContract.filter((other) => isSameReason(other, change)))
      steps.push([await remembered(revision - 1), await remembered(revision)]);
    const effect = effectOf(steps);
    if (effect) effects.set(change, effect);
  }

  const ofReadings = own.filter(({ cause }) => cause === 'corrected-readings');
  if (ofReadings.length === 0) return effects;
  const readings = { ...basis.readings, ...closed.basis.readings };
  const before = await outcomeAt(request.revision, { ...basis, readings });
  const effect = effectOf([[before, await remembered(request.revision)]]);
  if (effect) for (const change of ofReadings) effects.set(change, effect);
  return effects;
}

function effectOf(steps: readonly [before?: MonthOutcome, after?: MonthOutcome][]): Effect | undefined {
  const known = steps.flatMap(([before, after]) => (before && after ? [{ before, after }] : []));
  if (known.length === 0 || known.length < steps.length) return undefined;
  return {
    payers: new Set(
      known.flatMap(({ before, after }) =>
        differencesOf(after.bills, before.bills).map(({ payer }) => payer),
      ),
    ),
    movesBalances: known.some(
      ({ before, after }) => digestOfBalances(before.closing) !== digestOfBalances(after.closing),
    ),
  };
}
