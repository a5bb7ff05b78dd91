import { wordings } from '../wording';

/** The permisionario's agreements with its socios. */
export const SOCIOS = wordings({
  'socio-price-empty': {
    en: 'has no price. Give one for all periods, or one for each period that has energy.',
    es: 'no tiene precio. Indique uno para todos los periodos, o uno por cada periodo con energía.',
  },
  'socio-without-loads': {
    en: 'is empty. Name the loads that this socio owns.',
    es: 'está vacía. Indique las cargas de este socio.',
  },
  'socio-names-local-load': {
    en: "{load:quote} is the source. Its local load is the permisionario's own, and belongs to no socio.",
    es: '{load:quote} es la fuente. Su carga local es del propio permisionario y no pertenece a ningún socio.',
  },
  'load-has-a-socio': {
    en: "{load:quote} already belongs to the socio {socio:quote}. To move it, take it out of that socio's loads too.",
    es: '{load:quote} ya pertenece al socio {socio:quote}. Para cambiarla de socio, quítela también de las cargas de aquel.',
  },
  'socio-id-is-a-points': {
    en: '{id:quote} is the id of a load or of the source. Invoices name their payer by id, so give the socio another.',
    es: '{id:quote} es el identificador de una carga o de la fuente. Las facturas nombran a quien paga por su identificador, así que dé otro al socio.',
  },
  'socio-price-lacks-period': {
    en: 'has no price for {period}, and {load} was served in that period in {month}. Give a price for each period that has energy.',
    es: 'no tiene precio para el periodo {period}, y {load} recibió energía en ese periodo en {month:month}. Indique un precio por cada periodo con energía.',
  },
  'energy-given-away': {
    en: 'The socio {socio} pays nothing for the {kwh:number} kWh transported to {point}: {percent} % off its whole bill is no less than what the plant saved it.',
    es: 'El socio {socio} no paga nada por los {kwh:number} kWh porteados a {point}: el {percent} % de descuento sobre todo su recibo iguala o supera lo que la planta le ahorró.',
  },
  'load-no-longer-the-socios': {
    en: 'The terms of {month} no longer give {load} to {socio}, so nothing is billed for it. Amend the terms, or reject the dispute.',
    es: 'Los términos de {month:month} ya no asignan {load} a {socio}, así que no se le cobra nada por ella. Modifique los términos o declare improcedente la inconformidad.',
  },
  'socio-not-in-month': {
    en: '{socio:quote} is not a socio of {contract} in {month}, and has no document for that month.',
    es: '{socio:quote} no es socio de {contract} en {month:month}, ni tiene documentos de ese mes.',
  },
});
