import { figure } from '../language/figures';
import { say } from '../language/say';
import { monthText } from '../language/times';
import type { Choice } from '../parts/fields';

type Document = Record<string, unknown>;

/** A term that the form can change. `*` in its path stands for a load; `sale` is a notice. */
export interface Lever {
  path: string;
  name: string;
  unit?: string;
  choices?: Choice[];
  isText?: boolean;
}

export const SALE = 'sale';

export function levers(): Lever[] {
  return [
    { path: 'loads.*.capacityKw', name: say('Potencia convenida', 'Agreed capacity'), unit: 'kW' },
    { path: 'loads.*.firstLimitKw', name: say('Demanda límite', 'First limit'), unit: 'kW' },
    { path: 'loads.*.priority', name: say('Prioridad', 'Priority') },
    { path: 'loads.*.selfSupplyShare', name: say('Participación en el autoabasto', 'Share of self-supply') },
    { path: 'loads.*.tariff', name: say('Tarifa de la carga', "The load's tariff"), isText: true },
    { path: SALE, name: say('Vender sobrante del banco', 'Sell sobrante from the bank'), unit: 'kWh' },
    {
      path: 'bank.carryOverKwh',
      name: say('Traspaso al año siguiente', 'Carry-over to the next year'),
      unit: 'kWh',
    },
    { path: 'source.capacityKw', name: say('Capacidad de la central', "The plant's capacity"), unit: 'kW' },
    { path: 'source.localLoadKw', name: say('Carga local', 'Local load'), unit: 'kW' },
    {
      path: 'convenio.kind',
      name: say('Tipo de convenio', 'Kind of convenio'),
      choices: ['M1', 'M2', 'N1', 'N2'].map((kind) => [kind, kind]),
    },
    { path: 'convenio.m.amount', name: say('Cargo mínimo (m)', 'Minimum charge (m)'), unit: 'MXN/kWh' },
    { path: 'convenio.fco', name: say('Factor de cobertura (fco)', 'Coverage factor (fco)') },
    {
      path: 'convenio.losses',
      name: say('Pérdidas', 'Losses'),
      choices: [
        ['paid', say('Pagadas', 'Paid')],
        ['in-kind', say('En especie', 'In kind')],
      ],
    },
    { path: 'convenio.inKindPercent', name: say('Pérdidas en especie', 'Losses in kind'), unit: '%' },
  ];
}

/** One row of the form. */
export interface Trial {
  path: string;
  load: string;
  month: string;
  value: string;
}

/** `12000`, `12,000` or `0.5`. A comma that may be a decimal mark, as in `0,5`, is not taken. */
export const NUMBER_PATTERN = String.raw`\s*(\d+|[1-9]\d{0,2}(,\d{3})+)(\.\d+)?\s*`;

export function stepsOf({ path, load }: Trial): string[] {
  return path.split('.').map((step) => (step === '*' ? load : step));
}

export function valueAt(document: unknown, steps: readonly string[]): string | undefined {
  const found = steps.reduce((inner, step) => (inner as Document | undefined)?.[step], document);
  return typeof found === 'string' || typeof found === 'number' ? String(found) : undefined;
}

/** The rows of one month make one amendment, so that two loads can swap their priorities. */
export function patchOf(trials: readonly Trial[]): { amendments: Document[]; notices: Document[] } {
  const terms = new Map<string, Document>();
  const notices: Document[] = [];
  for (const trial of trials) {
    const { path, month } = trial;
    const value = trial.value.trim().replaceAll(',', '');
    if (path === SALE) notices.push({ kind: SALE, month, kwh: value });
    else terms.set(month, withValue(terms.get(month), stepsOf(trial), value));
  }
  return { amendments: [...terms].map(([from, changed]) => ({ from, terms: changed })), notices };
}

function withValue(document: Document | undefined, [step, ...rest]: string[], value: string): Document {
  return {
    ...document,
    [step!]: rest.length === 0 ? value : withValue(document?.[step!] as Document | undefined, rest, value),
  };
}

/** An amendment in words: a line for each term that it sets. */
export function describeAmendment({ from, terms }: Document, pointName: (point: string) => string): string[] {
  return leavesOf(terms, []).map(([steps, value]) => {
    const load = steps[0] === 'loads' ? steps[1] : undefined;
    const lever = levers().find(({ path }) => path === (load ? steps.with(1, '*') : steps).join('.'));
    const what = `${lever?.name ?? steps.join('.')}${load ? `, ${pointName(load)}` : ''}`;
    return `${what}: ${lever?.unit ? `${figure(value)} ${lever.unit}` : value}, ${say('desde', 'from')} ${monthText(String(from))}`;
  });
}

function leavesOf(value: unknown, steps: string[]): [steps: string[], value: string][] {
  if (typeof value !== 'object' || value === null) return [[steps, String(value)]];
  return Object.entries(value).flatMap(([step, inner]) => leavesOf(inner, [...steps, step]));
}
