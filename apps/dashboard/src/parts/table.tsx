import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { say } from '../language/say';

type Cell<Row> = (row: Row) => ComponentChildren;

/** Its cells are either `text`, or a `figure`, which is set flush right. */
export interface Column<Row> {
  head: string;
  text?: Cell<Row>;
  figure?: Cell<Row>;
  foot?: ComponentChildren;
}

interface TableProps<Row> {
  label: string;
  rows: readonly Row[];
  /** The first names the row. */
  columns: (Column<NoInfer<Row>> | false)[];
  pageSize?: number;
  isMarked?: (row: Row) => boolean;
}

export function Table<Row>({
  label,
  rows,
  columns: given,
  pageSize = 100,
  isMarked,
}: TableProps<Row>): VNode {
  const [shown, setShown] = useState(pageSize);
  const columns = given.filter((column) => column !== false);
  const cells = (content: (column: Column<Row>) => ComponentChildren): VNode[] =>
    columns.map((column, place) => {
      const Tag = place === 0 ? 'th' : 'td';
      return (
        <Tag
          key={place}
          scope={place === 0 ? 'row' : undefined}
          data-head={column.head}
          class={column.figure ? 'figure' : undefined}
        >
          {content(column)}
        </Tag>
      );
    });
  return (
    <>
      <div class="scroller">
        <table class="stacks" aria-label={label}>
          <thead>
            <tr>
              {columns.map(({ head, figure }, place) => (
                <th key={place} scope="col" class={figure ? 'figure' : undefined}>
                  {head}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, shown).map((row, place) => (
              <tr key={place} class={isMarked?.(row) ? 'marked' : undefined}>
                {cells(({ text, figure }) => (text ?? figure)?.(row))}
              </tr>
            ))}
          </tbody>
          {columns.some(({ foot }) => foot) && (
            <tfoot>
              <tr>{cells(({ foot }) => foot)}</tr>
            </tfoot>
          )}
        </table>
      </div>
      {rows.length > shown && (
        <button class="quiet more" onClick={() => setShown(shown + 100)}>
          {say(`Mostrar más (${shown} de ${rows.length})`, `Show more (${shown} of ${rows.length})`)}
        </button>
      )}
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
