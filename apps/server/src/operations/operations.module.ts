import { Controller, Get, Module, Res } from '@nestjs/common';
import { ApiResponse, ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import * as z from 'zod';
import { Ledger } from '@porteo/ledger';
import { languageOf } from '../http/language';
import { Does, Returns, schemaOf } from '../http/openapi';
import { coded } from '../http/schemas';
import { Metrics } from '../runtime/metrics';
import { Readiness, type ReadinessReport } from '../runtime/readiness';
import { Settings } from '../runtime/settings';
import { storeCheck } from './store-check';

const report = z.object({
  status: z.enum(['ready', 'not-ready']),
  checks: z.record(z.string(), z.string()),
  codedChecks: z.record(z.string(), coded).optional().describe('The codes of the checks that are not `ok`.'),
});

@ApiTags('Operations')
@Controller()
class OperationsController {
  constructor(
    private readonly readiness: Readiness,
    private readonly allMetrics: Metrics,
    ledger: Ledger,
    { roles }: Settings,
  ) {
    readiness.add('store', storeCheck(ledger, roles));
  }

  @Get('health/live')
  @Does('Whether the process answers')
  @Returns('It does.', z.object({ status: z.literal('live') }))
  live(): { status: 'live' } {
    return { status: 'live' };
  }

  @Get('health/ready')
  @Does('Whether the store and the workers are well')
  @Returns('Every check is `ok`.', report)
  @ApiResponse({ status: 503, description: 'The same report, with what is wrong.', schema: schemaOf(report) })
  async ready(@Res({ passthrough: true }) reply: FastifyReply): Promise<ReadinessReport> {
    const answer = await this.readiness.report(languageOf(reply.request));
    if (answer.status !== 'ready') reply.status(503);
    return answer;
  }

  @Get('metrics')
  @Does('Prometheus metrics')
  @Returns('The text format.', undefined, { files: ['text/plain'] })
  metrics(@Res({ passthrough: true }) reply: FastifyReply): Promise<string> {
    reply.type(this.allMetrics.contentType);
    return this.allMetrics.text();
  }
}

@Module({ controllers: [OperationsController] })
export class OperationsModule {}
