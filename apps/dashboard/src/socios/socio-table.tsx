import type { VNode } from 'preact';
import { Split } from '../charts/bars';
import { percent, pesos, sum } from '../language/figures';
import { say } from '../language/say';
import { monthText } from '../language/times';
import { Download } from '../parts/download';
import { Card } from '../parts/sections';
import { Table } from '../parts/table';
import { figureName, savingColumns, type SocioFigures } from '../portal/saving-columns';
import { hrefOf } from '../shell/route';
import type { Scope } from '../shell/scope';

const PARTS = ['normalSupply', 'charged', 'saving'] as const;

interface SocioTableProps {
  scope: Scope;
  socios: Record<string, SocioFigures & { margin?: string }>;
  /** With a bar and the permisionario's margin, in place of the files. */
  isDrawn?: boolean;
}

/** What each socio pays and saves in a month. */
export function SocioTable({ scope, socios, isDrawn = false }: SocioTableProps): VNode {
  const { path, month, pointName } = scope;
  const rows = Object.entries(socios).map(([id, figures]) => ({ id, ...figures }));
  const file = (id: string, kind: 'pdf' | 'xlsx'): VNode => (
    <Download
      isQuiet
      path={`${path}/socios/${encodeURIComponent(id)}/months/${month}/statement.${kind}`}
      text={kind.toUpperCase()}
      of={`${pointName(id)}, ${monthText(month)}`}
    />
  );
  const legend = isDrawn && (
    <p class="legend bare">
      {PARTS.map((name) => (
        <span key={name}>
          <i class={`swatch ${name}`} /> {figureName(name)}
        </span>
      ))}
    </p>
  );
  return (
    <Card title="Socios" note={say('Antes de IVA.', 'Before IVA.')} controls={legend}>
      <Table
        label="Socios"
        rows={rows}
        pageSize={isDrawn ? 20 : 8}
        search={({ id }) => `${id} ${pointName(id)}`}
        columns={[
          {
            head: 'Socio',
            text: ({ id }) => (
              <a href={hrefOf({ contract: scope.contract.id, tab: 'socios', month, socio: id })}>
                {pointName(id)}
              </a>
            ),
            foot: rows.length > 1 && 'Total',
          },
          ...savingColumns(rows.length > 1 ? rows : undefined),
          isDrawn && {
            head: say('Ahorro, %', 'Saving, %'),
            sortBy: ({ saving, withoutPlant }) => Number(saving) / (Number(withoutPlant) || Infinity),
            text: (row) => (
              <span class="gauge">
                {percent(row.saving, row.withoutPlant)}
                <Split parts={PARTS.map((name) => ({ name, value: row[name] }))} />
              </span>
            ),
          },
          isDrawn
            ? {
                head: say('Margen que deja', 'Margin from it'),
                figure: ({ margin }) => pesos(margin),
                sortBy: ({ margin }) => Number(margin),
                foot: rows.length > 1 && pesos(sum(rows.map(({ margin }) => margin))),
              }
            : {
                head: say('Su estado de cuenta', 'Its statement'),
                figure: ({ id }) => (
                  <span class="unbroken">
                    {file(id, 'pdf')}
                    {file(id, 'xlsx')}
                  </span>
                ),
              },
        ]}
      />
    </Card>
  );
}
