import type { VNode } from 'preact';
import { Method } from '../advice/parts';
import type { CfeAudit } from '../api/types';
import { periodName } from '../language/names';
import { say } from '../language/say';
import type { RemoteList } from '../parts/remote-list';
import { Card } from '../parts/sections';
import { Notice } from '../parts/states';
import { Table, Two } from '../parts/table';
import type { Scope } from '../shell/scope';
import { LineSums, PagedLines } from '../statement/paged-lines';
import { quantityName } from './quantities';

/** CFE's workbook against itself, and priced. Without `list`, its loads cannot be paged. */
export function Audit({
  scope,
  audit,
  list,
}: {
  scope: Scope;
  audit: CfeAudit;
  list?: RemoteList<CfeAudit>;
}): VNode {
  const { doubts, lines, sums = [], notes } = audit;
  const title = say('Revisión del libro de CFE', "Audit of CFE's workbook");
  return (
    <>
      <Card
        title={title}
        note={say(
          'Contra sí mismo y contra el calendario, sin usar nuestras lecturas.',
          'Against itself and the calendar, without our readings.',
        )}
      >
        {doubts.length === 0 ? (
          <Notice tone="good">
            {say('Sus cifras cuadran entre sí.', 'Its figures agree with each other.')}
          </Notice>
        ) : (
          <Table
            label={title}
            rows={doubts}
            pageSize={10}
            point={({ point }) => point ?? undefined}
            columns={[
              {
                head: say('Cantidad', 'Quantity'),
                text: ({ code, point, period }) => (
                  <Two
                    under={[point && scope.pointName(point), period && periodName(period)]
                      .filter(Boolean)
                      .join(' · ')}
                  >
                    {quantityName(code)}
                  </Two>
                ),
              },
              { head: say('Qué no cuadra', 'What does not fit'), text: ({ why }) => <p>{why.message}</p> },
            ]}
          />
        )}
      </Card>
      {sums.length > 0 && (
        <Card
          title={say('Lo que valen las cantidades de CFE', "What CFE's quantities come to")}
          note={say(
            'A las tarifas del mes, antes de IVA: para revisar sus recibos.',
            "At the month's tariffs, before IVA: to check its bills.",
          )}
        >
          <LineSums sums={sums} />
          {(list ?? !audit.page?.partial) && (
            <details class="fold">
              <summary>{say('Ver cada concepto', 'See each line')}</summary>
              {list?.tools}
              <PagedLines scope={scope} lines={lines} isPart={!!audit.page?.partial} />
              {list?.pager}
            </details>
          )}
        </Card>
      )}
      <Method title={say('Lo que no se revisó', 'What was not checked')} lines={notes} />
    </>
  );
}
