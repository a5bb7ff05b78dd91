import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Controller, Get, Module, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { Does, Returns } from '../http/openapi';
import { PACKAGE_ROOT } from '../package-root';
import { ProjectionsModule } from '../projections/projections.module';
import { ReadingsModule } from '../readings/readings.module';
import { IngestWorker } from './ingest.worker';
import { PublisherWorker } from './publisher.worker';

@ApiTags('Operations')
@Controller()
class AsyncApiController {
  @Get('asyncapi.yaml')
  @Does('The Kafka topics and their messages')
  @Returns('An AsyncAPI 3 document.', undefined, { files: ['application/yaml'] })
  document(@Res({ passthrough: true }) reply: FastifyReply): Promise<string> {
    reply.type('application/yaml; charset=utf-8');
    return readFile(join(PACKAGE_ROOT, 'docs/asyncapi.yaml'), 'utf8');
  }
}

@Module({
  imports: [ProjectionsModule, ReadingsModule],
  controllers: [AsyncApiController],
  providers: [IngestWorker, PublisherWorker],
})
export class KafkaModule {}
