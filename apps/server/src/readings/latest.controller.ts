import { Controller, Get, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { type LatestReadingsAnswer, ReadModels } from '@porteo/projections';
import { Allow } from '../access/allow';
import { Caller, Key } from '../access/caller';
import { Does, Returns } from '../http/openapi';
import { TextField } from '../http/validation';
import { latestReadings } from './schemas';

class LatestQuery {
  @TextField({ optional: true, description: "Only this contract's meters." })
  contract?: string;
}

@ApiTags('Readings')
@Controller('v1/readings/latest')
export class LatestController {
  constructor(private readonly views: ReadModels) {}

  @Get()
  @Allow('ingest')
  @Does(
    "How far each of the key's meters has come",
    'A sender that has lost its place goes on from here. The answer may lag a moment, and to send a reading twice does no harm.',
  )
  @Returns('By contract. It shows no energy.', latestReadings)
  latest(@Query() { contract }: LatestQuery, @Key() caller: Caller): Promise<LatestReadingsAnswer> {
    return this.views.latestReadings(contract, caller.contracts);
  }
}
