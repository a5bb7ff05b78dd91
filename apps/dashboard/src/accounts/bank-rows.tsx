import type { VNode } from 'preact';
import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import type { ImportedStatementAnswer } from '../api/types';
import { isZero, NONE, pesos } from '../language/figures';
import { naming } from '../language/names';
import { counted, say } from '../language/say';
import { dateText } from '../language/times';
import { Select } from '../parts/fields';
import { Picker } from '../parts/load-picker';
import { usePartyName } from '../parts/party-name';
import { Card, Figures } from '../parts/sections';
import { Badge, type Tone } from '../parts/states';
import { Table, Two } from '../parts/table';
import type { Scope } from '../shell/scope';
import { payerChoices } from './deposit';
import { AppliedParts } from './payments';

type Row = ImportedStatementAnswer['rows'][number];

/** What needs a person comes first. */
const TONES: Record<Row['outcome'], Tone> = { listed: 'warn', new: 'good', repeat: 'info', charge: 'plain' };
const OUTCOMES = Object.keys(TONES) as Row['outcome'][];

function outcomeName(outcome: Row['outcome'], isStored: boolean): string {
  return naming<Row['outcome']>({
    listed: ['Sin asignar', 'Not assigned'],
    new: isStored ? ['Registrado', 'Recorded'] : ['Por registrar', 'To record'],
    repeat: ['Ya registrado', 'Already on file'],
    charge: ['Cargo: no se registra', 'A charge: not recorded'],
  })(outcome);
}

export function BankTotals({
  totals,
  isStored,
}: Pick<ImportedStatementAnswer, 'totals'> & { isStored: boolean }): VNode {
  return (
    <Figures
      of={(['new', 'listed', 'repeat', 'charge'] as const).map((outcome) => ({
        label: outcomeName(outcome, isStored),
        value: pesos(totals[outcome].amount),
        note: counted(totals[outcome].rows, say('fila', 'row')),
      }))}
    />
  );
}

interface BankRowsProps {
  scope: Scope;
  rows: Row[];
  isStored: boolean;
  isLocked: boolean;
  assigned: Record<number, string>;
  onAssign: (row: number, payer: string) => void;
  action: ComponentChildren;
}

export function BankRows({
  scope,
  rows,
  isStored,
  isLocked,
  assigned,
  onAssign,
  action,
}: BankRowsProps): VNode {
  const partyName = usePartyName();
  const [only, setOnly] = useState('');
  const title = say('Filas', 'Rows');
  // A row that has just been assigned stays where it was.
  const groupOf = ({ row, outcome }: Row): Row['outcome'] => (row in assigned ? 'listed' : outcome);
  const payerOf = (each: Row): VNode | string =>
    each.outcome === 'listed' || (each.row in assigned && !isStored) ? (
      <fieldset disabled={isLocked}>
        <Picker
          isBare
          label={say(`Quién pagó la fila ${each.row}`, `Who paid row ${each.row}`)}
          value={assigned[each.row] ?? ''}
          choices={[['', say('Sin asignar', 'Not assigned')], ...payerChoices(scope)]}
          onChange={(payer) => onAssign(each.row, payer)}
        />
      </fieldset>
    ) : each.payer ? (
      partyName(each.payer)
    ) : (
      NONE
    );
  return (
    <Card
      title={title}
      controls={
        <>
          <Select
            isBare
            label={say('Mostrar', 'Show')}
            value={only}
            choices={[
              ['', say('Todas las filas', 'All rows')],
              ...OUTCOMES.map((each) => [each, outcomeName(each, isStored)] as const),
            ]}
            onChange={setOnly}
          />
          {action}
        </>
      }
    >
      <Table
        label={title}
        rows={rows
          .filter(({ outcome }) => outcome === (only || outcome))
          .toSorted((a, b) => OUTCOMES.indexOf(groupOf(a)) - OUTCOMES.indexOf(groupOf(b)))}
        pageSize={20}
        search={({ concept, reference, amount, payer }) =>
          `${concept} ${reference} ${amount} ${payer ? partyName(payer) : ''}`
        }
        columns={[
          {
            head: say('Movimiento', 'Movement'),
            text: ({ row, date, concept, reference }) => (
              <Two
                under={
                  <span class="identifier">
                    {[`${say('Fila', 'Row')} ${row}`, dateText(date), reference].filter(Boolean).join(' · ')}
                  </span>
                }
              >
                <span class="identifier">{concept || NONE}</span>
              </Two>
            ),
          },
          { head: say('Importe', 'Amount'), figure: ({ amount }) => pesos(amount) },
          {
            head: say('Resultado', 'Outcome'),
            text: ({ outcome, reason }) => (
              <Two under={reason?.message}>
                <Badge tone={TONES[outcome]}>{outcomeName(outcome, isStored)}</Badge>
              </Two>
            ),
          },
          { head: say('Quién pagó', 'Payer'), text: payerOf },
          {
            head: say('Se aplica a', 'It pays'),
            text: ({ applied, amount, unapplied }) => (
              <Two
                under={
                  unapplied &&
                  !isZero(unapplied) &&
                  `${say('Saldo a favor', 'Credit balance')}: ${pesos(unapplied)}`
                }
              >
                <AppliedParts parts={applied} of={amount} />
              </Two>
            ),
          },
        ]}
      />
    </Card>
  );
}
