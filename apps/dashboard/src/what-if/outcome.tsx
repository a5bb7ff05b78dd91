import type { VNode } from 'preact';
import { partyOf } from '@porteo/messages';
import type { WhatIf } from '../api/types';
import { figure, isZero, less, pesos, signedPesos } from '../language/figures';
import { lineName } from '../language/names';
import { say } from '../language/say';
import { shortMonth } from '../language/times';
import { usePartyName } from '../parts/party-name';
import { Card } from '../parts/sections';
import { Empty, Notice, ServiceWords } from '../parts/states';
import { Table, Two } from '../parts/table';

interface OutcomeProps {
  outcome: WhatIf;
  pointName: (point: string) => string;
}

export function PartyOutcomes({ outcome }: Pick<OutcomeProps, 'outcome'>): VNode {
  const partyName = usePartyName();
  // With the bank's value, or a sale would show as pure gain.
  const changed = outcome.parties
    .map((party) => ({ ...party, net: party.differenceWithBank ?? party.difference }))
    .filter(({ difference, net }) => !isZero(difference) || !isZero(net));
  const movesBank = changed.some(({ difference, net }) => difference !== net);
  if (changed.length === 0)
    return <Empty title={say('Nadie pagaría más ni menos', 'Nobody would pay more or less')} />;
  return (
    <Table
      label={say('Por parte', 'By party')}
      rows={changed}
      pageSize={12}
      point={({ party }) => party}
      columns={[
        { head: say('Parte', 'Party'), text: ({ party }) => partyName(party) },
        { head: say('Costo neto actual', 'Net cost now'), figure: ({ before }) => pesos(before) },
        { head: say('Con el cambio', 'With the change'), figure: ({ after }) => pesos(after) },
        ...(movesBank
          ? [
              {
                head: say('Por el valor del banco', "By the bank's value"),
                figure: ({ difference, net }: (typeof changed)[number]) => signedPesos(less(net, difference)),
              },
            ]
          : []),
        {
          head: say('Diferencia', 'Difference'),
          figure: ({ net }) => (
            <Two
              under={
                !isZero(net) &&
                (net.startsWith('-') ? say('a su favor', 'better off') : say('en su contra', 'worse off'))
              }
            >
              <strong>{signedPesos(net)}</strong>
            </Two>
          ),
        },
      ]}
    />
  );
}

export function bankText({ bankKwh }: WhatIf): string {
  const [before, after] = [figure(bankKwh.before, 0), figure(bankKwh.after, 0)];
  return before === after
    ? say('El saldo del banco no cambia.', "The bank's balance is the same.")
    : say(`El banco pasa de ${before} a ${after} kWh.`, `The bank goes from ${before} to ${after} kWh.`);
}

export function Outcome({ outcome, pointName }: OutcomeProps): VNode {
  const partyName = usePartyName();
  const { months, lines, notes } = outcome;
  if (!months[0])
    return (
      <Empty
        title={say(
          'El cambio empieza después del último mes completo',
          'The change begins after the last complete month',
        )}
      />
    );
  const span = `${shortMonth(months[0])} – ${shortMonth(months.at(-1)!)}`;
  const title = say('Conceptos que cambian', 'Lines that change');
  return (
    <>
      {notes.length > 0 && (
        <Notice tone="warn">
          <ServiceWords lines={notes} />
        </Notice>
      )}
      <Card
        title={say('Resultado por parte', 'Outcome by party')}
        note={`${span}, ${say('antes de IVA', 'before IVA')}. ${bankText(outcome)}`}
      >
        <PartyOutcomes outcome={outcome} />
      </Card>
      {lines.length > 0 && (
        <Card title={title}>
          <Table
            label={title}
            rows={lines}
            point={({ point, socio }) => point ?? socio}
            search={({ code, month }) => `${lineName(code)} ${shortMonth(month)}`}
            pageSize={20}
            columns={[
              { head: say('Mes', 'Month'), text: ({ month }) => shortMonth(month) },
              {
                head: say('Concepto', 'Line'),
                text: ({ code, point, payer }) => (
                  <Two under={point && payer !== 'load' && pointName(point)}>{lineName(code)}</Two>
                ),
              },
              { head: say('Paga', 'Payer'), text: (line) => partyName(partyOf(line)) },
              { head: say('Actual', 'Now'), figure: (line) => pesos(line.before) },
              { head: say('Con el cambio', 'With the change'), figure: (line) => pesos(line.after) },
              {
                head: say('Diferencia', 'Difference'),
                figure: (line) => <strong>{signedPesos(less(line.after, line.before))}</strong>,
              },
            ]}
          />
        </Card>
      )}
    </>
  );
}
