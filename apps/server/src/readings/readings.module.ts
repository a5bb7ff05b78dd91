import { Module } from '@nestjs/common';
import { IngestController } from './ingest.controller';
import { StoredReadingsController } from './stored-readings.controller';
import { UnnamedMeters } from './unnamed-meters';
import { VoidController } from './void.controller';

@Module({
  controllers: [IngestController, StoredReadingsController, VoidController],
  providers: [UnnamedMeters],
  exports: [UnnamedMeters],
})
export class ReadingsModule {}
