import type { VNode } from 'preact';
import type { Dispute, DisputesAnswer } from '../api/types';
import { useQuery } from '../api/use-query';
import { pesos } from '../language/figures';
import { lineName, naming, partyName } from '../language/names';
import { capitalized, say } from '../language/say';
import { dateText, shortMonth } from '../language/times';
import { Card } from '../parts/sections';
import { Await, Badge, type Tone } from '../parts/states';
import { Table, Two } from '../parts/table';
import type { Scope } from '../shell/scope';

const TONES: Record<Dispute['status'], Tone> = { open: 'warn', upheld: 'good', rejected: 'info' };
const statusName = naming<Dispute['status']>({
  open: ['Abierta', 'Open'],
  upheld: ['Procedente', 'Upheld'],
  rejected: ['Improcedente', 'Rejected'],
});

/** Those about the documents of some payers. Most contracts have none, and then there is no card. */
export function Disputes({
  path,
  pointName,
  payers,
}: Pick<Scope, 'path' | 'pointName'> & { payers: readonly string[] }): VNode | null {
  const query = useQuery<DisputesAnswer>(`${path}/disputes`);
  const title = say('Inconformidades', 'Disputes');
  const isShown = ({ payer }: Dispute): boolean => payers.includes(payer);
  if (!query.error && !query.data?.disputes.some(isShown)) return null;
  return (
    <Card title={title} note={say('Importes antes de IVA.', 'Amounts before IVA.')}>
      <Await query={query}>
        {({ disputes }) => (
          <Table
            label={title}
            rows={disputes.filter(isShown).toReversed()}
            pageSize={10}
            columns={[
              {
                head: say('Motivo', 'Reason'),
                text: ({ reason, id, number }) => <Two under={`${id} · ${number}`}>{reason}</Two>,
              },
              {
                head: say('Paga', 'Payer'),
                text: ({ payer, month }) => (
                  <Two under={shortMonth(month)}>{partyName(payer, pointName)}</Two>
                ),
              },
              { head: say('Conceptos', 'Lines'), text: (each) => <Lines of={each} pointName={pointName} /> },
              {
                head: say('Presentada', 'Raised'),
                text: ({ raisedOn, late }) => (
                  <Two under={late && say('Tardía', 'Late')}>{dateText(raisedOn)}</Two>
                ),
              },
              {
                head: say('Estado', 'Status'),
                text: ({ status, resolvedOn }) => (
                  <Two under={resolvedOn && dateText(resolvedOn)}>
                    <Badge tone={TONES[status]}>{statusName(status)}</Badge>
                  </Two>
                ),
              },
            ]}
          />
        )}
      </Await>
    </Card>
  );
}

/** A dispute that names no line is about the whole document, and may still end in amounts for some. */
function Lines({
  of: { lines, agreed, payer },
  pointName,
}: { of: Dispute } & Pick<Scope, 'pointName'>): VNode {
  const named: (Partial<Dispute['lines'][number]> & Pick<Dispute['lines'][number], 'code' | 'point'>)[] =
    lines.length > 0 ? lines : agreed;
  return (
    <ul>
      {lines.length === 0 && <li>{say('Todo el documento', 'The whole document')}</li>}
      {named.map(({ code, point, billed, claimed }) => {
        const settled = agreed.find((line) => line.code === code && line.point === point)?.amount;
        const amounts = [
          billed && `${say('facturado', 'billed')} ${pesos(billed)}`,
          claimed && `${say('reclamado', 'claimed')} ${pesos(claimed)}`,
          settled && `${say('acordado', 'agreed')} ${pesos(settled)}`,
        ];
        return (
          <li key={`${code} ${point}`}>
            <Two under={capitalized(amounts.filter(Boolean).join(' · '))}>
              {lineName(code)}
              {point && point !== payer && ` · ${pointName(point)}`}
            </Two>
          </li>
        );
      })}
    </ul>
  );
}
