import { Body, Controller, Param, Post, Query, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import * as z from 'zod';
import type { IsoDate } from '@porteo/kernel';
import { type Estimated, type Issued, Ledger, type Reviewed, versionsOf } from '@porteo/ledger';
import { Allow } from '../access/allow';
import { Caller, Key } from '../access/caller';
import { Does, Returns } from '../http/openapi';
import {
  ContractPath,
  DateField,
  DryRunQuery,
  FlagField,
  MonthPath,
  refuseBody,
  TextField,
} from '../http/validation';
import { reviewed } from './review-schemas';
import { adjustments, issued } from './schemas';

export class ApprovalQuery extends DryRunQuery {
  @TextField({
    optional: true,
    description: "A dry run's `approval`. The request issues exactly that, or gets a 409.",
  })
  approve?: string;
}

class ResettleQuery extends ApprovalQuery {
  @FlagField('Stops with a 409 at any warning that is neither acknowledged nor approved, and records a hold.')
  hold?: boolean;
}

class CloseQuery extends ResettleQuery {
  @DateField({ optional: true, description: "The day of issue: from the month's last day to today." })
  issueDate?: IsoDate;

  @FlagField('Fills gaps in the readings with estimates, instead of refusing.')
  estimate?: boolean;
}

@ApiTags('Settlement')
@Controller('v1/contracts/:id')
export class SettlementController {
  constructor(private readonly ledger: Ledger) {}

  @Post('months/:month/close')
  @Allow('settle', { alsoServedBy: 'settlement' })
  @Does(
    'Close a month',
    'Months close in order. One that cannot gets a 409 that says what is missing. The header `Porteo-Digest` has the digest of the ledger.',
  )
  @Returns('Its invoices, and any adjustments due for earlier months. A repeat gets the same.', issued)
  async close(
    @Param() { id, month }: MonthPath,
    @Query() { estimate, ...options }: CloseQuery,
    @Body() body: unknown,
    @Key() { by }: Caller,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Issued & Reviewed & Partial<Estimated>> {
    refuseBody(body);
    const closer = estimate ? this.ledger.estimation : this.ledger.billing;
    const answer = await closer.close(id, month, { ...options, by });
    const digest = versionsOf(await this.ledger.billing.ledger(id), month).findLast(
      (each) => each.digest,
    )?.digest;
    if (digest && !options.dryRun) reply.header('porteo-digest', digest);
    return answer;
  }

  @Post('resettle')
  @Allow('settle', { alsoServedBy: 'settlement' })
  @Does('Issue the adjustments that are due, if any')
  @Returns('Those that this request issued.', z.object({ adjustments, ...reviewed }))
  async resettle(
    @Param() { id }: ContractPath,
    @Query() options: ResettleQuery,
    @Body() body: unknown,
    @Key() { by }: Caller,
  ): Promise<Pick<Issued, 'adjustments'> & Reviewed> {
    refuseBody(body);
    const { invoices, ...answer } = await this.ledger.billing.resettlement(id, { ...options, by });
    return answer;
  }
}
