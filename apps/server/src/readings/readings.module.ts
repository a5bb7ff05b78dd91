import { Module } from '@nestjs/common';
import { IngestController } from './ingest.controller';
import { StoredReadingsController } from './stored-readings.controller';

@Module({ controllers: [IngestController, StoredReadingsController] })
export class ReadingsModule {}
