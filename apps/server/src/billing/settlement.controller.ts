import { Body, Controller, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import * as z from 'zod';
import { type Estimated, type Issued, Ledger } from '@porteo/ledger';
import { Allow } from '../access/allow';
import { Caller, Key } from '../access/caller';
import { Does, Returns } from '../http/openapi';
import { ContractPath, DryRunQuery, FlagField, MonthPath, refuseBody } from '../http/validation';
import { adjustments, issued } from './schemas';

class CloseQuery extends DryRunQuery {
  @FlagField('Fills gaps in the readings with estimates, instead of refusing.')
  estimate?: boolean;
}

@ApiTags('Settlement')
@Controller('v1/contracts/:id')
export class SettlementController {
  constructor(private readonly ledger: Ledger) {}

  @Post('months/:month/close')
  @Allow('settle', { alsoServedBy: 'settlement' })
  @Does('Close a month', 'Months close in order. One that cannot gets a 409 that says what is missing.')
  @Returns('Its invoices, and any adjustments due for earlier months. A repeat gets the same.', issued)
  close(
    @Param() { id, month }: MonthPath,
    @Query() { dryRun, estimate }: CloseQuery,
    @Body() body: unknown,
    @Key() { by }: Caller,
  ): Promise<Issued & Partial<Estimated>> {
    refuseBody(body);
    const closer = estimate ? this.ledger.estimation : this.ledger.billing;
    return closer.close(id, month, { by, dryRun });
  }

  @Post('resettle')
  @Allow('settle', { alsoServedBy: 'settlement' })
  @Does('Issue the adjustments that are due, if any')
  @Returns('Those that this request issued.', z.object({ adjustments }))
  async resettle(
    @Param() { id }: ContractPath,
    @Query() { dryRun }: DryRunQuery,
    @Body() body: unknown,
    @Key() { by }: Caller,
  ): Promise<Pick<Issued, 'adjustments'>> {
    refuseBody(body);
    return { adjustments: await this.ledger.billing.resettle(id, { by, dryRun }) };
  }
}
