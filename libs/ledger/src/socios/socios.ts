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
import { firstOpenMonth } from '../billing/state';
import type { BilledStatement, Statements, StatementView } from '../billing/statements';
import type { Contracts } from '../contracts/contracts';

export type MarginView = Margin & Pick<StatementView, 'status' | 'version' | 'provisional'>;

/** A socio's statement, with what its PDF and workbook need beside it. */
export interface SocioMonth {
  statement: SocioStatement;
  /** The whole contract's: they are not for the socio to see. */
  terms: Terms;
}

/** Reads what socios saved and what the permisionario made. Nothing here writes. */
export class Socios {
  constructor(
    private readonly contracts: Contracts,
    private readonly billing: Billing,
    private readonly statements: Statements,
  ) {}

  /** A preview until the month is closed, and afterwards as last adjusted, or in an earlier `version`. */
  async month(id: string, socio: string, month: Month, version?: number): Promise<SocioMonth> {
    const view = await this.statements.billed(id, month, version);
    const terms = await this.termsOf(view);
    const statementOf = socioStatementsOf(view, terms, await this.monthsBefore(id, month)).get(socio);
    // No other socio's id is offered as a hint.
    if (!statementOf)
      throw new Refusal(message('socio-not-in-month', { socio, contract: id, month }), 'unknown');
    return { statement: statementOf(), terms };
  }

  async margin(id: string, month: Month, wanted?: number): Promise<MarginView> {
    return this.marginOf(await this.statements.billed(id, month, wanted));
  }

  async marginOf(view: BilledStatement): Promise<MarginView> {
    const { status, version, provisional } = view;
    return {
      ...marginOf(view, await this.termsOf(view)),
      status,
      version,
      ...(provisional && { provisional }),
    };
  }

  /** Those that the statement was settled on, which an amendment may since have changed. */
  async termsOf({ contract: id, month, version }: BilledStatement): Promise<Terms> {
    const { contract } = await this.contracts.get(
      id,
      await this.statements.termsRevision(id, month, version),
    );
    return contract.termsIn(month);
  }

  private async monthsBefore(id: string, month: Month): Promise<EarlierMonth[]> {
    const ledger = await this.billing.ledger(id);
    const months: EarlierMonth[] = [];
    for (const closed of ledger.months)
      if (closed.month < month) months.push(await this.statements.summary(closed));
    if (firstOpenMonth(ledger, (await this.contracts.get(id)).contract) >= month) return months;
    for await (const { statement } of this.statements.openMonths(id)) {
      if (statement.month >= month) break;
      months.push(statement);
    }
    return months;
  }
}
