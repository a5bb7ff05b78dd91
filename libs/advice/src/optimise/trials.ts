import { Decimal, type Month, Refusal } from '@porteo/kernel';
import { type Balances, type Contract, noticeFindings, type Statement } from '@porteo/regulation';
import { bankValue } from '../history/bank-value';
import { billedCost, billedMargin } from '../history/cost';
import { type History, type SettledHistory, settleMonthOf, openingOf } from '../history/history';
import { applyPatch } from '../history/patch';
import { type Budget, workOfMonth } from './budget';
import type { Objective } from './request';
import type { Scope } from './scope';
import { patchOf, type Settings } from './settings';

/** Settings, settled. Amounts are whole centavos. */
export interface Trial {
  settings: Settings;
  history: History;
  months: MonthOutcome[];
  /** The cost, or the margin with its sign turned: less is better. */
  value: number;
  savingBySocio: Map<string, number>;
}

interface MonthOutcome {
  value: number;
  savingBySocio: [string, number][];
  /** The loads that break the 50 % rule. */
  lowDemand: string[];
  closing: Balances;
}

/** Load-months. */
const MAX_REMEMBERED = 200_000;

/** Settles settings with the one calculation. A month whose terms and opening bank it has met is not settled again. */
export class Trials {
  private readonly outcomes = new Map<string, MonthOutcome>();
  private readonly bankValues = new Map<string, number>();

  constructor(
    today: SettledHistory,
    private readonly objective: Objective,
  ) {
    today.statements.forEach((statement, place) => {
      const keys = keysOf(today.history.contract, statement.month, openingOf(today, statement.month));
      this.remember(keys, statement, today.closings[place]!);
    });
  }

  /** Undefined where the contract does not allow the settings, or they need a price that is not given. */
  async run(scope: Scope, settings: Settings, budget: Budget): Promise<Trial | undefined> {
    const onFile = scope.today.history;
    try {
      const { contract } = applyPatch(onFile.contract, patchOf(scope, settings));
      if (bringsNoticeFindings(onFile.contract, contract)) return undefined;
      const history = { ...onFile, contract };
      const months: MonthOutcome[] = [];
      for (const month of history.months) {
        const outcome = await this.settle(history, month, months.at(-1)?.closing ?? history.opening, budget);
        // A capacity that is proposed must pass the rule, even if the one on file does not.
        if (outcome.lowDemand.some((id) => Object.hasOwn(settings.capacities ?? {}, id))) return undefined;
        months.push(outcome);
      }
      // Carried energy counts for nothing at the end, so selling it first would look like a gain. Later months need it.
      const sells = Object.keys(settings.sales ?? {}).length > 0;
      const carriedIn = ({ lots }: Balances): number =>
        this.worthOf(
          history,
          lots.filter(({ carried }) => carried).map((lot) => ({ ...lot, carried: false })),
        );
      if (sells && carriedIn(months.at(-1)!.closing) < carriedIn(scope.today.closings.at(-1)!))
        return undefined;
      return { settings, history, months, ...this.totalsOf(history, months) };
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  }

  /** The terms on file, which cost nothing to settle. */
  today({ today }: Scope): Trial {
    const months = today.statements.map((each, place) => this.outcomeOf(each, today.closings[place]!));
    return { settings: {}, history: today.history, months, ...this.totalsOf(today.history, months) };
  }

  private async settle(
    history: History,
    month: Month,
    opening: Balances,
    budget: Budget,
  ): Promise<MonthOutcome> {
    const keys = keysOf(history.contract, month, opening);
    const known = this.outcomes.get(keys.whole) ?? this.outcomes.get(keys.withoutFaltante);
    const work = workOfMonth(history.contract.termsIn(month).loads.length);
    await budget.spend(known ? work / 30 : work);
    if (known) return known;
    const { statement, closing } = settleMonthOf(history, month, opening);
    if (this.outcomes.size * work > MAX_REMEMBERED) this.outcomes.clear();
    return this.remember(keys, statement, closing);
  }

  private remember(keys: MonthKeys, statement: Statement, closing: Balances): MonthOutcome {
    const outcome = this.outcomeOf(statement, closing);
    const hasFaltante = Object.values(statement.loads).some(({ faltanteKwh }) =>
      Object.values(faltanteKwh).some((kwh) => Number(kwh) > 0),
    );
    this.outcomes.set(hasFaltante ? keys.whole : keys.withoutFaltante, outcome);
    return outcome;
  }

  private outcomeOf(statement: Statement, closing: Balances): MonthOutcome {
    return {
      value: centavosOf(
        this.objective === 'cost' ? billedCost([statement]) : billedMargin([statement]).neg(),
      ),
      savingBySocio: Object.entries(statement.socios ?? {}).map(([id, { saving }]) => [
        id,
        centavosOf(saving),
      ]),
      lowDemand: statement.findings.flatMap(({ code, point }) => (code === 'low-demand' ? [point!] : [])),
      closing,
    };
  }

  /** What lots would sell for after the history's last month. */
  private worthOf(history: History, lots: Balances['lots']): number {
    const month = history.months.at(-1)!;
    const key = keyOf([month, lots]);
    if (!this.bankValues.has(key)) this.bankValues.set(key, centavosOf(bankValue({ history, month, lots })));
    return this.bankValues.get(key)!;
  }

  private totalsOf(history: History, months: MonthOutcome[]): Pick<Trial, 'value' | 'savingBySocio'> {
    const savingBySocio = new Map<string, number>();
    for (const [id, saving] of months.flatMap((each) => each.savingBySocio))
      savingBySocio.set(id, (savingBySocio.get(id) ?? 0) + saving);
    return {
      value: months.reduce(
        (total, { value }) => total + value,
        -this.worthOf(history, months.at(-1)!.closing.lots),
      ),
      savingBySocio,
    };
  }
}

export function centavosOf(pesos: Decimal | string): number {
  return new Decimal(pesos).times(100).toNumber();
}

interface MonthKeys {
  whole: string;
  /** Priorities, first limits and the bank's order only say who goes short, so they do not enter a month in which nobody does. */
  withoutFaltante: string;
  /** Shares move no energy. */
  withoutShares: string;
}

/** Names all that the levers can change in a month. */
export function keysOf(contract: Contract, month: Month, { lots, owedKwh }: Balances): MonthKeys {
  const { loads, bank, clock } = contract.termsIn(month);
  const byId = loads.toSorted((a, b) => (a.id < b.id ? -1 : 1));
  const sales = contract.noticesOf(['sale'], clock.spanOf(month)).map(({ document }) => document);
  const common = keyOf([month, lots, owedKwh, sales, byId.map(({ capacityKw }) => capacityKw)]);
  const shares = keyOf(byId.map(({ selfSupplyShare }) => selfSupplyShare));
  const turns = keyOf([bank.order, loads.map(({ id, firstLimitKw }) => [id, firstLimitKw])]);
  return { whole: common + shares + turns, withoutFaltante: common + shares, withoutShares: common + turns };
}

export function keyOf(value: unknown): string {
  return JSON.stringify(value);
}

/** An amendment on file that was notified late becomes a finding once it changes the shares. */
function bringsNoticeFindings(onFile: Contract, patched: Contract): boolean {
  return patched.changeMonths.some((month) => {
    const found = noticeFindings(patched, month);
    if (found.length === 0) return false;
    const known = new Set(noticeFindings(onFile, month).map(keyOf));
    return found.some((finding) => !known.has(keyOf(finding)));
  });
}
