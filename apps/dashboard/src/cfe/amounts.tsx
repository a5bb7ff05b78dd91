import type { VNode } from 'preact';
import { Method } from '../advice/parts';
import type { LinesReconciled } from '../api/types';
import { pesos, signedPesos } from '../language/figures';
import { lineName, naming } from '../language/names';
import { say } from '../language/say';
import { shortMonth } from '../language/times';
import { Card } from '../parts/sections';
import { Badge, Notice } from '../parts/states';
import { Table, Two } from '../parts/table';
import type { Scope } from '../shell/scope';
import { DisputeLetter } from './dispute-letter';

const doubtName = naming<NonNullable<LinesReconciled['discrepancies'][number]['doubt']>>({
  'unknown-label': ['Concepto desconocido', 'Unknown line'],
  'unknown-point': ['Carga desconocida', 'Unknown load'],
  unmatched: ['Sin pareja', 'Unmatched'],
});

/** A table of CFE's pesos against our lines. */
export function Amounts({ scope, result }: { scope: Scope; result: LinesReconciled }): VNode {
  const { discrepancies, draft, months, assumed } = result;
  const title = say('Importes que difieren', 'Amounts that differ');
  return (
    <>
      {discrepancies.length === 0 ? (
        <Notice tone="good">
          {say('Los importes del archivo coinciden con los nuestros.', "The file's amounts agree with ours.")}
        </Notice>
      ) : (
        <Card title={title} note={say('Antes de IVA.', 'Before IVA.')}>
          <Table
            label={title}
            rows={discrepancies}
            pageSize={20}
            point={({ point }) => point ?? undefined}
            search={({ code }) => `${code} ${lineName(code)}`}
            columns={[
              {
                head: say('Concepto', 'Line'),
                text: ({ code, point, month }) => (
                  <Two
                    under={[shortMonth(month), point && scope.pointName(point)].filter(Boolean).join(' · ')}
                  >
                    {lineName(code)}
                  </Two>
                ),
              },
              { head: say('Nuestro', 'Ours'), figure: ({ ours }) => pesos(ours) },
              { head: say('De CFE', "CFE's"), figure: ({ theirs }) => pesos(theirs) },
              {
                head: say('Diferencia', 'Difference'),
                figure: ({ difference, doubt }) =>
                  doubt ? (
                    <Badge tone="warn">{doubtName(doubt)}</Badge>
                  ) : (
                    <strong>{signedPesos(difference)}</strong>
                  ),
              },
            ]}
          />
        </Card>
      )}
      {draft && <DisputeLetter scope={scope} text={draft} month={months.at(-1)!} />}
      <Method
        isOpen
        title={say('Lo que se supuso o no se comparó', 'What was assumed, or not compared')}
        lines={assumed}
      />
    </>
  );
}
