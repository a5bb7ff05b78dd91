import { Module } from '@nestjs/common';
import { AdjustmentsController, InvoicesController } from './documents.controller';
import { FeedController } from './feed.controller';
import { SettlementController } from './settlement.controller';
import { StatementsController } from './statements.controller';

@Module({
  controllers: [
    StatementsController,
    SettlementController,
    InvoicesController,
    AdjustmentsController,
    FeedController,
  ],
})
export class BillingModule {}
