import { wordings } from '../wording';

/** The search for better terms, its report, and the draft of its notice. */
export const OPTIMISE = wordings({
  'unknown-lever': {
    en: '{name:quote} is not a lever. Name any of {levers:list}, with commas between them.',
    es: '{name:quote} no es una palanca. Indique cualquiera de {levers:list}, separadas por comas.',
  },
  'optimise-from-outside': {
    en: '{month} is not among the months to tune on. Give one from {first} through {last}. For months that have no readings yet, use the forecast.',
    es: 'El mes de {month:month} no está entre los que se optimizan. Indique uno entre {first:month} y {last:month}. Para los meses que aún no tienen lecturas, utilice el pronóstico.',
  },
  'optimise-unknown-load': {
    en: '{id:quote} is not a load of this contract.{hint?}',
    es: '{id:quote} no es una carga de este contrato.{hint?}',
  },
  'growth-needs-capacities': {
    en: 'A limit on growth applies only to capacities. Add the lever "capacities", or leave the limit out.',
    es: 'El límite de crecimiento sólo se aplica a las capacidades. Agregue la palanca "capacities" o quite el límite.',
  },
  'no-socio-to-protect': {
    en: 'The contract has no socios in these months, so none can be protected. Add them to the terms, or leave that option out.',
    es: 'El contrato no tiene socios en estos meses, así que no hay a quién proteger. Agréguelos a las condiciones o quite esa opción.',
  },
  'too-many-searches': {
    en: '{limit} searches are already running, which is the limit. Try again in a minute.',
    es: 'Ya hay {limit} búsquedas en curso, que es el límite. Intente de nuevo en un minuto.',
  },
  'optimise-nothing-better': {
    en: 'The search found nothing better than the terms on file, so it proposes no change.',
    es: 'La búsqueda no encontró nada mejor que las condiciones vigentes, así que no propone ningún cambio.',
  },
  'optimise-no-quarter': {
    en: 'Shares change only at the start of a quarter, and none starts in these months.',
    es: 'Los porcentajes sólo cambian al inicio de un trimestre, y ninguno empieza en estos meses.',
  },
  'optimise-on-the-past': {
    en: 'These months have passed: this is what the terms would have saved, chosen with hindsight. For terms that can still be notified, tune on the forecast.',
    es: 'Estos meses ya pasaron: esto es lo que se habría ahorrado, eligiendo en retrospectiva. Para obtener condiciones que aún se puedan avisar, optimice sobre el pronóstico.',
  },
  'optimise-too-late': {
    en: 'The last day to notify the first change, {notifyBy}, has passed. Start from a later month.',
    es: 'Ya pasó el último día para avisar el primer cambio, el {notifyBy:date}. Empiece en un mes posterior.',
  },
  'optimise-no-hindsight': {
    en: 'The saving was not tested on months that the search did not see. That takes two months of operation, their CTCP, and enough time.',
    es: 'El ahorro no se probó en meses que la búsqueda no haya visto. Para eso se necesitan dos meses de operación, sus CTCP y tiempo suficiente.',
  },
  'optimise-lost-unseen': {
    en: 'Terms tuned on the earlier months lost money on the later ones. Do not count on this saving, and try fewer levers.',
    es: 'Las condiciones elegidas con los primeros meses perdieron dinero en los posteriores. No cuente con este ahorro, y pruebe con menos palancas.',
  },
  'optimise-capacity-consent': {
    en: "Another capacity needs the suministrador's consent, and may need a new transmission study. The convenio's charges were taken as they are.",
    es: 'Otra capacidad requiere el acuerdo del suministrador, y quizá un nuevo estudio de transmisión. Los cargos del convenio se tomaron como están.',
  },
  'optimise-carries-less': {
    en: 'The bank ends with {kwh:number} kWh less of carried energy. That energy may not be sold, so it counts for nothing here, but later months could have used it.',
    es: 'El banco termina con {kwh:number} kWh menos de energía traspasada. Esa energía no se puede vender y aquí no vale nada, pero los meses siguientes podrían haberla usado.',
  },
  'optimise-cut-short': {
    en: 'The time ran out, so this is the best found so far, and another run may differ. Give a larger budget or fewer levers.',
    es: 'Se agotó el tiempo: esto es lo mejor que se encontró, y otra corrida puede dar otro resultado. Dé más tiempo o menos palancas.',
  },
  'optimise-moves-left': {
    en: 'The search did the work that its budget allows, and had moves left to try. A larger budget may save more.',
    es: 'La búsqueda hizo el trabajo que su tiempo permite y le quedaron opciones por probar. Con más tiempo quizá ahorre más.',
  },
  'draft-terms-date': {
    en: '[Place and date: deliver by {notifyBy:date}]',
    es: '[Lugar y fecha: entregar a más tardar el {notifyBy:date}]',
  },
  'draft-terms-subject': {
    en: 'Subject: notice under the interconnection contract {contract}',
    es: 'Asunto: aviso relativo al contrato de interconexión {contract}',
  },
  'draft-terms-opening': {
    en: 'To the Suministrador: under the Contract and its Anexo F-H, the Permisionario gives notice of the following.',
    es: 'Al Suministrador: con fundamento en el Contrato y en su Anexo F-H, el Permisionario comunica lo siguiente.',
  },
  'draft-terms-from': { en: 'From {date:date}:', es: 'A partir del {date:date}:' },
  'draft-terms-load': { en: '- {load}: {changes:and}.', es: '- {load}: {changes:and}.' },
  'draft-terms-share': {
    en: '{percent} % of the potencia autoabastecida',
    es: '{percent} % de la Potencia Autoabastecida',
  },
  'draft-terms-priority': { en: 'priority {priority}', es: 'orden de prioridad {priority}' },
  'draft-terms-limit': {
    en: 'a first limit of {kw:number} kW',
    es: 'límite de primera asignación de {kw:number} kW',
  },
  'draft-terms-capacity': {
    en: 'a wheeling capacity of {kw:number} kW',
    es: 'capacidad de porteo de {kw:number} kW',
  },
  'draft-terms-order': {
    en: '- Faltante is to be compensated in this order (clause XV.3 ii): {points:list}.',
    es: '- La Energía Faltante se compensará en este orden (cláusula XV.3 ii): {points:list}.',
  },
  'draft-terms-sales': {
    en: 'Under clause XV.3 i, it chooses to sell this banked sobrante:',
    es: 'Conforme a la cláusula XV.3 i, opta por vender la siguiente Energía Sobrante acumulada:',
  },
  'draft-terms-sale-all': {
    en: '- In {month:month}, all of {periods:and}.',
    es: '- En {month:month}, toda la de {periods:and}.',
  },
  'draft-terms-sale-part': {
    en: '- In {month:month}, {kwh:number} kWh of {periods:and}.',
    es: '- En {month:month}, {kwh:number} kWh de {periods:and}.',
  },
  'draft-terms-consent': {
    en: 'It asks for your consent to update the Anexo IB-H and the transmission convenio with these priorities, limits and capacities.',
    es: 'Se solicita su conformidad para actualizar el Anexo IB-H y el Convenio de Transmisión en lo que toca a prioridades, límites y capacidades.',
  },
  'draft-terms-closing': {
    en: 'Please acknowledge receipt. Yours faithfully,',
    es: 'Se agradecerá acusar recibo. Atentamente,',
  },
  'draft-terms-signature': {
    en: "[Name and signature of the Permisionario's representative]",
    es: '[Nombre y firma del representante del Permisionario]',
  },
  'help-optimise': {
    en: 'find the shares, order, priorities, limits, capacities and sales that cost least',
    es: 'busca los porcentajes, el orden, las prioridades, los límites, las capacidades y las ventas de menor costo',
  },
  'help-optimise-from': {
    en: 'the first month that may change; by default the first, or on the forecast the first that can still be notified',
    es: 'el primer mes que puede cambiar; si se omite, el primero o, en el pronóstico, el primero que aún se puede avisar',
  },
  'help-optimise-through': {
    en: 'the last month to tune on: of the history, or of the forecast',
    es: 'el último mes que se optimiza: del historial o del pronóstico',
  },
  'help-levers': {
    en: 'what may change, of shares,order,priorities,limits,capacities,sales; by default all',
    es: 'lo que puede cambiar, de entre `shares,order,priorities,limits,capacities,sales`; si se omite, todo',
  },
  'help-objective': {
    en: "seek the least cost, which is the default, or the permisionario's highest margin",
    es: 'busca el menor costo, que es lo habitual, o el mayor margen del permisionario',
  },
  'help-fix': {
    en: 'loads whose terms must stay as they are, with commas between them',
    es: 'cargas cuyas condiciones deben quedar como están, separadas por comas',
  },
  'help-max-growth': {
    en: 'the percentage by which a capacity may grow; 0 lets none grow',
    es: 'el porcentaje que puede crecer una capacidad; con 0 ninguna crece',
  },
  'help-protect-socios': { en: 'leave no socio worse off', es: 'no deja a ningún socio peor que hoy' },
  'help-optimise-forecast': {
    en: 'tune on the forecast in place of the history',
    es: 'optimiza sobre el pronóstico en lugar del historial',
  },
  'help-optimise-seed': {
    en: 'the seed of the search; by default 1',
    es: 'la semilla de la búsqueda; si se omite, 1',
  },
  'help-budget': {
    en: 'the seconds that the search may take; by default 50',
    es: 'los segundos que puede durar la búsqueda; si se omite, 50',
  },
  'help-optimise-out': {
    en: 'write the patch and the draft of its notice in this folder',
    es: 'escribe la modificación y el borrador de su aviso en esta carpeta',
  },
  'usage-whole-between': {
    en: 'Give a whole number from {least:number} to {most:number}.',
    es: 'Indique un número entero entre {least:number} y {most:number}.',
  },
  'progress-optimise': {
    en: 'Searching: trial {trials:number}, best gain {gain:number}',
    es: 'Buscando: prueba {trials:number}, mejor ganancia {gain:number}',
  },
  'progress-hindsight': {
    en: 'Searching without the later months: trial {trials:number}, best gain {gain:number}',
    es: 'Buscando sin los últimos meses: prueba {trials:number}, mejor ganancia {gain:number}',
  },
  'optimise-title': {
    en: 'From {from} through {through}, in pesos before IVA',
    es: 'De {from:month} a {through:month}, en pesos antes de IVA',
  },
  'optimise-gain': { en: 'Gain', es: 'Ganancia' },
  'hindsight-title': {
    en: 'Without hindsight: a second search saw only the earlier real months, and its terms were left in force',
    es: 'Sin ver el futuro: una segunda búsqueda vio sólo los primeros meses reales, y sus condiciones se dejaron vigentes',
  },
  'hindsight-tuned': {
    en: 'Gain on the months that it saw, {from} through {through}: {saving:number}',
    es: 'Ganancia en los meses que vio, de {from:month} a {through:month}: {saving:number}',
  },
  'hindsight-unseen': {
    en: 'Gain on those that it did not, {from} through {through}: {saving:number}',
    es: 'Ganancia en los que no vio, de {from:month} a {through:month}: {saving:number}',
  },
  'optimise-parties': {
    en: "What each party pays less what it is paid. The gain counts the bank's value",
    es: 'Lo que paga cada parte menos lo que cobra. La ganancia incluye el valor del banco',
  },
  'optimise-socios': {
    en: "What each socio saves against having no plant, with its loads' normal supply",
    es: 'Lo que ahorra cada socio frente a no tener la central, con el suministro normal de sus cargas',
  },
  'optimise-notify-by': {
    en: 'Notify the suministrador by {notifyBy}.',
    es: 'Avise al suministrador a más tardar el {notifyBy:date}.',
  },
  'optimise-patch': {
    en: 'The patch, as what-if takes it:',
    es: 'La modificación, tal como la recibe `what-if`:',
  },
  'optimise-draft': { en: 'A draft of the notice:', es: 'Borrador del aviso:' },
  'optimise-written': {
    en: 'Wrote {patchFile} and {draftFile}.',
    es: 'Se escribieron {patchFile} y {draftFile}.',
  },
});
