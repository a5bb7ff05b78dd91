import { wordings } from '../wording';

/** Warnings, holds, voids and the ledger's digest. Events store many of these codes. */
export const SAFE_CLOSE = wordings({
  'charge-of-tariff': {
    en: '{charge} of {tariff} in {region} for {month}',
    es: 'cargo {charge} de {tariff} en {region} de {month:month}',
  },
  'index-of-month': { en: 'index {index} for {month}', es: 'índice {index} de {month:month}' },
  'price-far-from-neighbours': {
    en: 'The {price} is {value}, and its neighbours are about {usual}.',
    es: 'El {price} es {value}, y los precios vecinos rondan {usual}.',
  },
  'more-prices-far-out': {
    en: '{count} more {count|price is|prices are} far from {count|its|their} neighbours.',
    es: 'Hay {count} {count|precio más, alejado|precios más, alejados} de sus vecinos.',
  },
  'ctcp-far-from-month-before': {
    en: 'The CTCP of {month} is about {value}, and that of the month before about {usual}.',
    es: 'El CTCP de {month:month} ronda {value}, y el del mes anterior, {usual}.',
  },
  'ctcp-hours-far-out': {
    en: 'The CTCP of {count} {count|hour|hours} is far above the usual {usual}. The highest is {value}, at {hour}.',
    es: 'El CTCP de {count} {count|hora|horas} está muy por encima del habitual, {usual}. El mayor es {value}, en {hour}.',
  },
  'finding-at-point': {
    en: 'At {point}: {finding}',
    es: 'En {point}: {finding}',
  },
  'billed-on-estimates': {
    en: 'Meter {meter} of {point} is billed on estimates for {percent} % of its time: {kwh:number} kWh.',
    es: 'El medidor {meter} de {point} se factura con estimaciones en el {percent} % de su tiempo: {kwh:number} kWh.',
  },
  'total-far-from-months-before': {
    en: '{payer} is billed {amount:number} before IVA, against {least:number} to {most:number} in {count} earlier {count|month|months}.',
    es: 'A {payer} se le facturan {amount:number} antes de IVA, frente a entre {least:number} y {most:number} en {count} {count|mes anterior|meses anteriores}.',
  },
  'total-far-from-billed': {
    en: 'What {payer} is billed goes from {before:number} to {after:number} before IVA.',
    es: 'Lo facturado a {payer} pasa de {before:number} a {after:number} antes de IVA.',
  },
  'month-was-reopened': {
    en: '{month} was reopened after version {version} of its statement, for this reason: {reason:quote}.',
    es: 'Se reabrió {month:month} tras la versión {version} de su estado de cuenta, por este motivo: {reason:quote}.',
  },
  'more-warnings': {
    en: '{count} more {count|warning is|warnings are} not listed. None has more at stake than this.',
    es: 'Hay {count} {count|advertencia|advertencias} más sin listar. Ninguna tiene en juego más que esto.',
  },
  'warning-at-stake': {
    en: '{month}: {warning} At stake: {pesos:number} pesos.',
    es: '{month}: {warning} En juego: {pesos:number} pesos.',
  },
  'held-for-review': {
    en: 'Nothing was issued: {count} {count|warning deserves|warnings deserve} a look. Correct the inputs, approve a dry run, or acknowledge hold {hold}.',
    es: 'No se emitió nada: hay {count} {count|advertencia|advertencias} por revisar. Corrija los datos, apruebe un ensayo o dé el visto bueno a la retención {hold}.',
  },
  'unknown-hold': {
    en: '{contract} has no hold {hold:quote}. It may have ended, or its warnings may have changed: list the holds again.',
    es: '{contract} no tiene la retención {hold:quote}. Puede que haya terminado o que sus advertencias hayan cambiado: consulte de nuevo las retenciones.',
  },
  'not-as-approved': {
    en: 'This request issued nothing, because its outcome is not that of dry run {approval:quote}. Make another dry run, and approve that one.',
    es: 'Esta solicitud no emitió nada, porque su resultado no es el del ensayo {approval:quote}. Haga otro ensayo y apruébelo.',
  },
  'changed-values': { en: '({list:list})', es: '({list:list})' },
  'value-changed': { en: '{what}: from {before} to {after}', es: '{what}: de {before} a {after}' },
  'energy-changed': {
    en: 'from {before:number} to {after:number} kWh in the month',
    es: 'de {before:number} a {after:number} kWh en el mes',
  },
  'no-value': { en: 'nothing', es: 'ningún valor' },
  'more-values-changed': { en: 'and {count} more', es: 'y {count} más' },
  'issue-date-out-of-range': {
    en: 'The day of issue must be from {first} to {today}, and {date:quote} is not.',
    es: 'La fecha de emisión debe estar entre el {first:date} y el {today:date}, y {date:quote} no lo está.',
  },
  'closed-on-another-day': {
    en: '{month} is closed already, with invoices of {date}. To date them otherwise, reopen it.',
    es: 'Ya se cerró {month:month}, con facturas del {date:date}. Para darles otra fecha, reabra el mes.',
  },
  'reason-needed': {
    en: 'Give a reason, in up to {limit} characters.',
    es: 'Indique un motivo, de hasta {limit} caracteres.',
  },
  'document-voided': { en: '{number} was voided: {reason}', es: 'Se anuló {number}: {reason}' },
  'document-is-void': {
    en: '{number} was voided by {reversal}, and nothing is owed on either. Use the document that replaces it.',
    es: '{number} se anuló con {reversal}, y no se debe nada por ninguno de los dos. Indique el documento que lo sustituye.',
  },
  'void-has-no-cfdi': {
    en: '{number} was voided by {reversal}, and neither is to be stamped. If the first was stamped, cancel it with SAT.',
    es: '{number} se anuló con {reversal}, y ninguno de los dos debe timbrarse. Si el primero se timbró, cancélelo ante el SAT.',
  },
  'reversal-cannot-be-voided': {
    en: '{number} is the reversal of a voided document, and cannot be voided itself.',
    es: '{number} es la reversión de un documento anulado, y no puede anularse.',
  },
  'void-of-paid-document': {
    en: '{number} cannot be voided: entry {entry} paid or offset it. Resettle instead, or withdraw that entry if it was a mistake.',
    es: 'No se puede anular {number}: el movimiento {entry} lo pagó o compensó. Reliquide, o retire ese movimiento si fue un error.',
  },
  'void-of-disputed-document': {
    en: '{number} cannot be voided: dispute {dispute} is about it. Resettle instead, or withdraw the dispute.',
    es: 'No se puede anular {number}: es objeto de la inconformidad {dispute}. Reliquide, o retire la inconformidad.',
  },
  'only-last-month-reopens': {
    en: 'Only the last closed month can be reopened. That is {last}, and not {month}.',
    es: 'Solo se puede reabrir el último mes cerrado, que es {last:month} y no {month:month}.',
  },
  'open-month-cannot-reopen': {
    en: '{month} is not closed, so there is nothing to reopen.',
    es: 'No se ha cerrado {month:month}, así que no hay nada que reabrir.',
  },
  'contract-is-archived': {
    en: '{contract} is archived. Restore it first.',
    es: '{contract} está archivado. Desarchívelo primero.',
  },
  'archive-with-closed-months': {
    en: '{contract} is closed through {month}. Reopen its months to void their documents, or end it with lastMonth.',
    es: '{contract} está cerrado hasta {month:month}. Reabra sus meses para anular sus documentos, o termínelo con `lastMonth`.',
  },
  'reversal-is-not-exact': {
    en: '{number} does not reverse a standing document {voids} to the centavo.',
    es: '{number} no revierte al centavo un documento vigente {voids}.',
  },
  'replaces-another-account': {
    en: '{number} claims to replace {replaces}, which is no document of the same month and parties.',
    es: '{number} dice sustituir a {replaces}, que no es un documento del mismo mes y las mismas partes.',
  },
  'document-outlives-reopening': {
    en: '{number} was not reversed when its month was reopened.',
    es: '{number} no se revirtió al reabrir su mes.',
  },
  'not-a-ledger-digest': {
    en: '{value:quote} is not a digest, which has 64 hexadecimal digits. Copy it whole.',
    es: '{value:quote} no es una huella, que tiene 64 dígitos hexadecimales. Cópiela completa.',
  },
  'ledger-rewritten-before-close': {
    en: 'The events up to this close do not give the digest that it recorded: one of them was rewritten.',
    es: 'Los eventos hasta este cierre no dan la huella que registró: se reescribió alguno.',
  },
  'kept-digest-not-found': {
    en: 'No point of the ledger has the digest {digest}. An event before it was rewritten or lost, or it is of another ledger.',
    es: 'Ningún punto del libro tiene la huella {digest}. Se reescribió o se perdió un evento anterior, o es de otro libro.',
  },
  'kept-digest-confirmed': {
    en: 'Digest {digest} holds: the first {events} events of the ledger are as they were.',
    es: 'La huella {digest} coincide: los primeros {events} eventos del libro están intactos.',
  },
  'audited-action': { en: '{action:auditAction}', es: '{action:auditAction}' },
});
