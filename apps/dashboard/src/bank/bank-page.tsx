import type { VNode } from 'preact';
import type { BankAnswer, ProvisionalBank } from '../api/types';
import { useQuery } from '../api/use-query';
import { figure, isZero, NONE, pesos, sum, wholeKwh } from '../language/figures';
import { periodName, tabName } from '../language/names';
import { say } from '../language/say';
import { monthText, monthTitle, timeText } from '../language/times';
import { Card, Figures, Title } from '../parts/sections';
import { Await, Empty, Notice, ServiceWords } from '../parts/states';
import { type Column, Table, Two } from '../parts/table';
import type { Scope } from '../shell/scope';
import { History } from './history';
import { kwhIn, periodsIn } from './lots';

export function BankPage(scope: Scope): VNode {
  const bank = useQuery<BankAnswer>(`${scope.path}/bank?innerLimit=0`);
  return (
    <>
      <Title
        text={tabName('bank')}
        note={say(
          'El sobrante guardado, que compensa faltantes o se vende',
          'The sobrante that is kept, to compensate faltantes or be sold',
        )}
      />
      <Await query={bank}>
        {(answer) => (
          <>
            {answer.blocked && !answer.failure && (
              <Notice tone="warn">
                {say(
                  `El saldo se detiene antes de ${monthText(answer.blocked.month)}, que no se puede calcular.`,
                  `The balance stops before ${monthText(answer.blocked.month)}, which cannot be computed.`,
                )}
                <ServiceWords lines={answer.blocked.reasons} />
              </Notice>
            )}
            <Balance {...answer} />
            {answer.provisional && (
              <div class="columns">
                <Lots {...answer.provisional} />
                <YearEnd {...answer.provisional} />
              </div>
            )}
          </>
        )}
      </Await>
      <History {...scope} />
    </>
  );
}

function Balance({ closed, provisional, timeZone }: BankAnswer): VNode {
  const owedKwh = sum(Object.values((provisional ?? closed).owedKwh));
  return (
    <Figures
      of={[
        {
          label: say('Saldo provisional', 'Provisional balance'),
          ...(provisional
            ? {
                value: figure(provisional.totalKwh, 0),
                unit: 'kWh',
                note: `${say('Al', 'As of')} ${timeText(provisional.until, timeZone)}`,
              }
            : { value: NONE }),
        },
        {
          label: say('Valor', 'Value'),
          value: pesos(provisional?.value),
          note: say('Al cargo por energía de cada lote', "At each lot's energy charge"),
        },
        {
          label: say('Saldo al último cierre', 'Balance at the last close'),
          value: figure(closed.totalKwh, 0),
          unit: 'kWh',
          note: closed.month ? monthTitle(closed.month) : say('Ningún mes cerrado', 'No month is closed'),
        },
        ...(isZero(owedKwh)
          ? []
          : [
              {
                label: say('Por devolver en especie', 'Owed in kind'),
                value: figure(owedKwh, 0),
                unit: 'kWh',
              },
            ]),
      ]}
    />
  );
}

function Lots({ lots, totalKwh, value }: ProvisionalBank): VNode {
  const title = say('Lotes por mes y periodo', 'Lots by month and period');
  const rows = [...new Set(lots.map(({ month }) => month))].map((month) =>
    lots.filter((lot) => lot.month === month),
  );
  const valueOf = (own: typeof lots): string =>
    own.some((lot) => lot.value === null) ? NONE : pesos(sum(own.map((lot) => lot.value!)));
  return (
    <Card
      title={title}
      note={say('En kWh, según el mes en que se depositaron.', 'In kWh, by the month of their deposit.')}
    >
      {rows.length === 0 ? (
        <Empty title={say('El banco está vacío', 'The bank is empty')} />
      ) : (
        <Table
          label={title}
          rows={rows}
          columns={[
            {
              head: say('Mes', 'Month'),
              text: ([first]) => (
                <Two under={first!.carried && say('Traspasado: no se vende', 'Carried over: never sold')}>
                  <span class="unbroken">{monthTitle(first!.month)}</span>
                </Two>
              ),
              foot: 'Total',
            },
            ...periodsIn(lots).map((period): Column<typeof lots> => ({
              head: periodName(period),
              figure: (own) => wholeKwh(kwhIn(own, period)),
              foot: wholeKwh(kwhIn(lots, period)),
            })),
            { head: 'Total', figure: (own) => wholeKwh(kwhIn(own)), foot: wholeKwh(totalKwh) },
            { head: say('Valor', 'Value'), figure: valueOf, foot: pesos(value) },
          ]}
        />
      )}
    </Card>
  );
}

function YearEnd({ yearEnd, assumedPrices }: ProvisionalBank): VNode {
  const kwh = (value: string): string => `${figure(value, 0)} kWh`;
  const rows = [
    [
      say('Se traspasa', 'Carried over'),
      kwh(yearEnd.carriedKwh),
      `${say('Hasta', 'Up to')} ${kwh(yearEnd.allowanceKwh)}`,
    ],
    [say('Se vende', 'Sold'), kwh(yearEnd.soldKwh), ''],
    [
      say('Importe de la venta', 'The sale brings'),
      pesos(yearEnd.saleValue),
      say('Al 85 % del CTCP', 'At 85 % of the CTCP'),
    ],
    [
      say('Caduca', 'Lapses'),
      kwh(yearEnd.lapsedKwh),
      say('Traspasado y sin usar', 'Carried over and unused'),
    ],
  ];
  const yearKwh = kwh(yearEnd.expectedDeliveredKwh);
  const pace =
    yearEnd.assumption === 'mean-so-far'
      ? say('al ritmo medio que lleva', 'at its mean so far')
      : say('a plena capacidad', 'at full capacity');
  return (
    <Card
      title={say('Al fin del año del banco', "At the bank year's end")}
      note={say(
        `En ${monthText(yearEnd.month)}, si el saldo no cambia y la central genera ${pace}: ${yearKwh} en el año.`,
        `In ${monthText(yearEnd.month)}, if the balance stays as it is and the plant generates ${pace}: ${yearKwh} in the year.`,
      )}
    >
      <dl class="pairs">
        {rows.map(([label, value, note]) => (
          <div key={label}>
            <dt>
              <Two under={note}>{label}</Two>
            </dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      {assumedPrices.length > 0 && (
        <details class="padded small">
          <summary>{say('Usa precios aún no publicados', 'It rests on prices not yet published')}</summary>
          <ServiceWords lines={assumedPrices} />
        </details>
      )}
    </Card>
  );
}
