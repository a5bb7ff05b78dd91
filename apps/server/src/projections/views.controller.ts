import { Controller, Get, Param, Query } from '@nestjs/common';
import { ApiPropertyOptional, ApiTags } from '@nestjs/swagger';
import { Transform } from 'class-transformer';
import { IsDivisibleBy, IsOptional } from 'class-validator';
import type * as z from 'zod';
import type { Month } from '@porteo/kernel';
import { checkMonthOf, Ledger } from '@porteo/ledger';
import { message } from '@porteo/messages';
import {
  type CoverageAnswer,
  type DemandWindowsAnswer,
  intervalSeries,
  ReadModels,
  type Series,
} from '@porteo/projections';
import { Allow } from '../access/allow';
import { Caller, Key } from '../access/caller';
import type { DeepReadonly } from '../http/answer-check';
import { Does, Returns } from '../http/openapi';
import {
  ContractPath,
  expecting,
  FlagField,
  MonthField,
  MonthPath,
  TextField,
  WholeField,
} from '../http/validation';
import { contractPage, partyPage } from '../lists/contract-list';
import { type Paged, shortened } from '../lists/page';
import { asksForPart, InnerLimitField, LenientListQuery, ListQuery } from '../lists/query';
import * as schemas from './schemas';

/** Its routes were released without parameters. */
class ShortQuery {
  static readonly ignoresUnknown = true;

  @InnerLimitField('the lists that grow with the loads')
  innerLimit?: number;
}

class WindowsQuery extends LenientListQuery {
  @MonthField({
    optional: true,
    description: 'The last of the six. By default, the latest that has figures.',
  })
  month?: Month;

  @FlagField('Only the loads that are, or are not, below the line.')
  low?: boolean;
}

class HistoryQuery extends ListQuery {
  @InnerLimitField("each month's `movements`")
  innerLimit?: number;

  @MonthField({ optional: true, description: 'By default, 23 months before `to`.' })
  from?: Month;

  @MonthField({ optional: true, description: 'Included. By default, the month in progress.' })
  to?: Month;
}

class CoverageQuery extends ListQuery {
  @FlagField('Only the meters that have, or do not have, a gap.')
  gaps?: boolean;

  @MonthField({ optional: true, description: 'By default, the month in progress.' })
  month?: Month;
}

class SeriesQuery extends ListQuery {
  @TextField({ optional: true, description: "ISO 8601; without an offset, on the contract's clock." })
  from?: string;

  @TextField({ optional: true, description: 'The same, and not included.' })
  to?: string;

  @IsDivisibleBy(5, expecting(message('a-series-step')))
  @WholeField(5, 1440, {
    optional: true,
    description: 'Minutes. By default, the finest within 1,000 points.',
  })
  step?: number;

  @ApiPropertyOptional({ type: [String], description: 'Only these loads. It may be repeated.' })
  @Transform(({ value }: { value: string | string[] }) => [value].flat())
  @IsOptional()
  load?: string[];

  @FlagField('`false` leaves out every load.')
  loads?: boolean;
}

type Answer<Schema extends z.ZodType> = DeepReadonly<z.infer<Schema>>;

@ApiTags('Projections')
@Controller('v1/contracts')
export class ViewsController {
  constructor(
    private readonly views: ReadModels,
    private readonly ledger: Ledger,
  ) {}

  @Get()
  @Allow('read')
  @Does('List the contracts, each with what needs attention')
  @Returns("The key's contracts, by id. With `innerLimit`, silent meters come first.", schemas.contracts)
  async contracts(
    @Query() { innerLimit }: ShortQuery,
    @Key() caller: Caller,
  ): Promise<Answer<typeof schemas.contracts>> {
    const answer = await this.views.contracts(caller.contracts);
    if (innerLimit === undefined) return answer;
    const contracts = answer.contracts.map((contract) => {
      const silent = contract.meters.filter((meter) => meter.silent);
      const meters = [...silent, ...contract.meters.filter((meter) => !meter.silent)];
      return {
        ...shortened({ ...contract, meters }, ['findings', 'openFindings', 'meters'], innerLimit),
        stalled: contract.stalled && shortened(contract.stalled, ['meters'], innerLimit),
        silentMeters: silent.length,
      };
    });
    return { ...answer, contracts };
  }

  @Get(':id/months')
  @Allow('read')
  @Does("List a contract's months, with status, totals and findings")
  @Returns('Oldest first.', schemas.months)
  async months(
    @Param() { id }: ContractPath,
    @Query() { innerLimit }: ShortQuery,
  ): Promise<Answer<typeof schemas.months>> {
    const answer = await this.views.months(id);
    return { ...answer, months: answer.months.map((each) => shortened(each, ['findings'], innerLimit)) };
  }

