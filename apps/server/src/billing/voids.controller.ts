import { Body, Controller, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import * as z from 'zod';
import { type Issued, Ledger, MAX_REASON_LENGTH, type Reviewed } from '@porteo/ledger';
import { Allow } from '../access/allow';
import { Caller, Key } from '../access/caller';
import { Does, Returns } from '../http/openapi';
import { ContractPath, DryRunQuery, MonthPath, TextField } from '../http/validation';
import { adjustments, issued } from './schemas';
import { ApprovalQuery } from './settlement.controller';

export class ReasonBody {
  @TextField({ maxLength: MAX_REASON_LENGTH, description: 'Why. It is kept, and reversals show it.' })
  reason!: string;
}

class NumberPath extends ContractPath {
  @TextField({ description: 'Of an invoice or an adjustment.' })
  number!: string;
}

@ApiTags('Settlement')
@Controller('v1/contracts/:id')
export class VoidsController {
  constructor(private readonly ledger: Ledger) {}

  @Post('documents/:number/void')
  @Allow('settle', { alsoServedBy: 'settlement' })
  @Does(
    'Void a document, and issue it anew',
    'An invoice takes its adjustments with it. Like a close, it resettles first. 409 where one is paid, offset or disputed.',
  )
  @Returns('The reversals, the replacement, and any other adjustments that were due.', issued)
  void(
    @Param() { id, number }: NumberPath,
    @Query() options: ApprovalQuery,
    @Body() { reason }: ReasonBody,
    @Key() { by }: Caller,
  ): Promise<Issued & Reviewed> {
    return this.ledger.billing.void(id, number, reason, { ...options, by });
  }

  @Post('months/:month/reopen')
  @Allow('settle', { alsoServedBy: 'settlement' })
  @Does('Reopen the last closed month', 'It voids its documents. 409 where one is paid, offset or disputed.')
  @Returns('The reversals. A repeat gets the same.', z.object({ adjustments }))
  async reopen(
    @Param() { id, month }: MonthPath,
    @Query() { dryRun }: DryRunQuery,
    @Body() { reason }: ReasonBody,
    @Key() { by }: Caller,
  ): Promise<Pick<Issued, 'adjustments'>> {
    return { adjustments: await this.ledger.billing.reopen(id, month, reason, { by, dryRun }) };
  }
}
