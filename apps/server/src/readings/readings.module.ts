import { Module } from '@nestjs/common';
import { ProjectionsModule } from '../projections/projections.module';
import { HeldReadingsWorker } from './held-readings.worker';
import { IngestController } from './ingest.controller';
import { LatestController } from './latest.controller';
import { StoredReadingsController } from './stored-readings.controller';
import { UnnamedMeters } from './unnamed-meters';
import { VoidController } from './void.controller';

@Module({
  imports: [ProjectionsModule],
  controllers: [IngestController, LatestController, StoredReadingsController, VoidController],
  providers: [UnnamedMeters, HeldReadingsWorker],
  exports: [UnnamedMeters],
})
export class ReadingsModule {}
