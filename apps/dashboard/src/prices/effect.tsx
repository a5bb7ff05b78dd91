import type { VNode } from 'preact';
import type { PricesReceipt } from '../api/types';
import { Decimal, figure, NONE } from '../language/figures';
import { counted, say } from '../language/say';
import { shortMonth } from '../language/times';
import { Notice } from '../parts/states';
import { Table, Two } from '../parts/table';
import { someOf } from '../terms/part';
import { cellName, type PriceKind, priceText, rowName } from './cells';

export type PricesEffect = NonNullable<PricesReceipt['effect']>;

export function changesPrices({ added, corrected }: PricesEffect): boolean {
  return added + corrected > 0;
}

export function isAllUnused({ added, corrected, unchanged, unused }: PricesEffect): boolean {
  return unused > 0 && unused === added + corrected + unchanged;
}

export function countsText({ added, corrected, unchanged }: PricesEffect): string {
  return [
    `${say('Filas nuevas', 'New rows')}: ${figure(added)}`,
    `${say('Corrigen un precio guardado', 'Correcting a stored price')}: ${figure(corrected)}`,
    `${say('Sin cambio', 'Unchanged')}: ${figure(unchanged)}`,
  ].join(' · ');
}

/** The service's notes, without those that `PriceWarnings` words itself. */
export function otherNotes({ assumed = [], codedAssumed = [] }: PricesReceipt): string[] {
  return assumed.filter(
    (_, place) => !['prices-overridden', 'ctcp-of-other-regions'].includes(codedAssumed[place]?.code ?? ''),
  );
}

export function hasWarnings(effect: PricesEffect): boolean {
  return isAllUnused(effect) || effect.overridden.length + effect.closedMonths.length > 0;
}

/** Where prices count for less, or for more, than whoever gives them may think. */
export function PriceWarnings({ effect }: { effect: PricesEffect }): VNode {
  const { overridden, closedMonths } = effect;
  return (
    <>
      {isAllUnused(effect) && (
        <Notice tone="warn">
          <strong>
            {say('Estos precios no entran en ningún cálculo.', 'These prices enter no calculation.')}
          </strong>{' '}
          {say(
            'Ninguna fila es de una tarifa y región del contrato. Revise cómo están escritas.',
            'No row is of a tariff and region of the contract. Check how they are spelled.',
          )}
        </Notice>
      )}
      {overridden.length > 0 && (
        <Notice tone="warn">
          <strong>
            {say(
              'Hay contratos con precios propios, que prevalecen sobre estos.',
              'Some contracts have their own prices, which prevail over these.',
            )}
          </strong>{' '}
          {someOf(
            overridden.map(
              ({ contract, cells }) => `${contract} (${counted(cells, say('precio', 'price'))})`,
            ),
          )}
          .{' '}
          {say(
            'Para cambiarlos ahí, regístrelos en cada uno con «Solo este contrato».',
            'To change them there, give them in each with "This contract only".',
          )}
        </Notice>
      )}
      {closedMonths.length > 0 && (
        <Notice tone="warn">
          <strong>
            {say(
              'Toca precios de meses ya cerrados, que quedan por reliquidar.',
              'It touches prices of closed months, which are then to be resettled.',
            )}
          </strong>
          <ul>
            {closedMonths.map(({ contract, months }) => (
              <li key={contract}>{`${contract}: ${someOf(months.map(shortMonth), 12)}`}</li>
            ))}
          </ul>
        </Notice>
      )}
    </>
  );
}

export function Corrections({ kind, effect }: { kind: PriceKind; effect: PricesEffect }): VNode {
  const change = ({ before, after }: PricesEffect['corrections'][number]): string => {
    if (new Decimal(before).isZero()) return NONE;
    const percent = new Decimal(after).div(before).minus(1).times(100);
    return `${percent.gt(0) ? '+' : ''}${figure(percent.toFixed(), 1)}\u00a0%`;
  };
  return (
    <Table
      label={say('Precios que cambian', 'Prices that change')}
      rows={effect.corrections}
      pageSize={12}
      columns={[
        {
          head: say('Precio', 'Price'),
          text: ({ row, cell }) => <Two under={rowName(row)}>{cellName(kind, cell)}</Two>,
        },
        { head: say('Guardado', 'Stored'), figure: ({ before }) => priceText(before) },
        { head: say('Nuevo valor', 'New value'), figure: ({ after }) => <strong>{priceText(after)}</strong> },
        { head: say('Cambio', 'Change'), figure: change },
      ]}
    />
  );
}
