import { type Month, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { ledgerStream } from '../billing/events';
import { closedMonth, ledgers, type LedgerState } from '../billing/state';
import type { Contracts } from '../contracts/contracts';
import { digestOf } from '../streams/digest';
import type { Journal } from '../streams/journal';
import type { DryRun } from '../streams/rehearsal';
import type { HoldEvent, HoldKey, StoredHold } from './hold-state';
import { type StoredWarning, type Warning, wordedWarning } from './warning';

export interface Hold extends StoredHold {
  warnings: Warning[];
}

/** A close or a resettlement stopped at warnings that nobody has acknowledged. */
export class Held extends Refusal {
  constructor(readonly hold: HoldKey & { warnings: StoredWarning[] }) {
    const faults = hold.warnings.map((each) =>
      message('warning-at-stake', { month: each.month, warning: each, pesos: each.atStake }),
    );
    super([message('held-for-review', { hold: hold.id, count: faults.length }), ...faults], 'conflict');
  }
}

export function checkAcknowledged(
  ledger: LedgerState,
  contract: string,
  month: Month | null,
  all: readonly StoredWarning[],
): void {
  const warnings = all.filter(({ id }) => !ledger.acknowledged.includes(id));
  if (warnings.length === 0) return;
  const id = digestOf([contract, month, ...warnings.map((each) => each.id)].join());
  throw new Held({ contract, id, month, warnings });
}

/** Every close resettles too, so it ends a resettlement's hold as well as those of the months that it closes. */
export function holdsLiftedBy({ holds }: LedgerState, closing: readonly Month[]): HoldEvent[] {
  return holds.filter(({ month }) => month === null || closing.includes(month)).map(lifting);
}

export function lifting({ contract, id, month }: HoldKey): HoldEvent {
  return { type: 'HoldLifted', data: { contract, id, month } };
}

/** What waits for a person's look. */
export class Holds {
  constructor(
    private readonly journal: Journal,
    private readonly contracts: Contracts,
  ) {}

  async list(contract: string): Promise<Hold[]> {
    await this.contracts.get(contract);
    const { state } = await this.journal.load(ledgers, ledgerStream(contract));
    return state.holds.map((hold) => ({ ...hold, warnings: hold.warnings.map(wordedWarning) }));
  }

  /** Lets the hold's warnings through, and no others. It issues nothing, and is idempotent. */
  async acknowledge(contract: string, id: string, by: string, note: string | null = null): Promise<Hold> {
    await this.contracts.get(contract);
    return this.journal.transact(ledgers, ledgerStream(contract), ({ holds }) => {
      const hold = holds.find((each) => each.id === id);
      if (!hold) throw new Refusal(message('unknown-hold', { hold: id, contract }), 'unknown');
      const facts: HoldEvent[] = hold.acknowledged
        ? []
        : [{ type: 'HoldAcknowledged', data: { contract, id, month: hold.month, note } }];
      const at = this.journal.now().toISOString();
      const acknowledged = hold.acknowledged ?? { at, by, note };
      return {
        entries: [{ by, facts }],
        at,
        result: { ...hold, warnings: hold.warnings.map(wordedWarning), acknowledged },
      };
    });
  }

  /** Records the hold at which `work` stops. It is an append of its own, since the work may have been on a draft. */
  async placing<T>({ by, dryRun }: DryRun & { by: string }, work: Promise<T>): Promise<T> {
    try {
      return await work;
    } catch (error) {
      if (!(error instanceof Held) || dryRun) throw error;
      const { hold } = error;
      await this.journal.execute(ledgers, ledgerStream(hold.contract), by, (ledger): HoldEvent[] =>
        ledger.holds.some(({ id }) => id === hold.id) || (hold.month && closedMonth(ledger, hold.month))
          ? []
          : [{ type: 'HoldPlaced', data: hold }],
      );
      throw error;
    }
  }
}
