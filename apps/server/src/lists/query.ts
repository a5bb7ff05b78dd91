import { TextField, WholeField } from '../http/validation';

export const DEFAULT_PAGE = 1000;
export const MAX_PAGE = 10_000;
/** A cursor may join several ids. */
const MAX_CURSOR_LENGTH = 1000;

/** The parameters of every long list. Without any of them, the answer is whole. */
export class ListQuery {
  @WholeField(1, MAX_PAGE, { optional: true, description: 'The most items on a page.' })
  limit?: number;

  @TextField({ optional: true, maxLength: MAX_CURSOR_LENGTH, description: 'The `next` of the last page.' })
  after?: string;

  @TextField({
    optional: true,
    description:
      "Words that must all be in an item: in its load's id, name, RPU or meter, or its socio's id or name. Case and accents do not count.",
  })
  search?: string;

  @TextField({
    optional: true,
    description: "Only what concerns this socio or its loads, by the socio's id.",
  })
  socio?: string;
}

/** For a route that was released without parameters, and so must go on taking a request that has unknown ones. */
export class LenientListQuery extends ListQuery {
  static readonly ignoresUnknown = true;
}

export function InnerLimitField(lists: string): PropertyDecorator {
  return WholeField(0, MAX_PAGE, {
    optional: true,
    description: `Cuts ${lists} to this many. \`omitted\` counts the rest.`,
  });
}

export function asksForPart({ limit, after, search, socio }: ListQuery): boolean {
  return (limit ?? after ?? search ?? socio) !== undefined;
}
