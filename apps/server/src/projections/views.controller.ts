import { Controller, Get, Param, Query } from '@nestjs/common';
import { ApiPropertyOptional, ApiTags } from '@nestjs/swagger';
import { Transform } from 'class-transformer';
import { IsDivisibleBy, IsOptional } from 'class-validator';
import type { Month } from '@porteo/kernel';
import { Ledger } from '@porteo/ledger';
import { message } from '@porteo/messages';
import {
  type BankAnswer,
  type BankHistoryAnswer,
  type ContractsAnswer,
  type CoverageAnswer,
  type DemandWindowsAnswer,
  intervalSeries,
  type MonthsAnswer,
  ReadModels,
  type Series,
} from '@porteo/projections';
import { Allow } from '../access/allow';
import { Caller, Key } from '../access/caller';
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
import * as schemas from './schemas';

class HistoryQuery {
  @MonthField({ optional: true, description: 'By default, 23 months before `to`.' })
  from?: Month;

  @MonthField({ optional: true, description: 'Included. By default, the month in progress.' })
  to?: Month;
}

class CoverageQuery {
  @MonthField({ optional: true, description: 'By default, the month in progress.' })
  month?: Month;
}

class SeriesQuery {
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
  @Returns("The key's contracts, by id.", schemas.contracts)
  contracts(@Key() caller: Caller): Promise<ContractsAnswer> {
    return this.views.contracts(caller.contracts);
  }

  @Get(':id/months')
  @Allow('read')
  @Does("List a contract's months, with status, totals and findings")
  @Returns('Oldest first.', schemas.months)
  months(@Param() { id }: ContractPath): Promise<MonthsAnswer> {
    return this.views.months(id);
  }

  @Get(':id/bank')
  @Allow('read')
  @Does('The running bank')
  @Returns('The closed lots, and the provisional position through every open month.', schemas.bank)
  bank(@Param() { id }: ContractPath): Promise<BankAnswer> {
    return this.views.bank(id);
  }

  @Get(':id/bank/history')
  @Allow('read')
  @Does("The bank's lots and movements, month by month")
  @Returns('Oldest first.', schemas.bankHistory)
  bankHistory(@Param() { id }: ContractPath, @Query() range: HistoryQuery): Promise<BankHistoryAnswer> {
    return this.views.bankHistory(id, range);
  }

  @Get(':id/demand-windows')
  @Allow('read')
  @Does("Each load's six-month demand window, against the 50 % line")
  @Returns('The running month is included.', schemas.demandWindows)
  demandWindows(@Param() { id }: ContractPath): Promise<DemandWindowsAnswer> {
    return this.views.demandWindows(id);
  }

  @Get(':id/coverage')
  @Allow('read')
  @Does("Each meter's coverage in a month, by day")
  @Returns('Counts of intervals, and the gaps.', schemas.coverage)
  coverage(@Param() { id }: ContractPath, @Query() { month }: CoverageQuery): Promise<CoverageAnswer> {
    return this.views.coverage(id, month);
  }

  @Get(':id/months/:month/series')
  @Allow('read')
  @Does(
    "A month's power for charts, for the whole and for each load",
    'It is computed when asked, and never lags.',
  )
  @Returns('Mean kW in each step. Element `i` begins `i × stepMinutes` after `start`.', schemas.series)
  series(@Param() { id, month }: MonthPath, @Query() { load, loads, ...zoom }: SeriesQuery): Promise<Series> {
    return intervalSeries(this.ledger, id, month, { ...zoom, loads: loads === false ? [] : load });
  }
}
