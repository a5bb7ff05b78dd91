import { Controller, Get, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Transform } from 'class-transformer';
import * as z from 'zod';
import {
  checkTypes,
  type FeedPage,
  type FeedType,
  Ledger,
  readFeed,
  readSociosFeed,
  typesMatching,
} from '@porteo/ledger';
import { Allow } from '../access/allow';
import { Caller, Key } from '../access/caller';
import { Does, Returns } from '../http/openapi';
import { TextField, WholeField } from '../http/validation';
import { feedEvent } from './feed-schemas';

const DEFAULT_PAGE = 500;
const MAX_PAGE = 1000;
const MAX_TYPES_LENGTH = 2000;

class FeedQuery {
  @Transform(({ value }: { value: unknown }) => (value === '' ? undefined : value))
  @TextField({
    optional: true,
    description: 'The `cursor` of the last page. Without it, from the beginning.',
  })
  after?: string;

  @WholeField(1, MAX_PAGE, { optional: true, description: `Default ${DEFAULT_PAGE}.` })
  limit?: number;

  @TextField({ optional: true, description: "Only this contract's events." })
  contract?: string;

  @Transform(({ value }: { value: unknown }) => (Array.isArray(value) ? value.join() : value))
  @TextField({
    optional: true,
    maxLength: MAX_TYPES_LENGTH,
    description:
      'Only these types, separated by commas. `porteo.dispute.*` is several, and `*` is all. ' +
      'Without it: invoices, adjustments, and months closed or restated.',
  })
  types?: string;
}

@ApiTags('Billing events')
@Controller('v1/events')
export class FeedController {
  constructor(private readonly ledger: Ledger) {}

  @Get()
  @Allow('read', { socios: true })
  @Does(
    'Follow the billing events',
    "It sees every acknowledged write. The last page is empty; keep its cursor and ask again later. A socio's key gets the issue of its own documents.",
  )
  @Returns('Oldest first.', z.object({ events: z.array(feedEvent), cursor: z.string() }))
  events(
    @Query() { after, limit = DEFAULT_PAGE, contract, types }: FeedQuery,
    @Key() caller: Caller,
  ): Promise<FeedPage<FeedType>> {
    const patterns = types?.trim().split(/[\s,]+/);
    if (patterns) checkTypes(patterns, 'types');
    const query = {
      after,
      limit,
      contracts: contract ? [contract] : caller.contracts,
      types: patterns && typesMatching(patterns),
    };
    return caller.socios
      ? readSociosFeed(this.ledger, caller.socios, query)
      : readFeed(this.ledger.store, query);
  }
}