  @Get(':id/bank')
  @Allow('read')
  @Does('The running bank')
  @Returns('The closed lots, and the provisional position through every open month.', schemas.bank)
  async bank(
    @Param() { id }: ContractPath,
    @Query() { innerLimit }: ShortQuery,
  ): Promise<Answer<typeof schemas.bank>> {
    const answer = await this.views.bank(id);
    return {
      ...answer,
      provisional: answer.provisional && shortened(answer.provisional, ['waitingFor'], innerLimit),
    };
  }

  @Get(':id/bank/history')
  @Allow('read')
  @Does("The bank's lots and movements, month by month")
  @Returns('Oldest first. A page is of movements, and has every month.', schemas.bankHistory)
  async bankHistory(
    @Param() { id }: ContractPath,
    @Query() { innerLimit, from, to, ...query }: HistoryQuery,
  ): Promise<Answer<typeof schemas.bankHistory>> {
    const { contract } = await this.ledger.contracts.get(id);
    const answer = await this.views.bankHistory(id, { from, to });
    const all = answer.months.flatMap(({ month, movements }) =>
      movements.map((movement, place) => ({ month, movement, place })),
    );
    const { items, paging } = contractPage(contract, all, query, ({ month, movement, place }) => ({
      key: `${month}/${place}`,
      parties: ['point' in movement ? movement.point : null],
      month,
    }));
    const shown = new Set(items.map(({ movement }) => movement));
    const months = answer.months.map((each) => ({
      ...each,
      movements: each.movements.filter((movement) => shown.has(movement)),
    }));
    return { ...answer, ...paging, months: months.map((each) => shortened(each, ['movements'], innerLimit)) };
  }

  @Get(':id/demand-windows')
  @Allow('read')
  @Does("Each load's six-month demand window, against the 50 % line")
  @Returns('The running month is included.', schemas.demandWindows)
  async demandWindows(
    @Param() { id }: ContractPath,
    @Query() query: WindowsQuery,
  ): Promise<DemandWindowsAnswer & Paged> {
    const { contract } = await this.ledger.contracts.get(id);
    const answer = await this.views.demandWindows(id, query.month);
    const loads = answer.loads.filter(({ low }) => low === (query.low ?? low));
    const { items, paging } = contractPage(contract, loads, query, ({ point }) => ({
      key: point,
      parties: [point],
      month: answer.month,
    }));
    return { ...answer, loads: items, ...paging };
  }

  @Get(':id/coverage')
  @Allow('read')
  @Does("Each meter's coverage in a month, by day")
  @Returns('Counts of intervals, and the gaps.', schemas.coverage)
  async coverage(
    @Param() { id }: ContractPath,
    @Query() query: CoverageQuery,
  ): Promise<CoverageAnswer & Paged> {
    const { contract } = await this.ledger.contracts.get(id);
    let paging: Paged = {};
    const answer = await this.views.coverage(id, query.month, (all, hasGap, month) => {
      const meters = query.gaps === undefined ? all : all.filter((meter) => hasGap(meter) === query.gaps);
      const page = contractPage(contract, meters, query, ({ meter, point, role }) => ({
        key: [point, role, meter].join('/'),
        parties: [point],
        month,
        texts: [meter],
      }));
      ({ paging } = page);
      return page.items;
    });
    return { ...answer, ...paging };
  }

  @Get(':id/months/:month/series')
  @Allow('read')
  @Does(
    "A month's power for charts, for the whole and for each load",
    'It is computed when asked, and never lags.',
  )
  @Returns('Mean kW in each step. Element `i` begins `i × stepMinutes` after `start`.', schemas.series)
  async series(@Param() { id, month }: MonthPath, @Query() query: SeriesQuery): Promise<Series & Paged> {
    const { from, to, step } = query;
    const named = query.loads === false ? [] : query.load;
    if (!asksForPart(query)) return intervalSeries(this.ledger, id, month, { from, to, step, loads: named });
    const { contracts, statements, billing } = this.ledger;
    checkMonthOf((await contracts.get(id)).contract, month, 'unknown');
    const version = (await billing.ledger(id)).months.find((each) => each.month === month)?.version ?? 0;
    const { contract } = await contracts.get(id, await statements.termsRevision(id, month, version));
    const ids = named ?? contract.termsIn(month).loads.map((load) => load.id);
    const { items, paging } = partyPage(contract, ids, query, month);
    return { ...(await intervalSeries(this.ledger, id, month, { from, to, step, loads: items })), ...paging };
  }
}
