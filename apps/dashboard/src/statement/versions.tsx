import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { StatementVersions, StatementView } from '../api/types';
import { both, useQuery } from '../api/use-query';
import { isZero, NONE, pesos, signedPesos } from '../language/figures';
import { lineName, partyName } from '../language/names';
import { say } from '../language/say';
import { timeText } from '../language/times';
import { Download } from '../parts/download';
import { Select } from '../parts/fields';
import { Card } from '../parts/sections';
import { Await, Empty } from '../parts/states';
import { Table, Two } from '../parts/table';
import type { Scope } from '../shell/scope';
import { Changes } from './changes';
import { sideBySide } from './compare';
import { payerOf } from './lines';

const versionName = (version: number): string => `${say('Versión', 'Version')} ${version}`;

export function Versions({
  scope,
  versions,
}: {
  scope: Scope;
  versions: StatementVersions['versions'];
}): VNode {
  const { path, month, contract, pointName } = scope;
  const address = `${path}/months/${month}/statement`;
  const [first, setFirst] = useState(versions.length - 1);
  const [second, setSecond] = useState(versions.length);
  const [showsAll, setShowsAll] = useState(false);
  const pair = both(
    useQuery<StatementView>(`${address}?version=${first}`, { live: false }),
    useQuery<StatementView>(`${address}?version=${second}`, { live: false }),
  );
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
        <Await query={pair}>
          {([before, after]) => {
            const rows = sideBySide(before.lines, after.lines).filter(
              ({ difference }) => showsAll || !isZero(difference),
            );
            if (rows.length === 0)
              return (
                <Empty
                  title={say(
                    'Ningún importe cambió entre estas versiones',
                    'No amount differs between these versions',
                  )}
                />
              );
            return (
              <Table
                label={title}
                rows={rows}
                columns={[
                  {
                    head: say('Concepto', 'Line'),
                    text: ({ code, point, payer }) => (
                      <Two under={point && payer !== 'load' && pointName(point)}>{lineName(code)}</Two>
                    ),
                  },
                  { head: say('Paga', 'Payer'), text: (line) => partyName(payerOf(line), pointName) },
                  { head: versionName(first), figure: (line) => pesos(line.before) },
                  { head: versionName(second), figure: (line) => pesos(line.after) },
                  {
                    head: say('Diferencia', 'Difference'),
                    figure: ({ difference }) =>
                      isZero(difference) ? NONE : <strong>{signedPesos(difference)}</strong>,
                  },
                ]}
              />
            );
          }}
        </Await>
      </Card>
    </>
  );
}
