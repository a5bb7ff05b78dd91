import { Body, Controller, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { type Issued, Ledger } from '@porteo/ledger';
import { isDocument, Refusal } from '@porteo/regulation';
import { Allow } from '../access/allow';
import { Caller, Key } from '../access/caller';
import { Does, Returns } from '../http/openapi';
import { ContractPath, DryRunQuery, MonthPath } from '../http/validation';
import { adjustments, invoices } from './schemas';

@ApiTags('Settlement')
@Controller('v1/contracts/:id')
export class SettlementController {
  constructor(private readonly ledger: Ledger) {}

  @Post('months/:month/close')
  @Allow('settle', { alsoServedBy: 'settlement' })
  @Does('Close a month', 'Months close in order. One that cannot gets a 409 that says what is missing.')
  @Returns(
    'Its invoices, and any adjustments due for earlier months. A repeat gets the same.',
    z.object({ invoices, adjustments }),
  )
  close(
    @Param() { id, month }: MonthPath,
    @Query() { dryRun }: DryRunQuery,
    @Body() body: unknown,
    @Key() { by }: Caller,
  ): Promise<Issued> {
    refuseBody(body);
    return this.ledger.billing.close(id, month, { by, dryRun });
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

/** Whoever sends `{"dryRun": true}` must not find that invoices were issued. */
function refuseBody(body: unknown): void {
  if (isDocument(body) ? Object.keys(body).length > 0 : body !== undefined && body !== null)
    throw new Refusal('This takes no body. For a dry run, add ?dryRun=true to the address.');
}
