// What the API's codes are called. The documents take their names from the same tables, so a page and its PDF agree.
import { hasName, nameOrKey, type NameTable } from '@porteo/messages';
import type { Deadline, Me, MonthSummary, Movement } from '../api/types';
import { language, say } from './say';

type Pair = readonly [spanish: string, english: string];

/** A code that has no name is shown as it is. */
export function naming<Code extends string>(names: Record<Code, Pair>): (code: Code) => string {
  return (code) => (Object.hasOwn(names, code) ? say(names[code][0], names[code][1]) : code);
}

export function namesIn(table: NameTable): (code: string) => string {
  return (code) => nameOrKey(table, code, language.value);
}

export const lineName = namesIn('line');
export const causeName = namesIn('cause');
export const findingName = namesIn('finding');
export const meterFindingName = namesIn('meterFinding');
export const clauseName = namesIn('clause');
export const periodName = namesIn('period');

/** What a name in a formula stands for, whatever follows it in brackets. Empty where it has no entry. */
export function inputMeaning(name: string): string {
  const [key = ''] = name.split('[');
  return hasName('formulaInput', key) ? nameOrKey('formulaInput', key, language.value) : '';
}

export function movementName({ kind, cause }: Pick<Movement, 'kind'> & { cause?: string }): string {
  return nameOrKey('movement', cause ? `${kind} ${cause}` : kind, language.value);
}

export { tabName } from '../shell/pages';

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
  uncovered: ['Faltante sin compensar', 'Uncovered faltante'],
  losses: ['Pérdidas en especie', 'Losses in kind'],
  test: ['De pruebas', 'Test energy'],
  emergencySold: ['Vendida en emergencia', 'Sold in an emergency'],
  emergencyCovered: ['Suplida por CFE en emergencia', 'Covered by CFE in an emergency'],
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
  invoice: ['Entregar la factura', 'Deliver the invoice'],
  payment: ['Pago', 'Payment'],
  'payment-complement': ['Emitir el complemento de pago', 'Issue the payment complement'],
  'dispute-window': ['Fin del plazo de inconformidad', 'Last day to dispute'],
  reconciliation: ['Conciliar la inconformidad', 'Reconcile the dispute'],
  'corrected-invoice': ['Emitir la factura corregida', 'Issue the corrected invoice'],
  'meter-test': ['Prueba periódica del medidor', 'Periodic meter test'],
  'meter-test-notice': ['Avisar de la prueba del medidor', 'Announce the meter test'],
  'meter-failure-test': ['Probar el medidor tras su falla', 'Test the meter after its failure'],
  'meter-requested-test': ['Prueba solicitada del medidor', 'Requested meter test'],
  'convenio-review': ['Revisión quinquenal del convenio', 'Five-year review of the convenio'],
  'bank-year-end': ['Fin del año del banco', 'End of the bank year'],
  'dispute-escalation': ['Arbitraje o tribunales', 'Arbitration or court'],
  breach: ['Incumplimiento', 'Breach'],
  'start-extension': ['Prórroga del inicio', 'Extension of the start'],
  'late-start': ['Inicio de la operación normal', 'Start of normal operation'],
  'contract-expiry': ['Fin del contrato', 'End of the contract'],
  migration: ['Migración al mercado', 'Migration to the market'],
  'exemption-end': ['Fin de la exención', 'End of the exemption'],
});
