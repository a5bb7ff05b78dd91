import { message } from '@porteo/messages';
import { missingColumn } from '../prices/price-table';
import type { TableShape } from '../tables/find-tables';
import type { Cell } from '../tables/grid';
import { bareKeyOf, findColumn, refuseMisspelt } from '../tables/headers';
import type { Table } from '../tables/table';
import { isNumber } from '../values/numbers';

const money = (names: string): RegExp =>
  new RegExp(`^(importe|monto)?(del?)?(${names})(mxn|mn|pesos|amount)?$`);

/** The best first: the day of the operation is the day of payment. */
const DATES = [
  /^(fecha|dia|f)(de|dela)?(operacion|oper|movimiento|mov|transaccion)$|^transactiondate$/,
  /^(fecha|dia|date|fechayhora|fechahora)$/,
  /^(fecha|f)(de)?(valor|aplicacion|liquidacion|liq|contable|registro)$|^(value|posting)date$/,
];
const CREDIT = money('abonos?|depositos?|creditos?|ingresos?|entradas?|depositos?abonos?|credits?|deposits?');
const CHARGE = money(
  'cargos?|retiros?|debitos?|egresos?|salidas?|retiros?cargos?|debits?|withdrawals?|charges?',
);
const AMOUNT = /^(importe|monto|cantidad|amount)(mxn|mn|pesos|del?(movimiento|laoperacion))?$/;
/** Holds either the side of an amount, or the signed amount itself. */
const EITHER =
  /^(cargos?[oy]?abonos?|abonos?[oy]?cargos?|depositos?retiros?|retiros?depositos?|debitcredit|creditdebit)$/;
const SIDE = /^(tipo|tipo(de)?(movimiento|operacion)|naturaleza|signo|ca|type)$/;
const TRACKING_KEY = /^(clave|cve)?(de)?rastreo$|^trackingkey$/;
const REFERENCES = [
  /^(no|num|numero)?(de)?(referencia|ref|reference)(bancaria|numerica)?$/,
  /^(no|num|numero)?(de)?(folio|autorizacion|movimiento)$/,
];
const PAYER = /^(nombre)?(del?)?(ordenante|pagador|remitente|cliente|socio|payer)$/;
const TEXT =
  /concepto|descripcion|detalle|leyenda|observacion|motivo|referencia|^rfc(del?)?(ordenante)?$|^notas?$|description|concept|memo|details/;
const CURRENCY = /^(moneda|divisa|currency)$/;

export interface BankColumns {
  date: number;
  /** Either both of these or one of them, or else `amount`. */
  credit?: number;
  charge?: number;
  amount?: number;
  side?: number;
  trackingKey?: number;
  reference?: number;
  payer?: number;
  currency?: number;
  texts: number[];
  unread: string[];
}

export const BANK_STATEMENT: TableShape = {
  expected: message('header-like', { example: 'fecha,concepto,referencia,cargo,abono' }),
  scoreHeader(cells: Cell[]): number {
    const count = (...names: RegExp[]): number =>
      cells.filter((cell) => names.some((name) => name.test(bareKeyOf(cell)))).length;
    const [dates, amounts] = [count(...DATES), count(CREDIT, CHARGE, AMOUNT, EITHER)];
    return dates > 0 && amounts > 0 ? dates + amounts + count(TEXT, TRACKING_KEY, PAYER) : 0;
  },
};

export function bankColumnsOf(table: Table): BankColumns {
  const find = (name: RegExp): number | undefined => findColumn(table, name);
  const first = (names: RegExp[]): number | undefined =>
    names
      .map((name) => table.header.findIndex((text) => name.test(bareKeyOf(text))))
      .find((column) => column >= 0);
  const [credit, charge, either] = [CREDIT, CHARGE, EITHER].map(find);
  const holdsAmounts = either !== undefined && table.sampleOf(either).some(isNumber);
  const amounts =
    credit !== undefined
      ? { credit, charge }
      : {
          amount: holdsAmounts ? either : find(AMOUNT),
          side: (holdsAmounts ? undefined : either) ?? first([SIDE]),
        };
  if (credit === undefined && (amounts.amount === undefined || charge !== undefined))
    throw missingColumn(table, 'abono');
  const named = {
    date: first(DATES)!,
    ...amounts,
    trackingKey: find(TRACKING_KEY),
    reference: first(REFERENCES),
    payer: first([PAYER]),
    currency: find(CURRENCY),
  };

  const rest = [...table.header.keys()].filter((column) => !Object.values(named).includes(column));
  const isText = (column: number): boolean =>
    [TEXT, PAYER].some((name) => name.test(bareKeyOf(table.header[column]!)));
  const unread = rest
    .filter((column) => !isText(column))
    .map((column) => table.header[column]!)
    .filter(Boolean);
  refuseMisspelt(table, unread, named.trackingKey === undefined ? ['clave de rastreo'] : []);
  return { ...named, texts: rest.filter(isText), unread };
}
