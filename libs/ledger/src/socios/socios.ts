import { LRUCache } from 'lru-cache';
import { type Month, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { Terms } from '@porteo/regulation';
import {
  type EarlierMonth,
  type Margin,
  marginOf,
  type SocioStatement,
  socioStatementsOf,
} from '@porteo/socios';
import type { Billing } from '../billing/billing';
import { type ClosedMonth, firstOpenMonth } from '../billing/state';
import type { Statements, StatementView } from '../billing/statements';
import type { Contracts } from '../contracts/contracts';

export type MarginView = Margin & Pick<StatementView, 'status' | 'version' | 'provisional'>;

/** A socio's statement, with what its PDF and workbook need beside it. */
export interface SocioMonth {
  statement: SocioStatement;
  /** The whole contract's: they are not for the socio to see. */
  terms: Terms;
}

const MAX_REMEMBERED_FIGURES = 100_000;

/** Reads what socios saved and what the permisionario made. Nothing here writes. */
export class Socios {
  /** By the digest of a recorded statement, so that a socio's history does not unpack every month again. */
  private readonly recorded = new LRUCache<string, EarlierMonth>({
    maxSize: MAX_REMEMBERED_FIGURES,
    sizeCalculation: ({ socios = {} }) => 1 + Object.keys(socios).length,
  });

  constructor(
    private readonly contracts: Contracts,
    private readonly billing: Billing,
    private readonly statements: Statements,
  ) {}

  /** A preview until the month is closed, and afterwards as last adjusted, or in an earlier `version`. */
  async month(id: string, socio: string, month: Month, version?: number): Promise<SocioMonth> {
    const view = await this.statements.get(id, month, version);
    const terms = await this.termsOf(view);
    const statementOf = socioStatementsOf(view, terms, await this.monthsBefore(id, month)).get(socio);
    // No other socio's id is offered as a hint.
    if (!statementOf)
      throw new Refusal(message('socio-not-in-month', { socio, contract: id, month }), 'unknown');
    return { statement: statementOf(), terms };
  }

  async margin(id: string, month: Month, wanted?: number): Promise<MarginView> {
    return this.marginOf(await this.statements.get(id, month, wanted));
  }

  async marginOf(view: StatementView): Promise<MarginView> {
    const { status, version, provisional } = view;
    return {
      ...marginOf(view, await this.termsOf(view)),
      status,
      version,
      ...(provisional && { provisional }),
    };
  }

  /** Those that the statement was settled on, which an amendment may since have changed. */
  async termsOf({ contract: id, month, version }: StatementView): Promise<Terms> {
    const { contract } = await this.contracts.get(
      id,
      await this.statements.termsRevision(id, month, version),
    );
    return contract.termsIn(month);
  }

  private async monthsBefore(id: string, month: Month): Promise<EarlierMonth[]> {
    const ledger = await this.billing.ledger(id);
    const months: EarlierMonth[] = [];
    for (const closed of ledger.months) if (closed.month < month) months.push(await this.figuresOf(closed));
    if (firstOpenMonth(ledger, (await this.contracts.get(id)).contract) >= month) return months;
    for await (const { statement } of this.statements.openMonths(id)) {
      if (statement.month >= month) break;
      months.push(statement);
    }
    return months;
  }

  private async figuresOf(closed: ClosedMonth): Promise<EarlierMonth> {
    const known = this.recorded.get(closed.digest);
    if (known) return known;
    const { month, socios } = await this.statements.recorded(closed);
    this.recorded.set(closed.digest, { month, socios });
    return { month, socios };
  }
}
