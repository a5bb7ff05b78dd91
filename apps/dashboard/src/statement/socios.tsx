import type { VNode } from 'preact';
import type { StatementView } from '../api/types';
import { say } from '../language/say';
import { monthText } from '../language/times';
import { Download } from '../parts/download';
import { Card } from '../parts/sections';
import { Table } from '../parts/table';
import { savingColumns } from '../portal/saving-columns';
import type { Scope } from '../shell/scope';

/** What each socio pays and saves in a month, and its own statement to hand to it. */
export function Socios({
  scope,
  socios,
}: {
  scope: Scope;
  socios: NonNullable<StatementView['socios']>;
}): VNode {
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
  return (
    <Card title="Socios" note={say('Antes de IVA.', 'Before IVA.')}>
      <Table
        label="Socios"
        rows={rows}
        pageSize={20}
        columns={[
          { head: 'Socio', text: ({ id }) => pointName(id), foot: rows.length > 1 && 'Total' },
          ...savingColumns(rows.length > 1 ? rows : undefined),
          {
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
