import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import * as z from 'zod';
import { checkMonthOf, dataQualityOf, type Estimated, Ledger } from '@porteo/ledger';
import { meterRegisterOf } from '@porteo/regulation';
import { Allow } from '../access/allow';
import { Caller, Key } from '../access/caller';
import { Does, Returns } from '../http/openapi';
import { ContractPath, DryRunQuery, MonthPath, refuseBody } from '../http/validation';
import { contractPage, partyPage } from '../lists/contract-list';
import { LenientListQuery } from '../lists/query';
import { estimates, type MeterRegister, type MonthQuality, monthQuality, register } from './schemas';

@ApiTags('Meters')
@Controller('v1/contracts/:id')
export class MetersController {
  constructor(private readonly ledger: Ledger) {}

  @Get('meters')
  @Allow('read')
  @Does(
    "List a contract's meters, with their tests, faults and due dates",
    'Tests, failures, replacements and declarations of inaccuracy are given as notices.',
  )
  @Returns('One for each time that a meter has stood at a point.', register)
  async meters(@Param() { id }: ContractPath, @Query() query: LenientListQuery): Promise<MeterRegister> {
    const { contract } = await this.ledger.contracts.get(id);
    const { items, paging } = contractPage(contract, meterRegisterOf(contract), query, (each) => ({
      key: [each.point, each.role, each.meter, each.from].join('/'),
      parties: [each.point],
      texts: [each.meter],
    }));
    return { contract: id, meters: items, ...paging };
  }

  @Get('months/:month/data-quality')
  @Allow('read')
  @Does("Validate a month's readings", 'It needs no prices and no earlier month, and it never lags.')
  @Returns(
    'The findings with their times, and the estimates that stand. A page is of the points that have any.',
    monthQuality,
  )
  async dataQuality(
    @Param() { id, month }: MonthPath,
    @Query() query: LenientListQuery,
  ): Promise<MonthQuality> {
    const { contract } = await this.ledger.contracts.get(id);
    checkMonthOf(contract, month, 'unknown');
    const { findings, estimates } = await dataQualityOf(this.ledger.journal, contract, month);
    const points = [...findings, ...estimates].map(({ point }) => point);
    const { holds, paging } = partyPage(contract, points, query, month);
    return {
      contract: id,
      month,
      findings: findings.filter(({ point }) => holds(point)),
      estimates: estimates.filter(({ point }) => holds(point)),
      ...paging,
    };
  }

  @Post('months/:month/estimates')
  @Allow('settle', { alsoServedBy: 'settlement' })
  @Does(
    "Fill a month's gaps with estimates",
    'If one gap has no basis, the answer is 409 and nothing is stored.',
  )
  @Returns('Those that this request made. A repeat makes none.', z.object({ estimates }))
  estimate(
    @Param() { id, month }: MonthPath,
    @Query() { dryRun }: DryRunQuery,
    @Body() body: unknown,
    @Key() { by }: Caller,
  ): Promise<Estimated> {
    refuseBody(body);
    return this.ledger.estimation.estimate(id, month, { by, dryRun });
  }
}
