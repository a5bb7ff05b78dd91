import { setImmediate as breathe } from 'node:timers/promises';
import { applyPatch } from '@porteo/advice';
import { Decimal, kwhText, type Month, monthRange, pesosText, Refusal, sum, ZERO } from '@porteo/kernel';
import {
  type Balances,
  differingLines,
  firstOpening,
  type LineCode,
  monthsTouchedBy,
  partyOf,
  payeeOf,
  type Payer,
  type Statement,
} from '@porteo/regulation';
import { agreedIn } from '../accounts/state';
import { idOf } from '../contracts/filings';
import type { Ledger } from '../ledger';
import { lastCompleteMonth, startingPoint } from './history';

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
}

export interface WhatIf {
  /** The months that were replayed. None where the change begins after the history ends. */
  months: Month[];
  lines: ChangedLine[];
  parties: PartyOutcome[];
  /** The energy left in the bank after the last month. It has a value that no line shows yet. */
  bankKwh: { before: string; after: string };
}

/**
 * Settles the real history again with more amendments and notices, and stores nothing. The history runs
 * through `through`, or else through the last month that is closed or has all its readings.
 */
export async function whatIf(ledger: Ledger, id: string, patch: unknown, through?: Month): Promise<WhatIf> {
  const onFile = await ledger.contracts.get(id);
  const { contract, amendments, notices, replaced } = applyPatch(onFile.contract, patch, idOf);
  const [from = contract.firstMonth] = [...amendments, ...notices, ...replaced]
    .map((filing) => monthsTouchedBy(filing, [contract]).from)
    .sort();
  const last = through ?? (await lastCompleteMonth(ledger, onFile));
  const state = await ledger.billing.ledger(id);
  const start = await startingPoint(ledger, onFile, from);

  const pairs: [before: Statement, after: Statement][] = [];
  let [opening, otherOpening] = [
    start.opening,
    start.month === contract.firstMonth ? firstOpening(contract) : start.opening,
  ];
  for (const month of monthRange(start.month, last)) {
    const request = {
      ...onFile,
      month,
      agreed: agreedIn(state, month),
      provisional: through === undefined && month >= start.firstOpen,
    };
    const before = await ledger.replay.summary({ ...request, opening });
    const after =
      month < from ? before : await ledger.replay.month({ ...request, contract, opening: otherOpening });
    if (after.statement.provisional?.complete === false) {
      throw new Refusal(
        `With this change ${month} lacks readings from ${after.statement.provisional.until}.`,
        'conflict',
      );
    }
    if (month >= from) pairs.push([before.statement, after.statement]);
    [opening, otherOpening] = [before.closing, after.closing];
    await breathe();
  }
  const bankKwh = ({ lots }: Balances): string => kwhText(sum(lots.map(({ kwh }) => new Decimal(kwh))));
  return {
    months: pairs.map(([{ month }]) => month),
    lines: pairs.flatMap(([before, after]) => changedLines(before, after)),
    parties: outcomesOf(pairs),
    bankKwh: { before: bankKwh(opening), after: bankKwh(otherOpening) },
  };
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

function outcomesOf(pairs: readonly [Statement, Statement][]): PartyOutcome[] {
  const netCosts = (statements: Statement[]): Map<string, Decimal> => {
    const costs = new Map([
      ['permisionario', ZERO],
      ['suministrador', ZERO],
    ]);
    for (const line of statements.flatMap(({ lines }) => lines)) {
      const payer = partyOf(line);
      costs.set(payer, (costs.get(payer) ?? ZERO).plus(line.amount));
      const payee = payeeOf(line.payer);
      costs.set(payee, costs.get(payee)!.minus(line.amount));
    }
    return costs;
  };
  const [befores, afters] = [
    netCosts(pairs.map(([before]) => before)),
    netCosts(pairs.map(([, after]) => after)),
  ];
  return [...new Set([...befores.keys(), ...afters.keys()])].map((party) => {
    const [before, after] = [befores.get(party) ?? ZERO, afters.get(party) ?? ZERO];
    return {
      party,
      before: pesosText(before),
      after: pesosText(after),
      difference: pesosText(after.minus(before)),
    };
  });
}
