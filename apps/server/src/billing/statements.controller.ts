import { Controller, Get, Param, Query } from '@nestjs/common';
import { ApiTags, IntersectionType } from '@nestjs/swagger';
import { checkMonthOf, Ledger, versionsOf } from '@porteo/ledger';
import { Allow } from '../access/allow';
import { Does, Returns } from '../http/openapi';
import { FlagField, MonthPath, WholeField } from '../http/validation';
import { asksForPart, ListQuery } from '../lists/query';
import { statement, type StatementVersions, versions } from './schemas';
import { compareStatements, comparison, type StatementComparison } from './statement-comparison';
import { type StatementPage, statementPage } from './statement-page';

export class VersionQuery {
  @WholeField(1, 1e6, {
    optional: true,
    description: 'An earlier version of a closed month. 1 is as it was closed.',
  })
  version?: number;
}

export class StatementQuery extends IntersectionType(VersionQuery, ListQuery) {}

class ComparisonQuery extends ListQuery {
  @WholeField(1, 1e6, { optional: true, description: 'By default, the version before `to`.' })
  from?: number;

  @WholeField(1, 1e6, { optional: true, description: 'By default, the last version.' })
  to?: number;

  @FlagField('Also the lines whose amount is the same.')
  unchanged?: boolean;
}

@ApiTags('Settlement')
@Controller('v1/contracts/:id/months/:month')
export class StatementsController {
  constructor(private readonly ledger: Ledger) {}

  @Get('statement')
  @Allow('read')
  @Does("Read a month's statement", 'A preview until the month is closed, and afterwards as last adjusted.')
  @Returns(
    'Each line has its clause, formula and inputs. A page is of loads, each with all that concerns it.',
    statement,
  )
  async statement(
    @Param() { id, month }: MonthPath,
    @Query() { version, ...query }: StatementQuery,
  ): Promise<StatementPage> {
    const { contracts, statements } = this.ledger;
    const view = await statements.get(id, month, version);
    if (!asksForPart(query)) return view;
    const { contract } = await contracts.get(id, await statements.termsRevision(id, month, view.version));
    return statementPage(contract, view, query);
  }

  @Get('statement/versions')
  @Allow('read')
  @Does("List a statement's versions")
  @Returns('Oldest first.', versions)
  async versions(@Param() { id, month }: MonthPath): Promise<StatementVersions> {
    const { contracts, billing } = this.ledger;
    checkMonthOf((await contracts.get(id)).contract, month, 'unknown');
    return {
      versions: versionsOf(await billing.ledger(id), month).map(({ revision, ...version }) => version),
      pending: (await billing.changedMonths(id)).get(month) ?? [],
    };
  }

  @Get('statement/comparison')
  @Allow('read')
  @Does('Compare two versions of a closed month')
  @Returns('The totals of each kind of payer, and the lines that differ.', comparison)
  async comparison(
    @Param() { id, month }: MonthPath,
    @Query() { from, to, ...query }: ComparisonQuery,
  ): Promise<StatementComparison> {
    const { contracts, statements } = this.ledger;
    const after = await statements.get(id, month, to);
    const before = await statements.get(id, month, from ?? Math.max(after.version - 1, 1));
    const { contract } = await contracts.get(id, await statements.termsRevision(id, month, after.version));
    return compareStatements(contract, before, after, query);
  }
}
