import { wordings } from '../wording';

/** Bank statements, aging and the journal. */
export const RECEIVABLES = wordings({
  'bank-sheets-several': {
    en: 'Several sheets hold a bank statement: {sheets}. Choose one with {option}.{optionsFile?}',
    es: 'Varias hojas tienen un estado de cuenta bancario: {sheets}. Elija una con {option}.{optionsFile?}',
  },
  'bank-dates-day-first': {
    en: 'The dates were read with the day first, as Mexican banks write them. To change that, use {option}.{optionsFile?}',
    es: 'Las fechas se leyeron con el día primero, como las escriben los bancos de México. Para cambiarlo, indique {option}.{optionsFile?}',
  },
  'bank-amounts-unsigned': {
    en: 'Nothing tells charges from credits in {column:quote}. If every row is money that came in, set {option}. Otherwise export the statement with signs, or with two columns.{optionsFile?}',
    es: 'Nada distingue los cargos de los abonos en {column:quote}. Si todas las filas son abonos, active {option}. Si no, exporte el estado de cuenta con signos o con dos columnas.{optionsFile?}',
  },
  'bank-statement-too-long': {
    en: 'The statement has more than {limit:number} movements. Import it in shorter periods.',
    es: 'El estado de cuenta tiene más de {limit:number} movimientos. Impórtelo por periodos más cortos.',
  },
  'bank-currency-not-pesos': {
    en: 'The currency is {value:quote}. Only pesos can be imported.',
    es: 'La moneda es {value:quote}. Solo se pueden importar pesos.',
  },
  'bank-row-charge-and-credit': {
    en: 'The row has both a charge and a credit. A movement is one or the other.',
    es: 'La fila tiene un cargo y un abono. Un movimiento es uno u otro.',
  },
  'bank-side-unknown': {
    en: '{value:quote} does not say whether the amount is a charge or a credit. Write "cargo" or "abono".',
    es: '{value:quote} no indica si el importe es un cargo o un abono. Escriba "cargo" o "abono".',
  },
  'bank-amount-not-pesos': {
    en: '{column:quote} has {value:quote}, which is no amount in pesos: it has more than two decimals, or is too large.',
    es: '{column:quote} tiene {value:quote}, que no es un importe en pesos: tiene más de dos decimales o es demasiado grande.',
  },
  'bank-date-not-valid': {
    en: '{value:quote} is not a date. Write the day of the movement with its year, such as 31/07/2025.',
    es: '{value:quote} no es una fecha. Escriba el día del movimiento con su año, como 31/07/2025.',
  },
  'bank-statement-not-sent': {
    en: 'Send the statement as the body: a CSV or XLSX file.',
    es: 'Envíe el estado de cuenta como cuerpo de la solicitud: un archivo CSV o XLSX.',
  },
  'row-names-no-payer': {
    en: "It has no RFC, name or document number of a payer. If it is a payer's, assign it.",
    es: 'No trae el RFC, el nombre ni un número de documento de quien paga. Si es de un cliente, asígnela.',
  },
  'row-names-several-payers': {
    en: 'It may be from {payers:or}. Assign it to one.',
    es: 'Puede ser de {payers:or}. Asígnela a uno.',
  },
  'row-names-other-document': {
    en: 'It names a document that this contract does not have. If it belongs here, assign it.',
    es: 'Menciona un documento que no es de este contrato. Si corresponde a este, asígnela.',
  },
  'row-like-other-row': {
    en: 'It has the same reference, day and amount as row {row}. If it is another transfer, assign it.',
    es: 'Tiene la misma referencia, fecha e importe que la fila {row}. Si es otra transferencia, asígnela.',
  },
  'row-like-entry': {
    en: 'It may be the payment of {date} that is on file as entry {entry:quote}. If it is another transfer, assign it.',
    es: 'Puede ser el pago del {date:date} que ya está en el registro {entry:quote}. Si es otra transferencia, asígnela.',
  },
  'row-recorded-for-other-payer': {
    en: 'It is on file as entry {entry:quote}, from {payer}. To change its payer, withdraw that first.',
    es: 'Ya está en el registro {entry:quote}, a nombre de {payer}. Para cambiar quién pagó, retire ese primero.',
  },
  'assignment-not-valid': {
    en: '{value:quote} does not assign a row. Write its number and its payer, such as 7=cementos.',
    es: '{value:quote} no asigna una fila. Escriba su número y quién pagó, como 7=cementos.',
  },
  'row-assigned-twice': {
    en: 'Row {row} is assigned twice. Assign it once.',
    es: 'La fila {row} está asignada dos veces. Asígnela una sola vez.',
  },
  'assigned-row-is-no-credit': {
    en: 'Row {row} is not a credit of this statement, so it cannot be assigned.',
    es: 'La fila {row} no es un abono de este estado de cuenta, así que no se puede asignar.',
  },
  'not-a-payer-of-permisionario': {
    en: '{party:quote} is neither the suministrador nor a socio of this contract.{hint?}',
    es: '{party:quote} no es el suministrador ni un socio de este contrato.{hint?}',
  },
  'a-chart-of-accounts': { en: 'a chart of accounts', es: 'un catálogo de cuentas' },
  'chart-lacks-accounts': {
    en: 'The journal needs accounts that the chart lacks: {roles:quotes}. Give each its number and name.',
    es: 'Las pólizas requieren cuentas que faltan en el catálogo: {roles:quotes}. Indique `number` y `name` de cada una.',
  },
  'poliza-of-invoice': { en: 'Invoice {number}, for {month}', es: 'Factura {number}, de {month:month}' },
  'poliza-of-adjustment': { en: 'Adjustment {number}, for {month}', es: 'Ajuste {number}, de {month:month}' },
  'poliza-of-void': { en: 'Void of {voids}, by {number}', es: 'Cancelación de {voids}, con {number}' },
  'poliza-of-payment': { en: 'Payment from {from} to {to}', es: 'Pago de {from} a {to}' },
  'poliza-of-refund': { en: 'Refund from {from} to {to}', es: 'Reembolso de {from} a {to}' },
  'poliza-of-offset': { en: 'Offset between {from} and {to}', es: 'Compensación entre {from} y {to}' },
  'poliza-of-credit-used': {
    en: 'Credit balance of {date} applied to {number}',
    es: 'Saldo a favor del {date:date} aplicado a {number}',
  },
  'polizas-need-request': {
    en: "SAT's pólizas are for one month and one request. Give the month, the type of request (AF, FC, DE or CO) and its number.",
    es: 'Las pólizas para el SAT son de un mes y de una solicitud. Indique el mes, el tipo de solicitud (AF, FC, DE o CO) y su número.',
  },
  'polizas-request-number': {
    en: '{value:quote} is not the number of a request of type {request}, which looks like {example}.',
    es: '{value:quote} no es el número de una solicitud de tipo {request}, que tiene la forma {example}.',
  },
  'polizas-need-rfc': {
    en: "SAT's pólizas need the permisionario's RFC. Add tax.permisionario to the terms.",
    es: 'Las pólizas para el SAT requieren el RFC del permisionario. Agregue `tax.permisionario` al contrato.',
  },
  'polizas-year': {
    en: 'SAT takes pólizas of the years {first} to {last}.',
    es: 'El SAT recibe pólizas de los años {first} a {last}.',
  },
  'polizas-month-empty': {
    en: 'Nothing was booked in {month}, and SAT takes no file without pólizas. A document is booked on its day of issue.',
    es: 'No hay movimientos en {month:month}, y el SAT no recibe un archivo sin pólizas. Un documento se contabiliza el día de su emisión.',
  },
  'polizas-request-needs-xml': {
    en: "The type and number of a request belong to SAT's XML. Ask for that format, or leave them out.",
    es: 'El tipo y el número de solicitud son del XML para el SAT. Pida ese formato u omítalos.',
  },
  'journal-month-or-days': {
    en: 'Give either a month, or the first and last days.',
    es: 'Indique un mes, o bien el primer y el último día.',
  },
  'journal-on-sat-accounts': {
    en: "The accounts are those of SAT's código agrupador. Give your own with --chart.",
    es: 'Las cuentas son las del código agrupador del SAT. Indique las suyas con --chart.',
  },
  'journal-lacks-fiscal-data': {
    en: '{count} {count|document has|documents have} no fiscal UUID or no RFC yet, such as {number}.',
    es: '{count} {count|documento aún no tiene|documentos aún no tienen} folio fiscal o RFC, como {number}.',
  },
  'aging-title': {
    en: 'Balances at the end of {date}, by days past due',
    es: 'Saldos al cierre del {date:date}, por días de atraso',
  },
  'bank-statement-totals': {
    en: '{fresh} new for {freshAmount:number}, {repeats} already on file, {listed} to decide for {listedAmount:number}, and {charges} {charges|charge|charges} left out.',
    es: 'Nuevos: {fresh}, por {freshAmount:number}. Ya registrados: {repeats}. Por decidir: {listed}, por {listedAmount:number}. Cargos omitidos: {charges}.',
  },
  'bank-statement-stored': {
    en: '{count} {count|deposit was|deposits were} recorded.',
    es: 'Se {count|registró|registraron} {count} {count|depósito|depósitos}.',
  },
  'bank-statement-previewed': {
    en: 'This is a preview: nothing was recorded. To record the deposits, give --data and leave out --dry-run.',
    es: 'Esta es una vista previa: no se registró nada. Para registrar los depósitos, indique --data y omita --dry-run.',
  },
  'bank-statement-assign-tip': {
    en: 'To assign a row, run it again with --assign {row}=PAYER.',
    es: 'Para asignar una fila, repita la orden con --assign {row}=CLIENTE.',
  },
  'help-aging': {
    en: 'show the balances as they stood on a day, by party and age',
    es: 'muestra los saldos a una fecha, por parte y antigüedad',
  },
  'help-aging-as-of': {
    en: 'the day at whose end the balances stood; by default today',
    es: 'el día a cuyo cierre se toman los saldos; si se omite, hoy',
  },
  'help-journal': {
    en: "print the permisionario's journal, as CSV or SAT's pólizas XML",
    es: 'imprime las pólizas del permisionario, en CSV o en el XML del SAT',
  },
  'help-journal-month': { en: 'only what was booked in this month', es: 'solo lo contabilizado en este mes' },
  'help-journal-from': { en: 'the first day', es: 'el primer día' },
  'help-journal-to': { en: 'the last day', es: 'el último día' },
  'help-journal-chart': {
    en: 'your own accounts, as YAML or JSON',
    es: 'su catálogo de cuentas, en YAML o JSON',
  },
  'help-journal-xml': {
    en: "print SAT's pólizas XML of one month",
    es: 'imprime el XML de pólizas de un mes para el SAT',
  },
  'help-journal-request': { en: "the type of SAT's request", es: 'el tipo de solicitud del SAT' },
  'help-journal-request-number': {
    en: "the number of SAT's order, or of the filing",
    es: 'el número de orden o de trámite',
  },
  'help-bank-statement': {
    en: "record the deposits of a bank's statement",
    es: 'registra los depósitos de un estado de cuenta bancario',
  },
  'help-bank-file': { en: 'the statement, as CSV or XLSX', es: 'el estado de cuenta, en CSV o XLSX' },
  'help-bank-data': {
    en: 'the data folder to record them in; without it, a preview',
    es: 'la carpeta de datos donde se registran; sin ella, es una vista previa',
  },
  'help-bank-dry-run': {
    en: 'show how each row would be applied, and record nothing',
    es: 'muestra cómo se aplicaría cada fila, sin registrar nada',
  },
  'help-bank-assign': {
    en: 'say whose a row is, such as 7=cementos; may be repeated',
    es: 'indica de quién es una fila, como 7=cementos; se puede repetir',
  },
  'help-bank-only-credits': {
    en: 'amounts without signs are all money that came in',
    es: 'todos los importes sin signo son abonos',
  },
  'bank-rows-without-amount': {
    en: 'These rows have a date and no amount, and were left out: {rows}. Check that none is a deposit.',
    es: 'Estas filas tienen fecha y no tienen importe, y se omitieron: {rows}. Revise que ninguna sea un depósito.',
  },
});
