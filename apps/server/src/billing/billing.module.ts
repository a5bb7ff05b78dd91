import { Module } from '@nestjs/common';
import { ArchiveController } from './archive.controller';
import { AdjustmentsController, InvoicesController } from './documents.controller';
import { FeedController } from './feed.controller';
import { HoldsController } from './holds.controller';
import { SettlementController } from './settlement.controller';
import { StatementFilesController } from './statement-files.controller';
import { StatementsController } from './statements.controller';
import { VoidsController } from './voids.controller';

@Module({
  controllers: [
    StatementsController,
    StatementFilesController,
    SettlementController,
    HoldsController,
    VoidsController,
    ArchiveController,
    InvoicesController,
    AdjustmentsController,
    FeedController,
  ],
})
export class BillingModule {}
