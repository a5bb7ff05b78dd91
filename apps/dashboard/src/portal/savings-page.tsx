import type { VNode } from 'preact';
import type { SocioStatement } from '../api/types';
import { isZero, percent, pesos } from '../language/figures';
import { say } from '../language/say';
import { monthText, monthTitle } from '../language/times';
import { Download } from '../parts/download';
import { Card, type Figure, Figures, Title } from '../parts/sections';
import { Await } from '../parts/states';
import { Table } from '../parts/table';
import { hrefOf } from '../shell/route';
import { savingColumns, type SocioFigures } from './saving-columns';
import { SavingsChart } from './savings-chart';
import { type PortalScope, type SocioScope, statementPath, useStatement } from './scope';

export function SavingsPage(scope: PortalScope): VNode {
  const statement = useStatement(scope, scope.socio.months.at(-1));
  return (
    <>
      <Title
        text={say('Su ahorro', 'Your savings')}
        note={say(
          'Lo que habría pagado solo con CFE, menos lo que paga a CFE y al permisionario. Antes de IVA.',
          'What you would have paid CFE alone, less what you pay CFE and the permisionario. Before IVA.',
        )}
      />
      <Await query={statement}>{(latest) => <Savings scope={scope} latest={latest} />}</Await>
    </>
  );
}

/** A saving, and how much of the bill without the plant it is. */
export function savingFigure(label: string, { saving, withoutPlant }: SocioFigures): Figure {
  const share = percent(saving.replace('-', ''), withoutPlant);
  const note = saving.startsWith('-')
    ? say(`${share} más que solo con CFE`, `${share} more than with CFE alone`)
    : say(`${share} menos que solo con CFE`, `${share} less than with CFE alone`);
  return { label, value: pesos(saving), note: isZero(withoutPlant) ? undefined : note };
}

export function Savings({ scope, latest }: { scope: SocioScope; latest: SocioStatement }): VNode {
  const { month, year, allTime, history } = latest;
  const title = say('Mes a mes', 'Month by month');
  return (
    <>
      <Figures
        of={[
          savingFigure(say(`En ${monthText(month)}`, `In ${monthText(month)}`), latest),
          savingFigure(say(`En ${month.slice(0, 4)}`, `In ${month.slice(0, 4)}`), year),
          savingFigure(say('Desde el inicio', 'In all'), allTime),
        ]}
      />
      {history.length > 0 && (
        <Card title={title}>
          <SavingsChart history={history} />
          <Table
            label={title}
            rows={history.toReversed()}
            pageSize={13}
            columns={[
              {
                head: say('Mes', 'Month'),
                text: (row) => (
                  <a class="unbroken" href={hrefOf({ ...scope.route, tab: 'statement', month: row.month })}>
                    {monthTitle(row.month)}
                  </a>
                ),
              },
              ...savingColumns(),
              {
                head: say('Estado de cuenta', 'Statement'),
                figure: (row) =>
                  scope.socio.months.includes(row.month) && (
                    <Download
                      isQuiet
                      path={`${statementPath(scope, row.month)}.pdf`}
                      text="PDF"
                      of={monthText(row.month)}
                    />
                  ),
              },
            ]}
          />
        </Card>
      )}
    </>
  );
}
