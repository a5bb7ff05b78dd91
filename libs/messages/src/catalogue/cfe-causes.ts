import { wordings } from '../wording';

/** What reconciling CFE's quantities finds, for the report and for the letter. */
export const CFE_CAUSES = wordings({
  'cfe-more': {
    en: '{amount:number} {unit} more',
    es: '{amount:number} {unit} más',
  },
  'cfe-less': {
    en: '{amount:number} {unit} less',
    es: '{amount:number} {unit} menos',
  },
  'cfe-cause-hours': {
    en: "The statement's hours by period are not those of the tariff's calendar for {points}.",
    es: 'Las horas por periodo del estado de cuenta no son las del calendario de la tarifa para {points}.',
  },
  'cfe-cause-periods': {
    en: 'The statement has the same measured energy in other periods for {points}.',
    es: 'El estado de cuenta tiene la misma energía medida en otros periodos para {points}.',
  },
  'cfe-cause-sent': {
    en: 'The statement has {amount} sent by the plant (ACFE) than our readings.',
    es: 'El estado de cuenta tiene {amount} de energía entregada por la planta (ACFE) que nuestras lecturas.',
  },
  'cfe-cause-received': {
    en: 'The statement has {amount} received by the plant (APER) than our readings.',
    es: 'El estado de cuenta tiene {amount} de energía recibida por la planta (APER) que nuestras lecturas.',
  },
  'cfe-cause-measured': {
    en: 'The statement has {amount} measured for {point} than our readings, in {periods:and}.',
    es: 'El estado de cuenta tiene {amount} de energía total para {point} que nuestras lecturas, en {periods:and}.',
  },
  'cfe-cause-demand': {
    en: 'The statement has {amount} of measured demand for {point} than our readings, in {period}.',
    es: 'El estado de cuenta tiene {amount} de demanda medida para {point} que nuestras lecturas, en {period}.',
  },
  'cfe-cause-reactive': {
    en: 'The statement has {amount} for {point} than our readings.',
    es: 'El estado de cuenta tiene {amount} para {point} que nuestras lecturas.',
  },
  'cfe-cause-shared-out': {
    en: 'With the same measured energy, the statement divides it otherwise between porteada and normal for {points}.',
    es: 'Con la misma energía medida, el estado de cuenta la divide de otra forma entre porteada y normal para {points}.',
  },
  'cfe-cause-moved-to-normal': {
    en: 'The statement moves {kwh:number} kWh of {point} from porteada to normal, in {periods:and}.',
    es: 'El estado de cuenta pasa {kwh:number} kWh de {point} de energía porteada a energía normal, en {periods:and}.',
  },
  'cfe-cause-moved-to-transported': {
    en: 'The statement moves {kwh:number} kWh of {point} from normal to porteada, in {periods:and}.',
    es: 'El estado de cuenta pasa {kwh:number} kWh de {point} de energía normal a energía porteada, en {periods:and}.',
  },
  'cfe-cause-one-block': {
    en: 'With the same measured energy, the statement has {amount} under "{quantity:cfeQuantity}" for {point}, in {periods:and}.',
    es: 'Con la misma energía medida, el estado de cuenta tiene {amount} en "{quantity:cfeQuantity}" para {point}, en {periods:and}.',
  },
  'cfe-cause-banked': {
    en: 'The statement leaves {amount} in the bank (EXCEDENTES).',
    es: 'El estado de cuenta deja {amount} en el banco de energía (EXCEDENTES).',
  },
  'cfe-cause-compensated': {
    en: "The statement's uncompensated faltante differs for {points}: {amount} in all.",
    es: 'El faltante sin compensar del estado de cuenta difiere para {points}: {amount} en total.',
  },
  'cfe-cause-other-loads-compensated': {
    en: 'The statement compensates the same energy in all, and divides it otherwise among {points}.',
    es: 'El estado de cuenta compensa la misma energía en total, y la reparte de otra forma entre {points}.',
  },
  'cfe-cause-shares': {
    en: 'With the same measured demands, the statement has other demands of normal supply for {points}.',
    es: 'Con las mismas demandas medidas, el estado de cuenta tiene otras demandas de energía normal para {points}.',
  },
  'cfe-cause-supply-demand': {
    en: 'With the same measured demand, the statement has {amount} of demand in the normal supply of {point}, in {periods:and}.',
    es: 'Con la misma demanda medida, el estado de cuenta tiene {amount} de demanda en la energía normal de {point}, en {periods:and}.',
  },
  'cfe-cause-left-out': {
    en: 'The statement does not list {points}, and its TOTAL PORTEADO has {amount}.',
    es: 'El estado de cuenta no incluye a {points}, y su TOTAL PORTEADO tiene {amount}.',
  },
  'cfe-cause-total': {
    en: "The statement's TOTAL PORTEADO has {amount} than ours, which its loads' rows do not account for.",
    es: 'El TOTAL PORTEADO del estado de cuenta tiene {amount} que el nuestro, y las filas de sus cargas no lo explican.',
  },
  'cfe-term': {
    en: '`{term}: {value}`',
    es: '`{term}: {value}`',
  },
  'cfe-term-list': {
    en: '`{term}: [{value}]`',
    es: '`{term}: [{value}]`',
  },
  'cfe-explained-by': {
    en: "We get CFE's figures with {terms:or}. If that is what was agreed, amend the terms instead of disputing.",
    es: 'Obtenemos las cifras de CFE con {terms:or}. Si eso es lo convenido, modifique los términos en lugar de inconformarse.',
  },
  'cfe-agrees': {
    en: "CFE's statement of {month} has no difference from ours, within its rounding.",
    es: 'El estado de cuenta de CFE de {month} no tiene diferencias con el nuestro, dentro de su redondeo.',
  },
  'cfe-causes-found': {
    en: "CFE's statement of {month} differs from ours for {count} likely {count|cause|causes}: {price}, before IVA.",
    es: 'El estado de cuenta de CFE de {month} difiere del nuestro por {count} {count|causa probable|causas probables}: {price}, antes de IVA.',
  },
  'cfe-against-you': {
    en: '{pesos:number} pesos against you and your loads',
    es: '{pesos:number} pesos en contra de usted y sus cargas',
  },
  'cfe-in-your-favour': {
    en: '{pesos:number} pesos in favour of you and your loads',
    es: '{pesos:number} pesos a favor de usted y sus cargas',
  },
  'cfe-no-pesos': {
    en: 'no change in pesos',
    es: 'sin cambio en pesos',
  },
  'cfe-cause-title': {
    en: '{number}. Likely {kind:cfeCause}: {price}.',
    es: '{number}. Probablemente {kind:cfeCause}: {price}.',
  },
  'cfe-bank-value': {
    en: 'energy in the bank {pesos:number}',
    es: 'energía del banco {pesos:number}',
  },
  'cfe-price-parts': {
    en: 'In pesos: {parts:list}.',
    es: 'En pesos: {parts:list}.',
  },
  'cfe-more-listed-in-json': {
    en: 'And {count:number} more, which --json lists.',
    es: 'Y {count:number} más, que --json muestra.',
  },
  'cfe-cause-has-no-row': {
    en: '{cause} It has no row, since kvarh is not by period: {price}.',
    es: '{cause} No tiene fila, porque los kvarh no van por periodo: {price}.',
  },
  'cfe-audit-sound': {
    en: "CFE's statement of {month} agrees with itself and with the calendar.",
    es: 'El estado de cuenta de CFE de {month} es congruente consigo mismo y con el calendario.',
  },
  'cfe-audit-doubts': {
    en: "CFE's statement of {month} has {count:number} {count|figure|figures} that its other figures or the calendar contradict:",
    es: 'El estado de cuenta de CFE de {month} tiene {count:number} {count|cifra que no concuerda|cifras que no concuerdan} con las demás o con el calendario:',
  },
  'cfe-audit-lines': {
    en: 'What its quantities come to, before IVA:',
    es: 'Lo que importan sus cantidades, antes de IVA:',
  },
  'cfe-audit-sums': {
    en: 'By kind of line:',
    es: 'Por concepto:',
  },
  'cfe-audit-has-no-readings': {
    en: 'No reading was compared. `porteo reconcile` does that.',
    es: 'No se comparó ninguna lectura. Eso lo hace `porteo reconcile`.',
  },
  'help-audit': {
    en: "check CFE's statement against itself and the calendar, and price it; needs no readings",
    es: 'revisa el estado de cuenta de CFE contra sí mismo y el calendario, y lo valúa; no necesita lecturas',
  },
  'help-cfe-statement': {
    en: "CFE's workbook of kWh and kW by load and period",
    es: 'el libro de CFE con los kWh y kW por carga y periodo',
  },
  'help-json-audit': {
    en: 'print the doubts and the lines as JSON',
    es: 'muestra las dudas y los conceptos en JSON',
  },
  'lines-not-supplied': {
    en: '{count:number} of our {count|line is|lines are} not in their table, and so not compared. To claim that a line is 0, give it with 0.',
    es: '{count:number} de nuestros conceptos no {count|está|están} en su tabla y no se {count|comparó|compararon}. Para afirmar que un concepto es 0, inclúyalo con 0.',
  },
});

