import { Controller, Get, Query } from '@nestjs/common';
import { ApiTags, PickType } from '@nestjs/swagger';
import { foldName } from '@porteo/kernel';
import { type LatestReadingsAnswer, ReadModels } from '@porteo/projections';
import { Allow } from '../access/allow';
import { Caller, Key } from '../access/caller';
import { Does, Returns } from '../http/openapi';
import { TextField } from '../http/validation';
import { type Paged, pageOf } from '../lists/page';
import { ListQuery } from '../lists/query';
import { latestReadings } from './schemas';

class LatestQuery extends PickType(ListQuery, ['limit', 'after']) {
  @TextField({ optional: true, description: "A part of a meter's id." })
  search?: string;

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
  async latest(@Query() query: LatestQuery, @Key() caller: Caller): Promise<LatestReadingsAnswer & Paged> {
    const answer = await this.views.latestReadings(query.contract, caller.contracts);
    const part = foldName(query.search ?? '');
    const { items, paging } = pageOf(answer.meters, query, {
      keyOf: ({ contract, meter }) => `${contract}/${meter}`,
      isWanted: ({ meter }) => foldName(meter).includes(part),
    });
    return { ...answer, meters: items, ...paging };
  }
}
