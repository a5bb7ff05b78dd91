// What to look at before readings are stored.
import type { ComponentChildren, VNode } from 'preact';
import type { ReadingsReceipt } from '../api/types';
import { figure } from '../language/figures';
import { say } from '../language/say';
import { shortMonth } from '../language/times';
import { CheckField } from '../parts/fields';
import { Notice } from '../parts/states';
import { hrefOf } from '../shell/route';
import type { Scope } from '../shell/scope';
import { someOf } from '../terms/part';
import { isOutranked, type MeterSummary, peakOf } from './meter-doubts';

const MAX_TOLD = 5;

export function Strays({
  strays,
  scope,
  children,
}: {
  strays: MeterSummary[];
  scope?: Scope;
  children: ComponentChildren;
}): VNode {
  const why = ({ point, otherContract }: MeterSummary): ComponentChildren => {
    if (otherContract)
      return (
        <>
          {say('es un medidor del contrato', 'it is a meter of the contract')}{' '}
          {scope ? (
            <a href={hrefOf({ contract: otherContract, tab: 'upload' })}>{otherContract}</a>
          ) : (
            otherContract
          )}
          .
        </>
      );
    return point
      ? say(
          'no está en servicio en esas fechas. Revise el año y el orden de la fecha.',
          'it is not in service at those times. Check the year and the order of dates.',
        )
      : say(
          'el contrato no tiene ese medidor en esas fechas. Puede ser un número de serie.',
          'the contract has no such meter at those times. It may be a serial number.',
        );
  };
  return (
    <Notice tone="warn">
      <strong>
        {say(
          'Estas lecturas no contarían para ningún cálculo.',
          'These readings would count in no calculation.',
        )}
      </strong>
      <ul>
        {strays.slice(0, MAX_TOLD).map((stray) => (
          <li key={stray.meter}>
            {stray.meter}: {why(stray)}
          </li>
        ))}
        {strays.length > MAX_TOLD && <li>{someOf(strays.slice(MAX_TOLD).map(({ meter }) => meter))}</li>}
      </ul>
      {children}
    </Notice>
  );
}

export function Peaks({ peaks, children }: { peaks: MeterSummary[]; children: ComponentChildren }): VNode {
  return (
    <Notice tone="warn">
      <strong>
        {say(
          'Hay potencias muy por encima de la capacidad. Revise la unidad y el separador decimal.',
          'Some powers are far above the capacity. Check the unit and the decimal mark.',
        )}
      </strong>
      <ul>
        {peaks.slice(0, MAX_TOLD).map((each) => {
          const [peak, capacity] = [figure(peakOf(each), 0), figure(each.point!.capacityKw)];
          return (
            <li key={each.meter}>
              {say(
                `${each.meter} llega a ${peak} kW, y su punto es de ${capacity} kW.`,
                `${each.meter} reaches ${peak} kW, and its point is of ${capacity} kW.`,
              )}
            </li>
          );
        })}
        {peaks.length > MAX_TOLD && <li>{someOf(peaks.slice(MAX_TOLD).map(({ meter }) => meter))}</li>}
      </ul>
      {children}
    </Notice>
  );
}

export function Replacing({
  receipt,
  isChosen,
  onChange,
}: {
  receipt: ReadingsReceipt;
  isChosen: boolean;
  onChange: (isChosen: boolean) => void;
}): VNode | null {
  const conflicts = receipt.rejected.filter(({ code }) => code === 'reading-conflicts').length;
  const outranked = receipt.meters!.filter(isOutranked).map(({ meter }) => meter);
  if (!isChosen && conflicts + outranked.length === 0) return null;
  return (
    <Notice tone={isChosen ? 'info' : 'warn'}>
      <strong>
        {isChosen
          ? say(
              'Este archivo reemplazará a lo guardado para esas horas. Lo anterior queda en el historial.',
              'This file will replace what is stored for those times. The earlier values stay in the history.',
            )
          : conflicts > 0
            ? say(
                `Lecturas con un valor distinto del ya guardado: ${figure(conflicts)}.`,
                `Readings that differ from the value that is stored: ${figure(conflicts)}.`,
              )
            : say(
                `Ya hay una corrección de ${someOf(outranked)} para esas horas, que prevalece sobre este archivo.`,
                `A correction of ${someOf(outranked)} is stored for those times, and prevails over this file.`,
              )}
      </strong>
      <CheckField
        label={say('Reemplazar lo guardado con este archivo', 'Replace what is stored with this file')}
        value={isChosen}
        onChange={onChange}
      />
    </Notice>
  );
}

export function ClosedMonths({ meters, scope }: { meters: MeterSummary[]; scope: Scope }): VNode | null {
  const touches = (month: string): boolean =>
    meters.some(
      ({ counts, from, to }) => counts && from.slice(0, 7) <= month && to.slice(0, 16) > `${month}-01T00:00`,
    );
  const closed = scope.months.filter(({ month, status }) => status === 'closed' && touches(month));
  if (closed.length === 0) return null;
  const months = someOf(
    closed.map(({ month }) => shortMonth(month)),
    12,
  );
  return (
    <Notice tone="warn">
      {say(
        `Abarca meses ya cerrados (${months}). Los que cambien quedarán por reliquidar.`,
        `It covers closed months (${months}). Those that change will have to be resettled.`,
      )}
    </Notice>
  );
}