/** The notice of differences of clause XVI. It is sent in Spanish. */
export const CFE_LETTER = wordings({
  'letter-heading': {
    en: "DRAFT\n\n[Place], {date:date}\n\n[Name of the other party's coordinator]\n\nSubject: notice of differences in the statement of {month:month}.\nInterconnection contract: {contract}.",
    es: 'BORRADOR\n\n[Lugar], a {date:date}\n\n[Nombre del coordinador de la otra Parte]\nPresente\n\nAsunto: aviso de diferencias en el estado de cuenta de {month:month}.\nContrato de interconexión: {contract}.',
  },
  'letter-date-unknown': {
    en: '[date; the notice must be given within the next thirty calendar days]',
    es: '[fecha; el aviso debe darse dentro de los treinta días naturales siguientes]',
  },
  'letter-date': {
    en: '{date:date}',
    es: '{date:date}',
  },
  'letter-opening': {
    en: 'Under Clause Sixteen of the Contract, we notify you that on reviewing the statement of {month:month}, received on {received}, we found the following differences. The amounts are our estimate in pesos, before IVA.',
    es: 'Con fundamento en la Cláusula Décima Sexta del Contrato, le notificamos que al revisar el estado de cuenta de {month:month}, con fecha de recepción {received}, encontramos las siguientes diferencias. Los importes son nuestra estimación en pesos, antes de IVA.',
  },
  'letter-figure': {
    en: '{subject}: your statement {theirs:number}; our calculation {ours:number}.',
    es: '{subject}: su estado de cuenta {theirs:number}; nuestro cálculo {ours:number}.',
  },
  'letter-more-figures': {
    en: 'And {count:number} related {count|figure|figures}.',
    es: 'Y {count:number} {count|cifra relacionada|cifras relacionadas}.',
  },
  'letter-effect': {
    en: 'We ask you to review {kind:cfeCause}. Effect: {effect}.',
    es: 'Les pedimos revisar {kind:cfeCause}. Efecto: {effect}.',
  },
  'letter-against': {
    en: '${pesos:number} against the Permisionario and its loads',
    es: '${pesos:number} en contra del Permisionario y sus Centros de Consumo',
  },
  'letter-in-favour': {
    en: '${pesos:number} in favour of the Permisionario and its loads',
    es: '${pesos:number} a favor del Permisionario y sus Centros de Consumo',
  },
  'letter-more-causes': {
    en: 'There {count|is|are} {count:number} smaller {count|difference|differences}, whose detail is at your disposal. Effect: {effect}.',
    es: 'Hay {count:number} {count|diferencia menor|diferencias menores}, cuyo detalle ponemos a su disposición. Efecto: {effect}.',
  },
  'letter-total': {
    en: 'Effect of them all: {effect}.',
    es: 'Efecto en conjunto: {effect}.',
  },
  'letter-closing': {
    en: 'We ask that these differences be reconciled within four business days of receiving this notice and, where they stand, that the corrected invoice be delivered within the ten business days after that.\n\nSincerely,\n[Name, position and signature]',
    es: 'Solicitamos conciliar estas diferencias dentro de los cuatro días hábiles siguientes a la recepción de este aviso y, en lo que proceda, que la factura con las correcciones se entregue dentro de los diez días hábiles posteriores.\n\nAtentamente,\n[Nombre, cargo y firma]',
  },
});
