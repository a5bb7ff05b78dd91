import type { VNode } from 'preact';
import { withQuery } from '../api/client';
import type { ContractHistory } from '../api/types';
import { useQuery } from '../api/use-query';
import { naming } from '../language/names';
import { capitalized, say } from '../language/say';
import { timeText } from '../language/times';
import { Pager } from '../parts/pager';
import { Card } from '../parts/sections';
import { Await } from '../parts/states';
import { Table, Two } from '../parts/table';
import { useAuthor } from '../parts/use-author';
import type { Scope } from '../shell/scope';
import { useState } from 'preact/hooks';

const PAGE_SIZE = 10;

const changeName = naming<string>({
  ContractRegistered: ['Contrato registrado', 'Contract registered'],
  TermsCorrected: ['Términos corregidos', 'Terms corrected'],
  AmendmentMade: ['Modificación guardada', 'Amendment made'],
  AmendmentWithdrawn: ['Modificación retirada', 'Amendment withdrawn'],
  NoticeGiven: ['Aviso registrado', 'Notice given'],
  NoticeWithdrawn: ['Aviso retirado', 'Notice withdrawn'],
  ContractArchived: ['Contrato archivado', 'Contract archived'],
  ContractRestored: ['Contrato restaurado', 'Contract restored'],
});

/** Who changed the contract and when, the latest first. `revision` counts its changes. */
export function History({
  scope: { me, contract, path },
  revision,
}: {
  scope: Scope;
  revision: number;
}): VNode {
  const [page, setPage] = useState(0);
  const last = revision - page * PAGE_SIZE;
  const query = useQuery<ContractHistory>(
    withQuery(`${path}/history`, { after: Math.max(0, last - PAGE_SIZE) }),
  );
  const authorOf = useAuthor(me);
  const title = say('Historial', 'History');
  return (
    <Card title={title}>
      <Await query={query}>
        {({ changes }) => (
          <Table
            label={title}
            rows={changes.filter((change) => change.revision <= last).reverse()}
            columns={[
              {
                head: say('Qué', 'What'),
                text: ({ type, summary, reason }) => (
                  <Two under={capitalized(reason ?? summary ?? '')}>{changeName(type)}</Two>
                ),
              },
              { head: say('Quién', 'Who'), text: ({ by }) => authorOf(by) },
              { head: say('Cuándo', 'When'), figure: ({ at }) => timeText(at, contract.timeZone) },
            ]}
          />
        )}
      </Await>
      <Pager page={page} pageSize={PAGE_SIZE} total={revision} onChange={setPage} />
    </Card>
  );
}
