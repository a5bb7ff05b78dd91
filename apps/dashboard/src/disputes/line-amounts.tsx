import type { VNode } from 'preact';
import { useContext } from 'preact/hooks';
import type { BillLine } from '../api/types';
import { NONE, pesos } from '../language/figures';
import { lineName } from '../language/names';
import { say } from '../language/say';
import { AmountField } from '../parts/fields';
import { Table, Two } from '../parts/table';
import { CurrentDirectory } from '../shell/directory';

export type DisputableLine = BillLine & { claimed?: string | null };

/** What was typed for each line, by `keyOf`. An empty text is a line that is named without an amount. */
export type Typed = Record<string, string | undefined>;

export const keyOf = ({ code, point }: BillLine): string => `${code} ${point}`;

interface LineAmountsProps {
  lines: readonly DisputableLine[];
  /** Of the column that is typed in. */
  head: string;
  /** A line can also be ticked without an amount. */
  hasTicks?: boolean;
  typed: Typed;
  onChange: (typed: Typed) => void;
}

export function LineAmounts({ lines, head, hasTicks, typed, onChange }: LineAmountsProps): VNode {
  const { nameOf } = useContext(CurrentDirectory);
  const titleOf = ({ code, point }: BillLine): string =>
    lineName(code) + (point ? ` · ${nameOf(point)}` : '');
  const set = (line: BillLine, value: string | undefined): void =>
    onChange({ ...typed, [keyOf(line)]: value });
  return (
    <div class="card unlabelled">
      <Table
        label={say('Conceptos', 'Lines')}
        rows={lines}
        pageSize={8}
        search={(line) => `${titleOf(line)} ${line.point}`}
        isMarked={(line) => typed[keyOf(line)] !== undefined}
        columns={[
          {
            head: say('Concepto', 'Line'),
            text: (line) =>
              hasTicks ? (
                <label>
                  <input
                    type="checkbox"
                    checked={typed[keyOf(line)] !== undefined}
                    onChange={({ currentTarget }) => set(line, currentTarget.checked ? '' : undefined)}
                  />{' '}
                  {titleOf(line)}
                </label>
              ) : (
                <Two under={line.point && nameOf(line.point)}>{lineName(line.code)}</Two>
              ),
          },
          { head: say('Facturado', 'Billed'), figure: ({ amount }) => pesos(amount) },
          lines.some(({ claimed }) => claimed) && {
            head: say('Reclamado', 'Claimed'),
            figure: ({ claimed }) => (claimed ? pesos(claimed) : NONE),
          },
          {
            head,
            text: (line) => (
              <AmountField
                key={keyOf(line)}
                label={`${head}: ${titleOf(line)}`}
                value={typed[keyOf(line)] ?? ''}
                onChange={(value) => set(line, value || (hasTicks ? '' : undefined))}
              />
            ),
          },
        ]}
      />
    </div>
  );
}
