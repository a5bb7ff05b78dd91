import type { VNode } from 'preact';
import { wholeMonths } from '../advice/parts';
import type { MarginAnswer } from '../api/types';
import { useQuery } from '../api/use-query';
import { Bars, stepRows, totalRow } from '../charts/bars';
import { figure, isZero, less, mwh, percent, pesos, sum } from '../language/figures';
import { tabName } from '../language/names';
import { say } from '../language/say';
import { monthText } from '../language/times';
import { Download } from '../parts/download';
import { Icon } from '../parts/icon';
import { MonthPicker, MonthStatus } from '../parts/month-picker';
import { Card, Figures, Title } from '../parts/sections';
import { Await, Empty } from '../parts/states';
import { SocioLoads } from '../portal/loads-page';
import { figureName, FIGURES, type SocioFigures } from '../portal/saving-columns';
import { savingFigure, Savings } from '../portal/savings-page';
import { statementPath, useStatement } from '../portal/scope';
import { hrefOf } from '../shell/route';
import { hasFigures, type Scope } from '../shell/scope';
import { SocioTable } from './socio-table';

export function SociosPage(given: Scope): VNode {
  const { route, directory } = given;
  const scope = { ...given, month: route.month ?? wholeMonths(given).at(-1)?.month ?? given.month };
  const summary = scope.months.find(({ month }) => month === scope.month);
  const socio = route.socio !== undefined && directory.socios.has(route.socio) ? route.socio : undefined;
  return (
    <>
      {socio && (
        <a class="row" href={hrefOf({ ...route, socio: undefined })}>
          <Icon name="left" /> {say('Todos los socios', 'All socios')}
        </a>
      )}
      <Title
        text={socio ? scope.pointName(socio) : tabName('socios')}
        note={say(
          'Lo que se pagaría solo con CFE, menos lo que se paga a CFE y al permisionario. Antes de IVA.',
          'What would be paid to CFE alone, less what is paid to CFE and the permisionario. Before IVA.',
        )}
      >
        <MonthStatus of={summary} />
        <MonthPicker {...scope} />
      </Title>
      {directory.socios.size === 0 ? (
        <Empty title={say('Este contrato no tiene socios', 'This contract has no socios')} />
      ) : !summary || !hasFigures(summary) ? (
        <Empty
          title={say(
            `Aún no hay cifras de ${monthText(scope.month)}`,
            `There are no figures for ${monthText(scope.month)} yet`,
          )}
        />
      ) : socio ? (
        <OneSocio key={socio} scope={scope} id={socio} />
      ) : (
        <AllSocios {...scope} />
      )}
    </>
  );
}

function AllSocios(scope: Scope): VNode {
  return (
    <Await query={useQuery<MarginAnswer>(`${scope.path}/months/${scope.month}/margin`)}>
      {(answer) => {
        const socios = Object.values(answer.socios);
        const all = Object.fromEntries(
          FIGURES.map((name) => [name, sum(socios.map((each) => each[name]))]),
        ) as SocioFigures;
        const losing = socios.filter(({ saving }) => saving.startsWith('-')).length;
        return (
          <>
            <Figures
              of={[
                savingFigure(say('Ahorro de los socios', "The socios' saving"), all),
                {
                  label: say('Margen del permisionario', "The permisionario's margin"),
                  value: pesos(answer.margin),
                  note: `${percent(answer.margin, answer.income.total)} ${say('de sus ingresos', 'of its income')}`,
                },
                {
                  label: say('Energía a los socios', 'Energy to the socios'),
                  value: mwh(sum(socios.map((each) => each.transportedKwh))),
                  unit: 'MWh',
                },
                {
                  label: say('Socios que pagan de más', 'Socios that lose'),
                  value: figure(losing),
                  unit: `${say('de', 'of')} ${figure(socios.length)}`,
                },
              ]}
            />
            <div class="halves">
              <SavingSteps {...all} />
              <MarginSteps {...answer} />
            </div>
            <SocioTable scope={scope} socios={answer.socios} isDrawn />
          </>
        );
      }}
    </Await>
  );
}

const paid = (amount: string): string => less('0', amount);

function SavingSteps(all: SocioFigures): VNode {
  const title = say('De dónde sale el ahorro', 'Where the saving comes from');
  const steps = (['normalSupply', 'charged'] as const).map((name) => ({
    label: figureName(name),
    amount: paid(all[name]),
  }));
  return (
    <Card title={title} note={say('De todos los socios juntos.', 'Of all the socios together.')}>
      <Bars
        label={title}
        rows={[
          totalRow(figureName('withoutPlant'), all.withoutPlant),
          ...stepRows(all.withoutPlant, steps, 'income'),
          totalRow(figureName('saving'), all.saving),
        ]}
      />
    </Card>
  );
}

function MarginSteps({ income, costs, margin }: MarginAnswer): VNode {
  const title = say('De dónde sale el margen', 'Where the margin comes from');
  const steps = [
    { label: say('Energía a los socios', 'Energy to the socios'), amount: income.socioEnergy },
    { label: say('Porteo trasladado', 'Wheeling passed through'), amount: income.socioWheeling },
    { label: say('Ventas a CFE', 'Sales to CFE'), amount: income.sales },
    { label: say('Porteo', 'Wheeling'), amount: paid(costs.wheeling) },
    { label: say('Carga local', 'Local load'), amount: paid(costs.localSupply) },
    { label: say('Otros cargos', 'Other charges'), amount: paid(costs.other) },
  ].filter(({ amount }) => !isZero(amount));
  return (
    <Card title={title} note={say('Sin los costos propios de la central.', "Without the plant's own costs.")}>
      <Bars
        label={title}
        rows={[...stepRows('0', steps, 'income'), totalRow(say('Margen', 'Margin'), margin)]}
      />
    </Card>
  );
}

function OneSocio({ scope: whole, id }: { scope: Scope; id: string }): VNode {
  const scope = { ...whole, socio: { id, months: wholeMonths(whole).map(({ month }) => month) } };
  const of = `${scope.pointName(id)}, ${monthText(scope.month)}`;
  return (
    <Await query={useStatement(scope)}>
      {(statement) => (
        <>
          <div class="row">
            {['pdf', 'xlsx'].map((format) => (
              <Download
                key={format}
                path={`${statementPath(scope, scope.month)}.${format}`}
                text={format.toUpperCase()}
                of={of}
              />
            ))}
          </div>
          <Savings scope={scope} latest={statement} />
          <SocioLoads {...scope} />
        </>
      )}
    </Await>
  );
}
