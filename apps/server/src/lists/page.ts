import * as z from 'zod';
import { at, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { asksForPart, type ListQuery } from './query';

const page = z
  .object({
    total: z.int().describe('How many items pass `search` and `socio`, on all pages.'),
    unfiltered: z.int().describe('How many there are without those two.'),
    offset: z.int().describe('How many are on earlier pages.'),
    partial: z.boolean().describe('Some of the whole answer is not in this one.'),
  })
  .meta({ id: 'Page', description: 'Present where `limit`, `after`, `search` or `socio` was given.' });

/** What an answer gains where a part of it is asked for. */
export const paged = {
  next: z.string().nullable().optional().describe('The `after` of the next page; null on the last.'),
  page: page.optional(),
};

export interface Paged {
  next?: string | null;
  page?: z.infer<typeof page>;
}

export interface ListShape<Item> {
  /** Tells an item from every other of its list. */
  keyOf: (item: Item) => string;
  /** Whether it passes the request's `search` and `socio`. */
  isWanted: (item: Item) => boolean;
}

export interface Page<Item> {
  items: Item[];
  /** Those of all pages. */
  matching: Item[];
  /** To spread into the answer. Empty where all of it is asked for. */
  paging: Paged;
}

export function pageOf<Item>(all: readonly Item[], query: ListQuery, shape: ListShape<Item>): Page<Item> {
  if (!asksForPart(query)) return { items: [...all], matching: [...all], paging: {} };
  const matching = all.filter(shape.isWanted);
  const offset = offsetAfter(matching, query.after, shape.keyOf);
  const end = offset + (query.limit ?? matching.length);
  const items = matching.slice(offset, end);
  return {
    items,
    matching,
    paging: {
      next: end < matching.length ? shape.keyOf(items.at(-1)!) : null,
      page: { total: matching.length, unfiltered: all.length, offset, partial: items.length < all.length },
    },
  };
}

function offsetAfter<Item>(
  items: readonly Item[],
  after: string | undefined,
  keyOf: (item: Item) => string,
): number {
  if (after === undefined) return 0;
  const place = items.findIndex((item) => keyOf(item) === after);
  if (place < 0) throw new Refusal(at('after', message('after-not-in-list', { after })));
  return place + 1;
}

/** The schema of what `shortened` adds. */
export function omitted<Name extends string>(
  ...names: Name[]
): z.ZodOptional<z.ZodObject<Record<Name, z.ZodInt>>> {
  return z
    .object(Object.fromEntries(names.map((name) => [name, z.int()])) as Record<Name, z.ZodInt>)
    .optional()
    .describe('With `innerLimit`: how many are left out of each list.');
}

/** An item with some of its own lists cut to `innerLimit`. */
export function shortened<Name extends string, Item extends Record<Name, readonly unknown[]>>(
  item: Item,
  names: readonly Name[],
  innerLimit: number | undefined,
): Item & { omitted?: Record<Name, number> } {
  if (innerLimit === undefined) return item;
  const each = <Value>(valueOf: (list: readonly unknown[]) => Value): Record<Name, Value> =>
    Object.fromEntries(names.map((name) => [name, valueOf(item[name])])) as Record<Name, Value>;
  return {
    ...item,
    ...each((list) => list.slice(0, innerLimit)),
    omitted: each((list) => Math.max(0, list.length - innerLimit)),
  };
}
