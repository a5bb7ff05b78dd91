import type { ComponentChildren, VNode } from 'preact';
import type { Counts, MeterCoverage } from '../api/types';
import { percent } from '../language/figures';
import { naming } from '../language/names';
import { say } from '../language/say';
import { dayText, durationText } from '../language/times';
import { Card } from '../parts/sections';
import { Badge } from '../parts/states';

/** The worst first: a day takes the first that it has any of. Each has a sign as well as a colour. */
const SIGNS = { missing: '×', partial: '!', estimated: 'E', substituted: 'S', measured: '', upcoming: '·' };
type DayState = keyof typeof SIGNS;

const stateName = naming<DayState>({
  missing: ['Sin lectura', 'Missing'],
  partial: ['Con huecos', 'With gaps'],
  estimated: ['Estimado', 'Estimated'],
  substituted: ['Sustituido', 'Substituted'],
  measured: ['Medido', 'Measured'],
  upcoming: ['Aún no se espera, o fuera de servicio', 'Not due yet, or out of service'],
});

const COUNTED = ['missing', 'estimated', 'substituted', 'measured'] as const;

function present({ measured, estimated, substituted }: Counts): number {
  return measured + estimated + substituted;
}

function stateOf(day: Counts): DayState {
  if (day.missing > 0 && present(day) > 0) return 'partial';
  return COUNTED.find((state) => day[state] > 0) ?? 'upcoming';
}

function describe(day: Counts): string {
  const parts = COUNTED.filter((state) => day[state] > 0).map(
    (state) => `${stateName(state)} ${durationText(day[state] * 5)}`,
  );
  return parts.join(', ') || stateName('upcoming');
}

export function DayGrid({
  meters,
  pointName,
  pager,
}: {
  pager: ComponentChildren;
  meters: MeterCoverage[];
  pointName: (point: string) => string;
}): VNode {
  const title = say('Por medidor y día', 'By meter and day');
  return (
    <Card title={title}>
      <p class="legend">
        {(Object.keys(SIGNS) as DayState[]).map((state) => (
          <span key={state}>
            <i class={`day ${state}`} aria-hidden="true">
              {SIGNS[state]}
            </i>
            {stateName(state)}
          </span>
        ))}
      </p>
      <div class="scroller">
        <table class="days" aria-label={title}>
          <thead>
            <tr>
              <th scope="col">{say('Medidor', 'Meter')}</th>
              {meters[0]!.days.map(({ date }) => (
                <th key={date} scope="col">
                  {Number(date.slice(8))}
                </th>
              ))}
              <th scope="col" class="figure">
                {say('Cubierto', 'Covered')}
              </th>
            </tr>
          </thead>
          <tbody>
            {meters.map(({ meter, point, days, total }) => (
              <tr key={meter}>
                <th scope="row" title={point ? pointName(point) : undefined}>
                  {meter}
                </th>
                {days.map((day) => (
                  <td key={day.date}>
                    <i
                      class={`day ${stateOf(day)}`}
                      role="img"
                      title={`${dayText(day.date)}: ${describe(day)}`}
                    >
                      {SIGNS[stateOf(day)]}
                    </i>
                  </td>
                ))}
                <td class="figure">
                  {point ? (
                    percent(present(total), present(total) + total.missing)
                  ) : (
                    <Badge tone="warn">{say('No cuenta', 'Not counted')}</Badge>
                  )}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {pager}
    </Card>
  );
}
