import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Method } from '../advice/parts';
import type { QuantitiesReconciled } from '../api/types';
import { Bar, colourOfChange } from '../charts/bars';
import { rangeOf } from '../charts/scale';
import { figure, isZero, less, NONE, pesos, signed, signedPesos } from '../language/figures';
import { lineName, namesIn, periodName } from '../language/names';
import { capitalized, counted, say } from '../language/say';
import { Card, Figures } from '../parts/sections';
import { Notice } from '../parts/states';
import { Table, Two } from '../parts/table';
import type { Scope } from '../shell/scope';
import { DisputeLetter } from './dispute-letter';

type Cause = QuantitiesReconciled['causes'][number];

const NAMES_SHOWN = 3;

export const quantityName = namesIn('cfeQuantity');
const causeName = namesIn('cfeCause');

/** CFE's kWh and kW against ours. */
export function Quantities({ scope, result }: { scope: Scope; result: QuantitiesReconciled }): VNode {
  const { causes, discrepancies, draft, assumed } = result;
  return (
    <>
      {causes.length === 0 ? (
        <Notice tone="good">
          <strong>{say('Coincide con el nuestro.', 'It agrees with ours.')}</strong>{' '}
          {say(
            'Ninguna cantidad difiere más que el redondeo de CFE.',
            "No quantity differs by more than CFE's rounding.",
          )}
        </Notice>
      ) : (
        <>
          <Figures
            of={[
              {
                label: result.pesos.startsWith('-')
                  ? say('Con las cifras de CFE se paga de menos', "CFE's figures undercharge by")
                  : say('Con las cifras de CFE se paga de más', "CFE's figures overcharge by"),
                value: pesos(result.pesos.replace('-', '')),
                note: say(
                  'El permisionario y sus cargas, antes de IVA',
                  'The permisionario and its loads, before IVA',
                ),
              },
              { label: say('Causas probables', 'Likely causes'), value: figure(causes.length) },
              {
                label: say('Cantidades que difieren', 'Quantities that differ'),
                value: figure(discrepancies.length),
              },
            ]}
          />
          <Causes scope={scope} result={result} />
        </>
      )}
      <SideBySide totals={result.totals} />
      {draft && <DisputeLetter scope={scope} text={draft} month={result.months[0]!} />}
      <Method
        isOpen
        title={say('Lo que se supuso o no se comparó', 'What was assumed, or not compared')}
        lines={assumed}
      />
    </>
  );
}

function SideBySide({ totals }: Pick<QuantitiesReconciled, 'totals'>): VNode {
  const range = rangeOf(totals.flatMap(({ ours, theirs }) => [ours, theirs]));
  const title = say('El mes, lado a lado', 'The month, side by side');
  return (
    <Card
      title={title}
      note={say(
        'Unos pocos kWh de diferencia son el redondeo de CFE.',
        "A few kWh of difference are CFE's rounding.",
      )}
      controls={
        <p class="legend bare">
          <span>
            <i class="swatch wheeled" /> {say('Nuestra', 'Ours')}
          </span>
          <span>
            <i class="swatch faltante" /> {say('De CFE', "CFE's")}
          </span>
        </p>
      }
    >
      <Table
        label={title}
        rows={totals}
        columns={[
          { head: say('Cantidad', 'Quantity'), text: ({ code }) => quantityName(code) },
          {
            head: '',
            text: ({ ours, theirs }) => (
              <>
                <Bar range={range} to={ours} colour="wheeled" />
                <Bar range={range} to={theirs} colour="faltante" />
              </>
            ),
          },
          { head: say('Nuestra', 'Ours'), figure: ({ ours }) => figure(ours) },
          { head: say('De CFE', "CFE's"), figure: ({ theirs }) => figure(theirs) },
          {
            head: say('Diferencia', 'Difference'),
            figure: ({ ours, theirs }) =>
              ours === theirs ? NONE : <strong>{signed(less(theirs, ours))}</strong>,
          },
        ]}
      />
    </Card>
  );
}

