import type { ComponentChildren, VNode } from 'preact';
import { say } from '../language/say';
import { type Column, Table } from '../parts/table';
import { cellName, cellsOf, type PriceKind, priceKindName, type PriceRow, priceText, rowName } from './cells';

interface PricesTableProps {
  kind: PriceKind;
  rows: readonly PriceRow[];
  pageSize?: number;
  /** A mark beside a row's name. */
  note?: (row: PriceRow) => ComponentChildren;
  onOpen?: (row: PriceRow) => void;
}

/** With a column for each cell that some row fills. */
export function PricesTable({ kind, rows, pageSize, note, onOpen }: PricesTableProps): VNode {
  const cells = cellsOf(kind).filter((cell) => rows.some((row) => cell in row));
  const name = (row: PriceRow): VNode => (
    <span class="unbroken">
      {onOpen ? (
        <button class="link" onClick={() => onOpen(row)}>
          {rowName(row)}
        </button>
      ) : (
        rowName(row)
      )}{' '}
      {note?.(row)}
    </span>
  );
  return (
    <Table
      {...{ rows, pageSize }}
      label={priceKindName(kind)}
      search={rowName}
      columns={[
        {
          head: {
            tariffs: say('Tarifa y mes', 'Tariff and month'),
            indices: say('Mes', 'Month'),
            ctcp: say('Región y hora', 'Region and hour'),
          }[kind],
          text: name,
        },
        ...cells.map((cell): Column<PriceRow> => ({
          head: cellName(kind, cell),
          figure: (row) => priceText(row[cell]),
        })),
      ]}
    />
  );
}
