import type { VNode } from 'preact';
import type {
  MarginAnswer,
  MonthSummary,
  StatementSums,
  StatementVersions,
  StatementView,
} from '../api/types';
import { useQuery } from '../api/use-query';
import { DocumentList } from '../billing/document-list';
import { Documents } from '../billing/documents';
import { SettleButtons } from '../billing/settle';
import { findingText } from '../duties/finding-text';
import { pesos, sum } from '../language/figures';
import { findingName, tabName } from '../language/names';
import { counted, say } from '../language/say';
import { dateText, monthText, timeText } from '../language/times';
import { Download } from '../parts/download';
import { grouped } from '../parts/grouped';
import { MonthPicker, MonthStatus } from '../parts/month-picker';
import { useRemoteList } from '../parts/remote-list';
import { Card, Figures, Title } from '../parts/sections';
import { Await, Empty, Notice, ServiceWords } from '../parts/states';
import { hrefOf } from '../shell/route';
import type { Scope } from '../shell/scope';
import { SocioTable } from '../socios/socio-table';
import { Changes } from './changes';
import { LineSums, PagedLines, payersName } from './paged-lines';
import { Versions } from './versions';

const FINDINGS_SHOWN = 3;

export function StatementPage(scope: Scope): VNode {
  const { path, month, months, contract } = scope;
  const summary = months.find((each) => each.month === month);
  const address = `${path}/months/${month}/statement`;
  const list = useRemoteList<StatementView>(address, { pageSize: 20 });
  const statement = list.query;
  const versions = useQuery<StatementVersions>(`${address}/versions`).data;
  const closable = summary?.status === 'complete' && contract.openMonths[0] === month;
  const of = `${tabName('statement')}, ${monthText(month)}`;
  const files = (
    <>
      <Download path={`${address}.pdf`} text="PDF" of={of} />
      <Download path={`${address}.xlsx`} text="XLSX" of={of} />
    </>
  );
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
            {!view.page!.partial && view.socios && <SocioTable scope={scope} socios={view.socios} />}
            {view.page!.partial && (
              <Card
                title={say('Resumen por concepto', 'Summary by line')}
                note={say('De todo el contrato, antes de IVA.', 'Of the whole contract, before IVA.')}
                controls={files}
              >
                <LineSums sums={view.sums!.whole.lines} />
              </Card>
            )}
            <Card
              title={say('Conceptos', 'Lines')}
              note={say(
                'Antes de IVA. Abra cualquiera para ver su cláusula, su fórmula y sus datos.',
                'Before IVA. Open any line for its clause, formula and inputs.',
              )}
              controls={!view.page!.partial && files}
            >
              {list.tools}
              {list.isFiltered && view.page!.total > 0 && <MatchingTotals sums={view.sums!.matching.lines} />}
              {view.lines.length > 0 ? (
                <PagedLines key={month} lines={view.lines} isPart={view.page!.partial} scope={scope} />
              ) : view.page!.total > 0 || !list.isFiltered ? (
                <Empty title={say('No hay nada que cobrar', 'There is nothing to charge')} />
              ) : null}
              {list.pager}
            </Card>
            {view.page!.partial && scope.directory.socios.size > 0 && <AllSocios {...scope} />}
            {view.status === 'closed' &&
              (view.page!.partial ? (
                <DocumentList scope={scope} ofMonth={month} />
              ) : (
                <Card title={say('Facturas y ajustes', 'Invoices and adjustments')}>
                  <Documents scope={scope} documents={[...view.invoices, ...view.adjustments]} areIssued />
                </Card>
              ))}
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

/** A page of the statement has only the socios of its loads. */
function AllSocios(scope: Scope): VNode {
  const query = useQuery<MarginAnswer>(`${scope.path}/months/${scope.month}/margin`);
  return <Await query={query}>{({ socios }) => <SocioTable scope={scope} socios={socios} />}</Await>;
}

function MatchingTotals({ sums }: { sums: StatementSums['lines'] }): VNode {
  return (
    <dl class="facts padded">
      {[...grouped(sums, ({ payer }) => payer)].map(([payer, own]) => (
        <div key={payer}>
          <dt>{payersName(payer)}</dt>
          <dd>{pesos(sum(own.map(({ amount }) => amount)))}</dd>
        </div>
      ))}
    </dl>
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
    permisionario: payersName('permisionario'),
    suministrador: payersName('suministrador'),
    loads: payersName('load'),
    socios: payersName('socio'),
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
  const { provisional, status, month } = statement;
  // The month's, since a page of the statement has only those of its loads.
  const { findings = [], omitted } = scope.months.find((each) => each.month === month) ?? {};
  const unseen = Math.max(findings.length - FINDINGS_SHOWN, 0) + (omitted?.findings ?? 0);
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
      {findings.slice(0, FINDINGS_SHOWN).map((finding, place) => (
        <Notice key={place} tone="warn">
          <strong>
            {findingName(finding.code)}
            {finding.point && `: ${scope.pointName(finding.point)}`}.
          </strong>{' '}
          {findingText(finding)}
        </Notice>
      ))}
      {unseen > 0 && (
        <Notice tone="warn">
          <a href={hrefOf({ contract: scope.contract.id, tab: 'duties', month })}>
            {say(`Y ${counted(unseen, 'hallazgo')} más`, `And ${counted(unseen, 'more finding')}`)}
          </a>
        </Notice>
      )}
    </>
  );
}
