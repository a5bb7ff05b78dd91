import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { partyOf } from '@porteo/messages';
import type { StatementComparison, StatementVersions } from '../api/types';
import { isZero, NONE, pesos, signedPesos } from '../language/figures';
import { lineName } from '../language/names';
import { say } from '../language/say';
import { timeText } from '../language/times';
import { Download } from '../parts/download';
import { Select } from '../parts/fields';
import { usePartyName } from '../parts/party-name';
import { useRemoteList } from '../parts/remote-list';
import { Card } from '../parts/sections';
import { Await, Empty } from '../parts/states';
import { type Column, Table, Two } from '../parts/table';
import type { Scope } from '../shell/scope';
import { Changes } from './changes';
import { payersName } from './paged-lines';

type Amounts = Pick<StatementComparison['lines'][number], 'before' | 'after' | 'difference'>;

const versionName = (version: number): string => `${say('Versión', 'Version')} ${version}`;

export function Versions({
  scope,
  versions,
}: {
  scope: Scope;
  versions: StatementVersions['versions'];
}): VNode {
  const partyName = usePartyName();
  const { path, month, contract, pointName } = scope;
  const address = `${path}/months/${month}/statement`;
  const [first, setFirst] = useState(versions.length - 1);
  const [second, setSecond] = useState(versions.length);
  const [showsAll, setShowsAll] = useState(false);
  const list = useRemoteList<StatementComparison>(`${address}/comparison`, {
    parameters: { from: first, to: second, unchanged: showsAll },
    live: false,
  });
  const choices = versions.map(({ version }) => [String(version), versionName(version)] as const);
  const title = say('Versiones lado a lado', 'Versions side by side');
  return (
    <>
      <Card title={say('Versiones', 'Versions')}>
        <Table
          label={say('Versiones', 'Versions')}
          rows={versions}
          columns={[
            { head: say('Versión', 'Version'), text: ({ version }) => version },
            {
              head: say('Fecha', 'Date'),
              text: ({ at }) => <span class="unbroken">{timeText(at, contract.timeZone)}</span>,
            },
            {
              head: say('Motivo', 'Cause'),
              text: ({ version, changes }) =>
                version === 1 ? say('Cierre del mes', "The month's close") : <Changes of={changes} />,
            },
            {
              head: say('Archivos', 'Files'),
              figure: ({ version }) =>
                ['pdf', 'xlsx'].map((format) => (
                  <Download
                    key={format}
                    isQuiet
                    path={`${address}.${format}?version=${version}`}
                    text={format.toUpperCase()}
                    of={versionName(version)}
                  />
                )),
            },
          ]}
        />
      </Card>
      <Card
        title={title}
        controls={
          <>
            <label class="row">
              <input type="checkbox" checked={showsAll} onChange={() => setShowsAll(!showsAll)} />
              {say('También lo que no cambió', 'Unchanged lines too')}
            </label>
            <Select
              isBare
              label={say('Antes', 'Before')}
              value={String(first)}
              choices={choices}
              onChange={(chosen) => setFirst(Number(chosen))}
            />
            <Select
              isBare
              label={say('Después', 'After')}
              value={String(second)}
              choices={choices}
              onChange={(chosen) => setSecond(Number(chosen))}
            />
          </>
        }
      >
        <Await query={list.query}>
          {({ totals, lines }) => {
            const amounts: Column<Amounts>[] = [
              { head: versionName(first), figure: ({ before }) => pesos(before) },
              { head: versionName(second), figure: ({ after }) => pesos(after) },
              {
                head: say('Diferencia', 'Difference'),
                figure: ({ difference }) =>
                  isZero(difference) ? NONE : <strong>{signedPesos(difference)}</strong>,
              },
            ];
            return (
              <>
                <Table
                  label={say('Totales de las versiones', "The versions' totals")}
                  rows={totals}
                  columns={[
                    {
                      head: say('Totales, antes de IVA', 'Totals, before IVA'),
                      text: ({ payer }) => <strong>{payersName(payer)}</strong>,
                    },
                    ...amounts,
                  ]}
                />
                {list.tools}
                {lines.length > 0 ? (
                  <Table
                    label={title}
                    rows={lines}
                    columns={[
                      {
                        head: say('Concepto', 'Line'),
                        text: ({ code, point, payer }) => (
                          <Two under={point && payer !== 'load' && pointName(point)}>{lineName(code)}</Two>
                        ),
                      },
                      { head: say('Paga', 'Payer'), text: (line) => partyName(partyOf(line)) },
                      ...amounts,
                    ]}
                  />
                ) : (
                  !list.isFiltered && (
                    <Empty
                      title={say(
                        'Ningún importe cambió entre estas versiones',
                        'No amount differs between these versions',
                      )}
                    />
                  )
                )}
                {list.pager}
              </>
            );
          }}
        </Await>
      </Card>
    </>
  );
}
