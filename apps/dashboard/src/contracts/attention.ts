import type { ContractSummary, Deadline, Hold } from '../api/types';
import { figure, pesos, sum } from '../language/figures';
import { causeName, deadlineName, findingName } from '../language/names';
import { counted, say } from '../language/say';
import { dateText, monthText, shortMonth, timeText } from '../language/times';
import { grouped } from '../parts/grouped';
import type { Tone } from '../parts/states';
import type { Route } from '../shell/route';

export const SOON_DAYS = 10;
const MAX_NAMED = 3;
const URGENCY: Tone[] = ['bad', 'warn', 'info'];

export interface Concern {
  tone: Tone;
  text: string;
  detail: string;
  /** Where it is dealt with. */
  route: Route;
}

/** What the list of contracts does not tell, of any number of them. */
export interface Pending {
  deadlines: readonly Deadline[];
  holds: readonly Hold[];
}

/** What a contract needs of someone, the most urgent first. */
export function concernsOf(
  contract: ContractSummary,
  { deadlines, holds }: Pending,
  pointName = (point: string) => point,
): Concern[] {
  const own = deadlines.filter((deadline) => deadline.contract === contract.id);
  return [
    ...meterConcerns(contract),
    ...gapConcerns(contract, pointName),
    ...monthConcerns(contract),
    ...holdConcerns(holds.filter((hold) => hold.contract === contract.id)),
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

/** `omitted` counts those that the service left out. */
function listed(names: readonly string[], omitted = 0): string {
  const distinct = [...new Set(names)];
  const rest = Math.max(distinct.length - MAX_NAMED, 0) + omitted;
  return (
    distinct.slice(0, MAX_NAMED).join(', ') +
    (rest > 0 ? say(` y ${figure(rest)} más`, ` and ${figure(rest)} more`) : '')
  );
}

function meterConcerns({ meters, silentMeters, timeZone }: ContractSummary): Concern[] {
  const silent = meters.filter((meter) => meter.silent);
  if (silent.length === 0) return [];
  const count = silentMeters ?? silent.length;
  const [oldest] = silent.flatMap(({ lastReading }) => lastReading ?? []).sort();
  const since = oldest
    ? `${say('desde el', 'since')} ${timeText(oldest, timeZone)}`
    : say('sin lecturas aún', 'no readings yet');
  const text = say(
    counted(count, 'medidor sin reportar', 'medidores sin reportar'),
    counted(count, 'silent meter'),
  );
  return [
    {
      tone: 'bad',
      text,
      detail: `${listed(
        silent.map(({ meter }) => meter),
        count - silent.length,
      )} · ${since}`,
      route: { tab: 'coverage', month: oldest?.slice(0, 7) },
    },
  ];
}

function gapConcerns(
  { stalled, timeZone }: ContractSummary,
  pointName: (point: string) => string,
): Concern[] {
  if (!stalled) return [];
  const { month, since, meters, omitted } = stalled;
  const names = meters.map(({ meter, point }) =>
    pointName(point) === point ? meter : `${meter} (${pointName(point)})`,
  );
  const isDeclared = meters.every(({ inaccurate }) => inaccurate);
  return [
    {
      tone: 'bad',
      text: isDeclared
        ? say('Un medidor inexacto detiene el banco', 'An inaccurate meter holds the bank back')
        : say('Una lectura faltante detiene el banco', 'A missing reading holds the bank back'),
      detail: `${listed(names, omitted?.meters)} · ${timeText(since, timeZone)} · ${isDeclared ? say('faltan las lecturas acordadas', 'the agreed readings are missing') : say('envíela o estímela', 'send it or estimate it')}`,
      route: { tab: 'coverage', month, load: meters.length === 1 ? meters[0]!.point : undefined },
    },
  ];
}

function holdConcerns(holds: readonly Hold[]): Concern[] {
  return holds
    .filter(({ acknowledged }) => !acknowledged)
    .map((hold) => ({
      tone: 'bad',
      text: holdName(hold),
      detail: hold.warnings[0]?.message ?? '',
      route: { tab: 'closes' },
    }));
}

export function holdName({ month }: Hold): string {
  return month
    ? say(`Cierre de ${monthText(month)} retenido`, `The close of ${monthText(month)} is held`)
    : say('Reliquidación retenida', 'A resettlement is held');
}

function monthConcerns({
  failure,
  blocked,
  lacking,
  carryingMonths: carrying,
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
  if (lacking[0])
    concerns.push({
      tone: 'bad',
      text:
        say(
          `Faltan datos para cerrar ${monthText(lacking[0].month)}`,
          `${monthText(lacking[0].month)} lacks inputs for its close`,
        ) +
        (lacking.length > 1 ? say(` y ${lacking.length - 1} más`, `, as do ${lacking.length - 1} more`) : ''),
      detail:
        lacking[0].reasons[0]! +
        (lacking[0].reasons.length > 1 ? ` (+${lacking[0].reasons.length - 1})` : ''),
      route: { tab: 'next-close' },
    });
  const toResettle = [...changed.map(({ month }) => month), ...carrying].sort();
  if (toResettle[0])
    concerns.push({
      tone: 'warn',
      text: `${say(counted(toResettle.length, 'mes', 'meses'), counted(toResettle.length, 'month'))} ${say('por reliquidar', 'to resettle')}`,
      detail: [
        listed(changed.map(({ month }) => shortMonth(month))),
        listed(changed.flatMap(({ changes }) => changes.map(({ cause }) => causeName(cause)))),
        carrying.length > 0 && `${say('por arrastre', 'carried on to')}: ${listed(carrying.map(shortMonth))}`,
      ]
        .filter(Boolean)
        .join(' · '),
      route: { tab: 'statement', month: toResettle[0] },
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
  const late = grouped(
    deadlines.filter(({ status }) => status === 'overdue'),
    ({ kind }) => (kind === 'payment' || kind === 'payment-complement' ? kind : 'other'),
  );
  const soon = deadlines.filter(({ status, daysLeft }) => status === 'upcoming' && daysLeft <= SOON_DAYS);
  return [
    ...unpaidConcerns(late.get('payment') ?? []),
    ...unstampedConcerns(late.get('payment-complement') ?? []),
    ...concern('bad', late.get('other') ?? [], (count) =>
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

function unstampedConcerns(overdue: readonly Deadline[]): Concern[] {
  if (!overdue[0]) return [];
  const payee = overdue.some(({ party }) => party === 'permisionario') ? undefined : 'suministrador';
  return [
    {
      tone: 'bad',
      text: say(
        `${counted(overdue.length, 'complemento')} de pago sin timbrar`,
        `${counted(overdue.length, 'payment complement')} not stamped`,
      ),
      detail: `${say('Fuera de plazo desde el', 'Overdue since')} ${dateText(overdue[0].dueDate)}`,
      route: { tab: 'cfdi', params: { kind: 'complement', payee } },
    },
  ];
}

function unpaidConcerns(overdue: readonly Deadline[]): Concern[] {
  const concern = (some: Deadline[], text: string): Concern[] =>
    some[0]
      ? [
          {
            tone: 'bad',
            text,
            detail: `${pesos(sum(some.map(({ amount }) => amount ?? '0')))} · ${say('desde el', 'since')} ${dateText(some[0].dueDate)}`,
            route: { tab: 'billing', params: { status: 'overdue' } },
          },
        ]
      : [];
  const own = overdue.filter(({ party }) => party === 'permisionario');
  const others = overdue.filter(({ party }) => party !== 'permisionario');
  return [
    ...concern(
      own,
      say(
        `${counted(own.length, 'pago vencido', 'pagos vencidos')} del permisionario`,
        `${counted(own.length, 'overdue payment')} by the permisionario`,
      ),
    ),
    ...concern(
      others,
      say(
        `${counted(others.length, 'pago vencido', 'pagos vencidos')} de otras partes`,
        `${counted(others.length, 'overdue payment')} by other parties`,
      ),
    ),
  ];
}

/** Those that await a decision, of any month, and the latest that only inform. */
export function findingsToSee({
  openFindings,
  findings,
}: ContractSummary): Pick<ContractSummary['findings'][number], 'code' | 'point' | 'month'>[] {
  return [...openFindings, ...findings.filter(({ amendments = [] }) => amendments.length === 0)];
}

function findingConcerns(contract: ContractSummary, pointName: (point: string) => string): Concern[] {
  return [...grouped(findingsToSee(contract), ({ code }) => code)].map(([code, own]) => ({
    tone: 'warn',
    text: findingName(code),
    detail: [
      listed(own.flatMap(({ point }) => (point ? pointName(point) : []))),
      `${say('desde', 'since')} ${shortMonth(own[0]!.month)}`,
    ]
      .filter(Boolean)
      .join(' · '),
    route: { tab: 'duties' },
  }));
}
