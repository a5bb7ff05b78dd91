import type { VNode } from 'preact';
import type { SocioStatement } from '../api/types';
import { Documents } from '../billing/documents';
import { pesos } from '../language/figures';
import { tabName } from '../language/names';
import { say } from '../language/say';
import { monthText } from '../language/times';
import { Download } from '../parts/download';
import { MonthPicker } from '../parts/month-picker';
import { useRemoteList } from '../parts/remote-list';
import { Card, Figures, Title } from '../parts/sections';
import { Await, Empty } from '../parts/states';
import { PagedLines } from '../statement/paged-lines';
import { figureName } from './saving-columns';
import { savingFigure } from './savings-page';
import { type PortalScope, statementPath } from './scope';

export function SocioStatementPage(scope: PortalScope): VNode {
  const { month, socio, pointName } = scope;
  const address = statementPath(scope, month);
  const list = useRemoteList<SocioStatement>(address, { pageSize: 20, isOfOneSocio: true });
  const of = `${tabName('statement')}, ${monthText(month)}`;
  return (
    <>
      <Title
        text={tabName('statement')}
        note={say('Con sus ajustes, antes de IVA.', 'As adjusted, before IVA.')}
      >
        <MonthPicker {...scope} />
        <Download path={`${address}.pdf`} text="PDF" of={of} />
        <Download path={`${address}.xlsx`} text="XLSX" of={of} />
      </Title>
      <Await query={list.query}>
        {(statement) => (
          <>
            <Figures
              of={[
                ...(['withoutPlant', 'normalSupply', 'charged'] as const).map((name) => ({
                  label: figureName(name),
                  value: pesos(statement[name]),
                })),
                savingFigure(figureName('saving'), statement),
              ]}
            />
            <Card title={say('Facturas y ajustes', 'Invoices and adjustments')}>
              <Documents
                inPortal
                scope={scope}
                documents={[...statement.invoices, ...statement.adjustments]}
                areIssued
              />
            </Card>
            <Card
              title={say('Conceptos', 'Lines')}
              note={say(
                'Abra cualquiera para ver su fórmula y sus datos.',
                'Open any line for its formula and inputs.',
              )}
            >
              {list.tools}{' '}
              {statement.lines.length > 0 ? (
                <PagedLines
                  isPart={statement.page!.partial}
                  key={month}
                  lines={statement.lines.toSorted(
                    (a, b) => Number(b.payer === 'socio') - Number(a.payer === 'socio'),
                  )}
                  scope={{ pointName, contract: socio }}
                />
              ) : (
                !list.isFiltered && (
                  <Empty title={say('No hay nada que cobrar', 'There is nothing to charge')} />
                )
              )}
              {list.pager}
            </Card>
          </>
        )}
      </Await>
    </>
  );
}
