import type { ComponentChildren, VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { counted, say } from '../language/say';
import { type ListingOptions, useListing } from './listing';

type Cell<Row> = (row: Row) => ComponentChildren;

/** Its cells are either `text`, or a `figure`, which is set flush right. */
export interface Column<Row> {
  head: string;
  text?: Cell<Row>;
  figure?: Cell<Row>;
  /** Of all the rows, whatever is searched for. */
  foot?: ComponentChildren;
  /** Its cell in a socio's row, when they are grouped. */
  total?: (rows: Row[]) => ComponentChildren;
  /** Its head then sorts the rows, the greatest first. */
  sortBy?: (row: Row) => number;
}

interface TableProps<Row> extends ListingOptions<NoInfer<Row>> {
  label: string;
  rows: readonly Row[];
  /** The first names the row. */
  columns: (Column<NoInfer<Row>> | false)[];
  isMarked?: (row: Row) => boolean;
}

/** Always paged. With `point` or `search`, a long one can be searched; with `point`, also grouped by socio. */
export function Table<Row>({ label, rows, columns: given, isMarked, ...options }: TableProps<Row>): VNode {
  const columns = given.filter((column) => column !== false);
  const [order, setOrder] = useState<{ place: number; sign: 1 | -1 }>();
  const sorted = useMemo(() => {
    const sortBy = order && columns[order.place]?.sortBy;
    return sortBy ? rows.toSorted((a, b) => order.sign * (sortBy(a) - sortBy(b))) : rows;
  }, [rows, order]);
  const listing = useListing(sorted, { pageSize: 50, ...options, canGroup: true });
  const cells = (content: (column: Column<Row>, place: number) => ComponentChildren): VNode[] =>
    columns.map((column, place) => {
      const Tag = place === 0 ? 'th' : 'td';
      return (
        <Tag
          key={place}
          scope={place === 0 ? 'row' : undefined}
          data-head={column.head}
          class={column.figure ? 'figure' : undefined}
        >
          {content(column, place)}
        </Tag>
      );
    });
  return (
    <>
      {listing.tools}
      <div class="scroller">
        <table class="stacks" aria-label={label}>
          <thead>
            <tr>
              {columns.map(({ head, figure, sortBy }, place) => {
                const sign = order?.place === place ? order.sign : undefined;
                return (
                  <th
                    key={place}
                    scope="col"
                    class={figure ? 'figure' : undefined}
                    aria-sort={sign && (sign > 0 ? 'ascending' : 'descending')}
                  >
                    {sortBy && rows.length > 2 && !listing.groups ? (
                      <button
                        type="button"
                        class="sort"
                        onClick={() => setOrder(sign === 1 ? undefined : { place, sign: sign ? 1 : -1 })}
                      >
                        {head}
                      </button>
                    ) : (
                      head
                    )}
                  </th>
                );
              })}
            </tr>
          </thead>
          <tbody>
            {listing.rows.map((row, place) => (
              <tr key={place} class={isMarked?.(row) ? 'marked' : undefined}>
                {cells(({ text, figure }) => (text ?? figure)?.(row))}
              </tr>
            ))}
            {listing.groups?.map((group) => (
              <tr key={`socio ${group.socio}`}>
                {cells(({ total }, place) =>
                  place > 0 ? (
                    total?.(group.rows)
                  ) : (
                    <Two under={counted(group.rows.length, say('fila', 'row'))}>
                      <button type="button" class="link" onClick={() => listing.open(group)}>
                        {group.name}
                      </button>
                    </Two>
                  ),
                )}
              </tr>
            ))}
          </tbody>
          {columns.some(({ foot }) => foot) && !listing.isFiltered && (
            <tfoot>
              <tr>{cells(({ foot }) => foot)}</tr>
            </tfoot>
          )}
        </table>
      </div>
      {listing.pager}
    </>
  );
}

/** A cell's main text, over a quieter line. */
export function Two({ children, under }: { children: ComponentChildren; under: ComponentChildren }): VNode {
  return (
    <>
      {children}
      {under && <span class="under">{under}</span>}
    </>
  );
}
