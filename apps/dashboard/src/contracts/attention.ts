import type { ContractSummary, Deadline } from '../api/types';
import { causeName, deadlineName, findingName } from '../language/names';
import { counted, say } from '../language/say';
import { dateText, monthText, shortMonth, timeText } from '../language/times';
import type { Tone } from '../parts/states';
import type { Route } from '../shell/route';

const SOON_DAYS = 10;
const MAX_NAMED = 3;
const URGENCY: Tone[] = ['bad', 'warn', 'info'];

export interface Concern {
  tone: Tone;
  text: string;
  detail: string;
  /** Where it is dealt with. */
  route: Route;
}

/** What a contract needs of someone, the most urgent first. */
export function concernsOf(
  contract: ContractSummary,
  deadlines: readonly Deadline[],
  pointName = (point: string) => point,
): Concern[] {
  const own = deadlines.filter((deadline) => deadline.contract === contract.id);
  return [
    ...meterConcerns(contract),
    ...monthConcerns(contract),
    ...deadlineConcerns(own),
    ...findingConcerns(contract, pointName),
  ]
    .map((concern) => ({ ...concern, route: { contract: contract.id, ...concern.route } }))
    .sort((a, b) => URGENCY.indexOf(a.tone) - URGENCY.indexOf(b.tone));
}

/** For sorting contracts: more of the most urgent tone comes first, and so on down. */
export function byUrgency(first: readonly Concern[], second: readonly Concern[]): number {
  const count = (concerns: readonly Concern[], tone: Tone): number =>
    concerns.filter((each) => each.tone === tone).length;
  return URGENCY.map((tone) => count(second, tone) - count(first, tone)).find((order) => order !== 0) ?? 0;
}

function listed(names: readonly string[]): string {
  const distinct = [...new Set(names)];
  const rest = distinct.length - MAX_NAMED;
  return (
    distinct.slice(0, MAX_NAMED).join(', ') + (rest > 0 ? say(` y ${rest} más`, ` and ${rest} more`) : '')
  );
}

function meterConcerns({ meters, timeZone }: ContractSummary): Concern[] {
  const silent = meters.filter((meter) => meter.silent);
  if (silent.length === 0) return [];
  const [oldest] = silent.flatMap(({ lastReading }) => lastReading ?? []).sort();
  const since = oldest
    ? `${say('desde el', 'since')} ${timeText(oldest, timeZone)}`
    : say('sin lecturas aún', 'no readings yet');
  const text = say(
    counted(silent.length, 'medidor sin reportar', 'medidores sin reportar'),
    counted(silent.length, 'silent meter'),
  );
  return [
    {
      tone: 'bad',
      text,
      detail: `${listed(silent.map(({ meter }) => meter))} · ${since}`,
      route: { tab: 'coverage', month: oldest?.slice(0, 7) },
    },
  ];
}

function monthConcerns({
  failure,
  blocked,
  changedMonths: changed,
  closableMonths: closable,
}: ContractSummary): Concern[] {
  const concerns: Concern[] = [];
  if (failure)
    concerns.push({
      tone: 'bad',
      text: say('Falló el cálculo del contrato', 'Computing the contract has failed'),
      detail: say('Avise a quien administra el servicio', 'Tell whoever runs the service'),
      route: { tab: 'summary' },
    });
  else if (blocked)
    concerns.push({
      tone: 'bad',
      text: say(
        `No se puede calcular ${monthText(blocked.month)}`,
        `${monthText(blocked.month)} cannot be computed`,
      ),
      detail: blocked.reasons[0] ?? '',
      route: { tab: 'statement', month: blocked.month },
    });
  if (changed[0])
    concerns.push({
      tone: 'warn',
      text: `${say(counted(changed.length, 'mes', 'meses'), counted(changed.length, 'month'))} ${say('por reliquidar', 'to resettle')}`,
      detail: `${listed(changed.map(({ month }) => shortMonth(month)))} · ${listed(changed.flatMap(({ changes }) => changes.map(({ cause }) => causeName(cause))))}`,
      route: { tab: 'statement', month: changed[0].month },
    });
  if (closable[0])
    concerns.push({
      tone: 'info',
      text: `${say(counted(closable.length, 'mes', 'meses'), counted(closable.length, 'month'))} ${say('por cerrar', 'to close')}`,
      detail: listed(closable.map(shortMonth)),
      route: { tab: 'statement', month: closable[0] },
    });
  return concerns;
}

function deadlineConcerns(deadlines: readonly Deadline[]): Concern[] {
  const concern = (tone: Tone, some: Deadline[], text: (count: number) => string): Concern[] => {
    if (!some[0]) return [];
    const kinds = listed(some.map(({ kind }) => deadlineName(kind)));
    const detail = `${say('Desde el', 'From')} ${dateText(some[0].dueDate)} · ${kinds}`;
    return [{ tone, text: text(some.length), detail, route: { tab: 'duties' } }];
  };
  const overdue = deadlines.filter(({ status }) => status === 'overdue');
  const soon = deadlines.filter(({ status, daysLeft }) => status === 'upcoming' && daysLeft <= SOON_DAYS);
  return [
    ...concern('bad', overdue, (count) =>
      say(counted(count, 'plazo vencido', 'plazos vencidos'), counted(count, 'overdue deadline')),
    ),
    ...concern('info', soon, (count) =>
      say(
        `${counted(count, 'plazo')} en los próximos ${SOON_DAYS} días`,
        `${counted(count, 'deadline')} within ${SOON_DAYS} days`,
      ),
    ),
  ];
}

function findingConcerns({ findings }: ContractSummary, pointName: (point: string) => string): Concern[] {
  return [...new Set(findings.map(({ code }) => code))].map((code) => ({
    tone: 'warn',
    text: findingName(code),
    detail: listed(
      findings
        .filter((each) => each.code === code)
        .map(({ point, month }) => (point ? pointName(point) : shortMonth(month))),
    ),
    route: { tab: 'duties' },
  }));
}
