import { wordings } from '../wording';

/** Breach, late start, expiry, migration and assignment: their deadlines, and the notices that cannot be acted on. */
export const CONTRACT_LIFE = wordings({
  'unknown-breach': {
    en: '{id:quote} is the id of no breach notice. Give that notice an id, and name it here.{hint?}',
    es: '{id:quote} no es el identificador de ningún aviso de incumplimiento. Dé un `id` a ese aviso, y nómbrelo aquí.{hint?}',
  },
  'step-before-breach': {
    en: 'is before the breach was notified, on {breachAt}. Correct one of the dates.',
    es: 'es anterior al aviso del incumplimiento, del {breachAt:date}. Corrija una de las fechas.',
  },
  'assigned-over-whole': {
    en: 'With it, {percent} % of the collection would be assigned at once. Lower its percent, or give an earlier assignment its until.',
    es: 'Con este quedaría cedido el {percent} % del cobro a la vez. Reduzca su `percent`, o ponga `until` a una cesión anterior.',
  },
  'only-works-are-repaid': {
    en: 'The suministrador pays only for works. A meter test that it owes is simply not charged: remove the notice.',
    es: 'El suministrador solo paga obras. Una prueba de medidor que corra a su cargo simplemente no se cobra: quite el aviso.',
  },
  'start-extended-twice': {
    en: 'The start may be extended only once. Withdraw one of the extensions.',
    es: 'El inicio solo puede prorrogarse una vez. Retire una de las prórrogas.',
  },
  'committed-date-missing': {
    en: 'The terms have no committedOperationDate to extend. Add it.',
    es: 'Los términos no tienen un committedOperationDate que prorrogar. Agréguelo.',
  },
  'extension-out-of-range': {
    en: 'must be after committedOperationDate, {committed}, and no later than {latest}.',
    es: 'debe ser posterior a committedOperationDate, {committed}, y no pasar de {latest}.',
  },
  'breach-cure-due': {
    en: 'Cure the breach notified on {notified}, or present a plan to',
    es: 'Corregir el incumplimiento notificado el {notified:date}, o presentar un plan para hacerlo',
  },
  'breach-plan-answer-due': {
    en: 'Accept the plan to cure the breach of {notified}, or object to it',
    es: 'Aceptar u objetar el plan para corregir el incumplimiento del {notified:date}',
  },
  'breach-agreement-due': {
    en: 'Agree on the objections to the plan for the breach of {notified}, or go to arbitration',
    es: 'Acordar las objeciones al plan del incumplimiento del {notified:date}, o ir a arbitraje',
  },
  'start-extension-due': {
    en: 'Last day to extend the committed start of {committed}, once and by up to six months',
    es: 'Último día para prorrogar, una vez y hasta por seis meses, el inicio comprometido para el {committed:date}',
  },
  'late-start-due': {
    en: 'Begin normal operation, or else pay for the late start: give a late-start notice',
    es: 'Iniciar la operación normal, o bien pagar el retraso: registre un aviso late-start',
  },
  'contract-ends': { en: 'Last day of the contract', es: 'Último día del contrato' },
  'contract-term-ends': {
    en: "The contract's term of {years} {years|year|years} ends. Renew it, or set lastDay so that later days are not settled",
    es: 'Vence la vigencia de {years} {years|año|años} del contrato. Renuévelo, o indique lastDay para que no se liquiden los días posteriores',
  },
  'migration-interest-due': {
    en: 'Last day to register interest in migrating to the market',
    es: 'Último día para manifestar interés en migrar al mercado',
  },
  'migration-application-due': {
    en: 'Last day to apply to migrate, which exempts from the market charge',
    es: 'Último día para solicitar la migración, que exenta del cargo de mercado',
  },
  'migration-resolution-due': {
    en: 'The CNE resolves the applications to migrate',
    es: 'La CNE resuelve las solicitudes de migración',
  },
  'migrating-loads-leave': {
    en: 'Loads that migrate alone leave their contract, from {from}: give each its supplyEnd',
    es: 'Las cargas que migran por separado dejan su contrato, desde el {from:date}: indique el supplyEnd de cada una',
  },
  'legacy-contracts-end': {
    en: 'The legacy contracts of migrating plants end, from {from}: set lastDay',
    es: 'Terminan los contratos legados de las centrales que migran, desde el {from:date}: indique lastDay',
  },
  'exemption-ends': {
    en: 'Last day of the exemption from the market charge',
    es: 'Último día de la exención del cargo de mercado',
  },
  'dispute-escalation-due': {
    en: 'If dispute {dispute} is still open, it goes to arbitration or to the federal courts',
    es: 'Si la inconformidad {dispute} sigue abierta, pasa a arbitraje o a los tribunales federales',
  },
  'payment-due-to-assignees': {
    en: '{payment}; collection is assigned to {assignees:and}',
    es: '{payment}; el cobro está cedido a {assignees:and}',
  },
  'assignee-share': { en: '{name} ({percent} %)', es: '{name} ({percent} %)' },
});
