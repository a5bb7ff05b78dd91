import type { VNode } from 'preact';
import { Documents } from '../billing/documents';
import { pesos } from '../language/figures';
import { tabName } from '../language/names';
import { say } from '../language/say';
import { monthText } from '../language/times';
import { Download } from '../parts/download';
import { MonthPicker } from '../parts/month-picker';
import { Card, Figures, Title } from '../parts/sections';
import { Await, Empty } from '../parts/states';
import { Lines } from '../statement/lines';
import { figureName } from './saving-columns';
import { savingFigure } from './savings-page';
import { type PortalScope, statementPath, useStatement } from './scope';

export function SocioStatementPage(scope: PortalScope): VNode {
  const { month, socio, pointName } = scope;
  const address = statementPath(scope, month);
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
      <Await query={useStatement(scope)}>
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
              {statement.lines.length > 0 ? (
                <Lines
                  key={month}
                  lines={statement.lines.toSorted(
                    (a, b) => Number(b.payer === 'socio') - Number(a.payer === 'socio'),
                  )}
                  scope={{ pointName, contract: socio }}
                />
              ) : (
                <Empty title={say('No hay nada que cobrar', 'There is nothing to charge')} />
              )}
            </Card>
          </>
        )}
      </Await>
    </>
  );
}
