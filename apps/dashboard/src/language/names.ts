// What the API's codes are called. The Spanish that the documents print is theirs, so a page and its PDF agree.
import * as spanish from '@porteo/documents/spanish';
import type { Deadline, Line, Me, MonthSummary, Movement } from '../api/types';
import type { Tab } from '../shell/route';
import { INPUT_MEANINGS, LINE_TITLES } from './english';
import { capitalized, say } from './say';

type Pair = readonly [spanish: string, english: string];

/** A code that has no name is shown as it is. */
export function naming<Code extends string>(names: Record<Code, Pair>): (code: Code) => string {
  return (code) => (Object.hasOwn(names, code) ? say(names[code][0], names[code][1]) : code);
}

/** The codes are English already: `corrected-readings` is `Corrected readings`. */
function spelled(code: string): string {
  return capitalized(code.replaceAll('-', ' '));
}

export const lineName = (code: Line['code']): string => say(spanish.lineName(code), LINE_TITLES[code]);
export const causeName = (code: string): string => say(spanish.causeName(code), spelled(code));
export const findingName = (code: string): string => say(spanish.findingName(code), spelled(code));
export const clauseName = (clause: string): string => say(spanish.clauseName(clause), clause);
export const inputMeaning = (name: string): string =>
  say(spanish.inputMeaning(name), INPUT_MEANINGS.get(name.split('[')[0]!) ?? '');
export const periodName = spanish.periodName;

export function movementName(movement: Pick<Movement, 'kind'> & { cause?: string }): string {
  const { kind, cause } = movement;
  return say(
    spanish.movementName(cause ? `${kind} ${cause}` : kind),
    spelled(kind) + (cause ? ` (${cause})` : ''),
  );
}

/** `permisionario`, `suministrador`, or a load. */
export function partyName(party: string, pointName: (point: string) => string): string {
  return party === 'permisionario' || party === 'suministrador' ? capitalized(party) : pointName(party);
}

export const tabName = naming<Tab>({
  summary: ['Resumen', 'Summary'],
  energy: ['Energía', 'Energy'],
  bank: ['Banco de energía', 'Energy bank'],
  demand: ['Demanda', 'Demand'],
  coverage: ['Cobertura', 'Coverage'],
  statement: ['Estado de cuenta', 'Statement'],
  billing: ['Facturas y saldos', 'Invoices and accounts'],
  duties: ['Plazos y hallazgos', 'Deadlines and findings'],
  upload: ['Subir archivo', 'Upload a file'],
  'what-if': ['Simulación', 'What-if'],
});

export const roleName = naming<Me['role']>({
  ingest: ['envío de lecturas', 'ingest'],
  read: ['consulta', 'read'],
  settle: ['liquidación', 'settle'],
  admin: ['administración', 'admin'],
});

export const energyName = naming({
  generated: ['Generación', 'Generation'],
  measured: ['Consumo', 'Consumption'],
  wheeled: ['Porteada', 'Wheeled'],
  sobrante: ['Sobrante', 'Sobrante'],
  faltante: ['Faltante', 'Faltante'],
  complementaria: ['Complementaria', 'Complementaria'],
  compensated: ['Compensada', 'Compensated'],
  normalSupply: ['Suministro normal', 'Normal supply'],
  capacity: ['Potencia convenida', 'Agreed capacity'],
});

export const monthStatusName = naming<MonthSummary['status']>({
  closed: ['Cerrado', 'Closed'],
  complete: ['Completo', 'Complete'],
  running: ['En curso', 'Running'],
  blocked: ['Detenido', 'Blocked'],
  waiting: ['En espera', 'Waiting'],
});

export const deadlineName = naming<Deadline['kind']>({
  statement: ['Entregar el estado de cuenta', 'Deliver the statement'],
  invoice: ['Emitir la factura', 'Issue the invoice'],
  payment: ['Pago', 'Payment'],
  'dispute-window': ['Fin del plazo de inconformidad', 'Last day to dispute'],
  reconciliation: ['Conciliar la inconformidad', 'Reconcile the dispute'],
  'corrected-invoice': ['Emitir la factura corregida', 'Issue the corrected invoice'],
  'meter-test': ['Prueba periódica del medidor', 'Periodic meter test'],
  'meter-test-notice': ['Avisar de la prueba del medidor', 'Announce the meter test'],
  'meter-failure-test': ['Probar el medidor tras su falla', 'Test the meter after its failure'],
  'meter-requested-test': ['Prueba solicitada del medidor', 'Requested meter test'],
  'convenio-review': ['Revisión quinquenal del convenio', 'Five-year review of the convenio'],
  'bank-year-end': ['Fin del año del banco', 'End of the bank year'],
});
