import { Module } from '@nestjs/common';
import { Ledger, Webhooks } from '@porteo/ledger';
import { Database, Deliveries } from '@porteo/projections';
import { ProjectionsModule } from '../projections/projections.module';
import { Settings } from '../runtime/settings';
import { Receivers } from './receivers';
import { WebhooksController } from './webhooks.controller';
import { WebhooksWorker } from './webhooks.worker';

@Module({
  imports: [ProjectionsModule],
  controllers: [WebhooksController],
  providers: [
    { provide: Webhooks, inject: [Ledger], useFactory: ({ journal }: Ledger) => new Webhooks(journal) },
    { provide: Deliveries, inject: [Database], useFactory: (database: Database) => new Deliveries(database) },
    {
      provide: Receivers,
      inject: [Settings],
      useFactory: ({ webhookAllow }: Settings) => new Receivers(webhookAllow),
    },
    WebhooksWorker,
  ],
})
export class WebhooksModule {}
