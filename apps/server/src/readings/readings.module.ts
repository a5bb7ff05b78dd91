import { Module } from '@nestjs/common';
import { IngestController } from './ingest.controller';
import { StoredReadingsController } from './stored-readings.controller';
import { UnnamedMeters } from './unnamed-meters';

@Module({
  controllers: [IngestController, StoredReadingsController],
  providers: [UnnamedMeters],
  exports: [UnnamedMeters],
})
export class ReadingsModule {}
