import type { VNode } from 'preact';
import type { MonthSummary, StatementVersions, StatementView } from '../api/types';
import { useQuery } from '../api/use-query';
import { Documents } from '../billing/documents';
import { SettleButtons } from '../billing/settle';
import { findingText } from '../duties/finding-text';
import { pesos } from '../language/figures';
import { findingName, tabName } from '../language/names';
import { say } from '../language/say';
import { dateText, monthText, timeText } from '../language/times';
import { Download } from '../parts/download';
import { MonthPicker, MonthStatus } from '../parts/month-picker';
import { Card, Figures, Title } from '../parts/sections';
import { Await, Empty, Notice, ServiceWords } from '../parts/states';
import type { Scope } from '../shell/scope';
import { Changes } from './changes';
import { Lines } from './lines';
import { Socios } from './socios';
import { Versions } from './versions';

export function StatementPage(scope: Scope): VNode {
  const { path, month, months, contract } = scope;
  const summary = months.find((each) => each.month === month);
  const address = `${path}/months/${month}/statement`;
  const statement = useQuery<StatementView>(address);
  const versions = useQuery<StatementVersions>(`${address}/versions`).data;
  const closable = summary?.status === 'complete' && contract.openMonths[0] === month;
  const of = `${tabName('statement')}, ${monthText(month)}`;
  return (
    <>
      <Title text={tabName('statement')} note={statement.data && subtitleOf(statement.data)}>
        <MonthStatus of={summary} />
        <MonthPicker {...scope} />
        <SettleButtons scope={scope} month={closable ? month : undefined} />
      </Title>
      <Await query={statement}>
        {(view) => (
          <>
            <Remarks scope={scope} statement={view} pending={versions?.pending ?? []} />
            {summary?.totals && <Totals {...summary.totals} />}
            {view.socios && <Socios scope={scope} socios={view.socios} />}
            <Card
              title={say('Conceptos', 'Lines')}
              note={say(
                'Antes de IVA. Abra cualquiera para ver su cláusula, su fórmula y sus datos.',
                'Before IVA. Open any line for its clause, formula and inputs.',
              )}
              controls={
                <>
                  <Download path={`${address}.pdf`} text="PDF" of={of} />
                  <Download path={`${address}.xlsx`} text="XLSX" of={of} />
                </>
              }
            >
              {view.lines.length > 0 ? (
                <Lines key={month} lines={view.lines} scope={scope} />
              ) : (
                <Empty title={say('No hay nada que cobrar', 'There is nothing to charge')} />
              )}
            </Card>
            {view.status === 'closed' && (
              <Card title={say('Facturas y ajustes', 'Invoices and adjustments')}>
                <Documents scope={scope} documents={[...view.invoices, ...view.adjustments]} areIssued />
              </Card>
            )}
            {versions && versions.versions.length > 1 && (
              <Versions
                key={`${month} ${versions.versions.length}`}
                scope={scope}
                versions={versions.versions}
              />
            )}
          </>
        )}
      </Await>
    </>
  );
}

function subtitleOf({ status, version, statementDueDate }: StatementView): string {
  const due = dateText(statementDueDate);
  return status === 'closed'
    ? say(`Versión ${version}`, `Version ${version}`)
    : say(`Preliminar · fecha límite de entrega: ${due}`, `Preview · due by ${due}`);
}

function Totals(totals: NonNullable<MonthSummary['totals']>): VNode {
  const labels = {
    permisionario: say('Paga el permisionario', 'The permisionario pays'),
    suministrador: say('Paga el suministrador', 'The suministrador pays'),
    loads: say('Pagan las cargas', 'The loads pay'),
    socios: say('Pagan los socios', 'The socios pay'),
  };
  return (
    <Figures
      of={(Object.keys(labels) as (keyof typeof labels)[]).flatMap((party) => {
        const paid = totals[party];
        if (!paid) return [];
        return {
          label: labels[party],
          value: pesos(paid.total),
          note: `${pesos(paid.subtotal)} + IVA ${pesos(paid.vat)}`,
        };
      })}
    />
  );
}

function Remarks({
  scope,
  statement,
  pending,
}: {
  scope: Scope;
  statement: StatementView;
  pending: StatementVersions['pending'];
}): VNode {
  const { provisional, findings, status, month } = statement;
  const until = provisional && timeText(provisional.until, scope.contract.timeZone);
  const [first] = scope.contract.openMonths;
  return (
    <>
      {pending.length > 0 && (
        <Notice tone="warn">
          <strong>
            {say(
              'Los datos de este mes cambiaron después de liquidarlo.',
              "This month's inputs have changed since it was settled.",
            )}
          </strong>
          <Changes of={pending} />
        </Notice>
      )}
      {provisional?.complete === false && (
        <Notice tone="info">
          {say(
            `Cifras provisionales, con lecturas hasta el ${until}.`,
            `Provisional figures, with readings up to ${until}.`,
          )}
        </Notice>
      )}
      {provisional && provisional.assumedPrices.length > 0 && (
        <Notice tone="info">
          <details>
            <summary>
              {say(
                'Usa precios aún no publicados; no puede cerrarse sin ellos.',
                'It rests on prices not yet published, and cannot be closed without them.',
              )}
            </summary>
            <ServiceWords lines={provisional.assumedPrices} />
          </details>
        </Notice>
      )}
      {status === 'preview' && !provisional && first && first < month && (
        <Notice tone="info">
          {say(
            `Los meses se cierran en orden: antes va ${monthText(first)}.`,
            `Months close in order: ${monthText(first)} comes first.`,
          )}
        </Notice>
      )}
      {findings.map((finding, place) => (
        <Notice key={place} tone="warn">
          <strong>
            {findingName(finding.code)}
            {finding.point && `: ${scope.pointName(finding.point)}`}.
          </strong>{' '}
          {findingText(finding)}
        </Notice>
      ))}
    </>
  );
}
