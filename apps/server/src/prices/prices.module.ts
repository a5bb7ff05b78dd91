import { Module } from '@nestjs/common';
import { PublishPricesController } from './publish.controller';
import { StoredPricesController } from './stored-prices.controller';

@Module({ controllers: [PublishPricesController, StoredPricesController] })
export class PricesModule {}
