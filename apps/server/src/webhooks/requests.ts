import { applyDecorators } from '@nestjs/common';
import { ApiPropertyOptional } from '@nestjs/swagger';
import { IsOptional, ValidateBy } from 'class-validator';
import { message } from '@porteo/messages';
import { DELIVERY_STATUSES, type DeliveryStatus } from '@porteo/projections';
import { ChoiceField, expecting, FlagField, TextField, WholeField } from '../http/validation';

export const MAX_LIST_LENGTH = 1000;
export const DEFAULT_KEEP_HOURS = 24;
export const DEFAULT_LOG_PAGE = 100;
const MAX_KEEP_HOURS = 168;
const MAX_URL_LENGTH = 2000;
const MAX_ITEM_LENGTH = 200;

function ListField(description: string): PropertyDecorator {
  const expected = message('a-list-of-texts', { limit: MAX_LIST_LENGTH });
  const validate = (value: unknown): boolean =>
    Array.isArray(value) &&
    value.length <= MAX_LIST_LENGTH &&
    value.every((each) => typeof each === 'string' && each.length <= MAX_ITEM_LENGTH);
  return applyDecorators(
    IsOptional(),
    ValidateBy(
      { name: 'list', validator: { validate, defaultMessage: () => expected.message } },
      expecting(expected),
    ),
    ApiPropertyOptional({ type: [String], maxItems: MAX_LIST_LENGTH, description }),
  );
}

export class WebhookRequest {
  @TextField({ maxLength: MAX_URL_LENGTH, description: 'Where each event is posted.' })
  url!: string;

  @ListField('Only these types. `porteo.dispute.*` is several. Leave it out for all, later ones included.')
  types?: string[] | null;

  @ListField('Only these contracts. Leave it out for all that your key sees.')
  contracts?: string[] | null;
}

export class WebhookPath {
  @TextField({ description: "The webhook's id." })
  webhook!: string;
}

export class RotationRequest {
  @WholeField(0, MAX_KEEP_HOURS, {
    optional: true,
    description: `For how long the old secret signs too. Default ${DEFAULT_KEEP_HOURS}.`,
  })
  keepHours?: number | null;
}

export class ReplayRequest {
  @TextField({
    optional: true,
    description: 'Every event stored from this instant on, such as `2025-03-01T00:00:00-06:00`.',
  })
  since?: string | null;

  @ListField('The events with these ids.')
  events?: string[] | null;

  @FlagField(`The oldest ${MAX_LIST_LENGTH} events that were given up.`)
  failed?: boolean | null;
}

export class LogQuery {
  @ChoiceField(DELIVERY_STATUSES, { optional: true })
  status?: DeliveryStatus;

  @TextField({ optional: true, description: "Only this contract's." })
  contract?: string;

  @TextField({ optional: true, description: 'Only those of the event with this id.' })
  event?: string;

  @WholeField(1, Number.MAX_SAFE_INTEGER, { optional: true, description: 'The `next` of the last page.' })
  after?: number;

  @WholeField(1, MAX_LIST_LENGTH, { optional: true, description: `Default ${DEFAULT_LOG_PAGE}.` })
  limit?: number;
}
