import { wordings } from '../wording';

/** Why a receipt, a payment, an offset, a dispute or a fiscal UUID cannot be recorded. */
export const ACCOUNTS = wordings({
  'an-account-entry': { en: 'an account entry', es: 'un registro de cuentas' },
  'a-fiscal-uuid': { en: 'a fiscal UUID', es: 'un folio fiscal (UUID)' },
  'not-a-fiscal-uuid': {
    en: '{value:quote} is not a fiscal UUID, which has groups of 8, 4, 4, 4 and 12 hex digits.',
    es: '{value:quote} no es un folio fiscal (UUID), que tiene grupos de 8, 4, 4, 4 y 12 dígitos hexadecimales.',
  },
  'document-reference-unclear': {
    en: 'Name the document in one way: by its number in invoice, or by month and payer.',
    es: 'Indique el documento de una sola forma: por su número en `invoice`, o con `month` y `payer`.',
  },
  'account-entry-id-taken': {
    en: '{id:quote} is on file with other content. Withdraw it first, or use another id.',
    es: '{id:quote} ya está registrado con otro contenido. Retírelo primero, o elija otro id.',
  },
  'entry-in-the-future': {
    en: "{date} is in the future. Today is {today} on the contract's clock.",
    es: 'El {date:date} aún no llega. En el reloj del contrato hoy es {today:date}.',
  },
  'unknown-account-entry': {
    en: '{id:quote} is not among the entries of {contract}.{hint?}',
    es: '{id:quote} no está entre los registros de {contract}.{hint?}',
  },
  'withdraw-resolution-first': {
    en: 'Dispute {dispute:quote} was resolved by entry {entry:quote}. Withdraw that first.',
    es: 'La inconformidad {dispute:quote} se resolvió con el registro {entry:quote}. Retire ese primero.',
  },
  'withdraw-later-agreement-first': {
    en: 'The amount agreed in entry {later:quote} builds on entry {entry:quote}. Withdraw that first.',
    es: 'El importe acordado en el registro {later:quote} depende del registro {entry:quote}. Retire aquel primero.',
  },
  'statement-already-received': {
    en: 'The statement of {month} was received on {date}. To change that, withdraw entry {entry:quote}.',
    es: 'El estado de cuenta de {month:month} se recibió el {date:date}. Para cambiarlo, retire el registro {entry:quote}.',
  },
  'invoice-already-received': {
    en: '{number} was received on {date}. To change that, withdraw entry {entry:quote}.',
    es: '{number} se recibió el {date:date}. Para cambiarlo, retire el registro {entry:quote}.',
  },
  'fiscal-uuid-already-recorded': {
    en: '{number} has the fiscal UUID {uuid}. To change that, withdraw entry {entry:quote}.',
    es: '{number} ya tiene el folio fiscal {uuid}. Para cambiarlo, retire el registro {entry:quote}.',
  },
  'month-has-no-documents': {
    en: '{month} is not a closed month of {contract}, so it has no statement or invoice yet.',
    es: 'El mes de {month:month} no está cerrado en {contract}, así que aún no tiene estado de cuenta ni factura.',
  },
  'no-invoice-to-payer': {
    en: '{month} has no invoice to {payer:quote}. {hint}',
    es: 'En {month:month} no hay factura a cargo de {payer:quote}. {hint}',
  },
  'payers-of-month': {
    en: 'Its payers are: {payers:list}.',
    es: 'Las de ese mes son a cargo de: {payers:list}.',
  },
  'month-has-no-payers': { en: 'Its payers are: none.', es: 'Ese mes no tiene facturas.' },
  'unknown-adjustment': {
    en: '{month} has no adjustment {adjustment} for {payer}. It has {count}.',
    es: 'En {month:month} no existe el ajuste {adjustment} de {payer}. Tiene {count}.',
  },
  'unknown-document-number': {
    en: '{number:quote} is not an invoice or adjustment of {contract}.',
    es: '{number:quote} no es una factura ni un ajuste de {contract}.',
  },
  'date-not-after-month': {
    en: '{date} is not after {month}, the month billed. Check the date.',
    es: 'El {date:date} no es posterior a {month:month}, el mes facturado. Revise la fecha.',
  },
  'date-before-issue': {
    en: '{date} is before {number} was issued, on {issueDate}. If it went out earlier by other means, record that receipt first.',
    es: 'El {date:date} es anterior a la emisión de {number}, el {issueDate:date}. Si se entregó antes por otro medio, registre primero esa recepción.',
  },
  'invoice-and-adjustments': { en: '{number} and its adjustments', es: '{number} y sus ajustes' },
  'nothing-to-pay': {
    en: 'Nothing is left to pay of {documents}.{hint?}',
    es: 'No queda nada por pagar de {documents}.{hint?}',
  },
  'balance-is-a-credit': {
    en: 'It is a credit of {credit}: record a refund or an offset.',
    es: 'Hay un saldo a favor de {credit:number}: registre un reembolso o una compensación.',
  },
  overpayment: {
    en: '{amount} overpays {documents}, of which {unpaid} is left to pay. To keep the rest as a credit balance, record it as a deposit.',
    es: 'El pago de {amount:number} excede el saldo de {documents}, que es de {unpaid:number}. Para dejar el resto como saldo a favor, regístrelo como depósito.',
  },
  'nothing-to-refund': {
    en: 'No credit is left to refund of {documents}.',
    es: 'No queda saldo a favor por reembolsar de {documents}.',
  },
  'refund-above-credit': {
    en: '{amount} is more than the credit of {credit} that is left of {documents}.',
    es: 'El reembolso de {amount:number} excede el saldo a favor de {credit:number} que queda de {documents}.',
  },
  'nothing-to-offset': {
    en: 'Nothing is left to offset of {documents}.',
    es: 'No queda nada por compensar de {documents}.',
  },
  'offset-needs-opposite-debts': {
    en: '{firstDebtor} owes {firstCreditor} the first, and {secondDebtor} owes {secondCreditor} the second. An offset needs two parties that owe each other.',
    es: 'El primero lo debe {firstDebtor} a {firstCreditor}, y el segundo, {secondDebtor} a {secondCreditor}. Una compensación requiere dos partes que se deban entre sí.',
  },
  'offset-above-debt': {
    en: '{amount} is more than the smaller debt, of {debt}.',
    es: 'El importe de {amount:number} excede el menor de los adeudos, de {debt:number}.',
  },
  'line-already-disputed': {
    en: 'Dispute {dispute:quote} about the same line is still open. Resolve it first.',
    es: 'La inconformidad {dispute:quote} sobre el mismo concepto sigue abierta. Resuélvala primero.',
  },
  'unknown-dispute': {
    en: '{dispute:quote} is not a dispute of {contract}.{hint?}',
    es: '{dispute:quote} no es una inconformidad de {contract}.{hint?}',
  },
  'dispute-already-upheld': {
    en: '{dispute:quote} was upheld on {date}. To change that, withdraw entry {entry:quote}.',
    es: 'La inconformidad {dispute:quote} procedió el {date:date}. Para cambiarlo, retire el registro {entry:quote}.',
  },
  'dispute-already-rejected': {
    en: '{dispute:quote} was rejected on {date}. To change that, withdraw entry {entry:quote}.',
    es: 'La inconformidad {dispute:quote} se rechazó el {date:date}. Para cambiarlo, retire el registro {entry:quote}.',
  },
  'date-before-dispute': {
    en: '{date} is before the dispute was raised, on {raisedOn}.',
    es: 'El {date:date} es anterior a la presentación de la inconformidad, el {raisedOn:date}.',
  },
  'line-of-point': { en: '{line} of {point}', es: '{line} de {point}' },
  'line-not-on-adjustment': {
    en: '{line} is not among the lines of adjustment {number}: {lines:list}.',
    es: '{line} no está entre los conceptos del ajuste {number}: {lines:list}.',
  },
  'line-not-billed': {
    en: '{line} is not among the lines billed to {payer} for {month}: {lines:list}.',
    es: '{line} no está entre los conceptos facturados a {payer} por {month:month}: {lines:list}.',
  },
  'line-not-in-dispute': {
    en: '{line} is not among the lines in dispute: {lines:list}.',
    es: '{line} no está entre los conceptos de la inconformidad: {lines:list}.',
  },
  'line-needs-point': {
    en: '{line} may be {lines:list}. Give its point.',
    es: '{line} puede ser {lines:list}. Indique su punto en `point`.',
  },
  'line-named-twice': {
    en: '{line} is there twice. Name it once.',
    es: '{line} aparece dos veces. Indíquelo una sola vez.',
  },
  'refund-of-deposit-and-document': {
    en: 'A refund is of a deposit or of a document. Name only one of them.',
    es: 'Un reembolso es de un depósito o de un documento. Indique solo uno de los dos.',
  },
  'unknown-deposit': {
    en: '{id:quote} is not the id of a deposit.{hint?}',
    es: '{id:quote} no es el id de un depósito.{hint?}',
  },
  'the-deposit': { en: 'deposit {id:quote}', es: 'lo depositado en {id:quote}' },
  'refund-before-deposit': {
    en: '{date} is before the deposit came in, on {received}.',
    es: 'El {date:date} es anterior al depósito, del {received:date}.',
  },
  'withdraw-refund-first': {
    en: 'Entry {entry:quote} refunds a part of deposit {deposit:quote}. Withdraw that first.',
    es: 'El registro {entry:quote} reembolsa una parte del depósito {deposit:quote}. Retire ese primero.',
  },
  'unknown-payer': {
    en: '{payer:quote} pays nothing under {contract}. {hint}',
    es: '{payer:quote} no paga nada en {contract}. {hint}',
  },
  'payers-of-contract': { en: 'The payers are: {payers:list}.', es: 'Quienes pagan son: {payers:list}.' },
  'document-not-open': {
    en: '{number} has nothing to pay on {date}: it is settled, is a credit, or was issued later. Take it off the list.',
    es: '{number} no tiene saldo por pagar al {date:date}: está saldado, es una nota de crédito o se emitió después. Quítelo de la lista.',
  },
  'document-of-other-payer': {
    en: '{number} is for {other} to pay, and the deposit is from {payer}.',
    es: '{number} es a cargo de {other}, y el depósito es de {payer}.',
  },
  'bank-reference-taken': {
    en: 'The bank reference {reference:quote} is on file as entry {entry:quote}, for {amount} on {date}. If that is wrong, withdraw it. If this is another transfer, give its own reference, such as its tracking key.',
    es: 'La referencia bancaria {reference:quote} ya está en el registro {entry:quote}, por {amount:number} el {date:date}. Si ese es incorrecto, retírelo. Si esta es otra transferencia, indique su propia referencia, como su clave de rastreo.',
  },
});