function Causes({
  scope,
  result: { causes, discrepancies },
}: {
  scope: Scope;
  result: QuantitiesReconciled;
}): VNode {
  const [chosen, setChosen] = useState<number>();
  const range = rangeOf(causes.map((cause) => cause.pesos));
  const titles = {
    causes: say('Causas probables', 'Likely causes'),
    rows: say('Cantidades que difieren', 'Quantities that differ'),
  };
  const partsOf = ({ lines, bankPesos }: Cause): string =>
    [
      ...lines.map(({ code, amount }) => `${lineName(code)} ${signedPesos(amount)}`),
      ...(isZero(bankPesos)
        ? []
        : [`${say('Valor del banco', "The bank's value")} ${signedPesos(bankPesos)}`]),
    ].join(' · ');
  return (
    <>
      <Card
        title={titles.causes}
        note={say(
          'La más cara primero. Se infieren de los totales del mes.',
          "The dearest first. They are inferred from the month's totals.",
        )}
      >
        <Table
          label={titles.causes}
          rows={causes}
          pageSize={8}
          search={({ message, points }) => `${message} ${points.map(scope.pointName).join(' ')}`}
          isMarked={({ number }) => number === chosen}
          columns={[
            {
              head: say('Causa', 'Cause'),
              text: (cause) => (
                <>
                  <strong>
                    {cause.number}. {capitalized(causeName(cause.kind))}
                    {cause.points.length > 0 &&
                      cause.points.length <= NAMES_SHOWN &&
                      `: ${cause.points.map(scope.pointName).join(', ')}`}
                  </strong>
                  <p class="plain-weight">
                    {cause.message} {cause.explanation?.message}
                  </p>
                  <span class="under">{partsOf(cause)}</span>
                </>
              ),
            },
            {
              head: '',
              text: (cause) => (
                <Bar range={range} to={cause.pesos} colour={colourOfChange(cause.pesos, 'cost')} />
              ),
            },
            {
              head: say('Cuesta', 'Costs'),
              figure: ({ number, pesos: amount }) => {
                const count = discrepancies.filter(({ causeNumber }) => causeNumber === number).length;
                const rows = count > 0 && (
                  <button
                    class="link"
                    aria-pressed={number === chosen}
                    onClick={() => setChosen(number === chosen ? undefined : number)}
                  >
                    {say(counted(count, 'cantidad', 'cantidades'), counted(count, 'quantity', 'quantities'))}
                  </button>
                );
                return (
                  <Two under={rows}>
                    <strong>{signedPesos(amount)}</strong>
                  </Two>
                );
              },
            },
          ]}
        />
      </Card>
      {discrepancies.length > 0 && (
        <Card
          title={chosen ? `${titles.rows}: ${say('causa', 'cause')} ${chosen}` : titles.rows}
          controls={
            chosen && <button onClick={() => setChosen(undefined)}>{say('Ver todas', 'Show all')}</button>
          }
        >
          <Table
            key={chosen}
            label={titles.rows}
            rows={discrepancies.filter(({ causeNumber }) => causeNumber === (chosen ?? causeNumber))}
            pageSize={15}
            point={({ point }) => point ?? undefined}
            columns={[
              {
                head: say('Punto', 'Point'),
                text: ({ point }) =>
                  point ? scope.pointName(point) : say('Todo el contrato', 'The whole contract'),
              },
              {
                head: say('Cantidad', 'Quantity'),
                text: ({ code, period }) => <Two under={periodName(period)}>{quantityName(code)}</Two>,
              },
              { head: say('Nuestra', 'Ours'), figure: ({ ours }) => figure(ours) },
              { head: say('De CFE', "CFE's"), figure: ({ theirs }) => figure(theirs) },
              {
                head: say('Diferencia', 'Difference'),
                figure: ({ difference }) => <strong>{signed(difference)}</strong>,
              },
              { head: say('Causa', 'Cause'), figure: ({ causeNumber }) => causeNumber },
            ]}
          />
        </Card>
      )}
    </>
  );
}
