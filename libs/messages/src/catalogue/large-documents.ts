import { wordings } from '../wording';

/** The 5-minute detail as a download, and the limit of a sheet. */
export const LARGE_DOCUMENTS = wordings({
  'help-detail': {
    en: "print the loads' 5-minute detail of a month as CSV",
    es: 'imprime en CSV el detalle de 5 minutos de las cargas en un mes',
  },
  'help-detail-month': { en: 'the month, such as 2025-03', es: 'el mes, como 2025-03' },
  'help-detail-load': { en: 'only this load', es: 'solo esta carga' },
  'help-detail-socio': { en: "only this socio's loads", es: 'solo las cargas de este socio' },
  'help-detail-out': {
    en: 'write it to this file, gzipped if its name ends in .gz',
    es: 'lo escribe en este archivo, comprimido si su nombre termina en .gz',
  },
  'detail-written': { en: 'Wrote {file}.', es: 'Se escribió {file}.' },
  'detail-load-unknown': {
    en: '{load:quote} is not among the loads asked for in {month}.{hint?}',
    es: '{load:quote} no está entre las cargas pedidas de {month:month}.{hint?}',
  },
  'detail-socio-unknown': {
    en: '{socio:quote} is not a socio in {month}.{hint?}',
    es: '{socio:quote} no es socio en {month:month}.{hint?}',
  },
  'sheet-too-long': {
    en: "The sheet {sheet} would have over {limit:number} rows, which no spreadsheet opens. Ask for the statement as JSON, or for each socio's workbook.",
    es: 'La hoja {sheet} tendría más de {limit:number} filas, y ninguna hoja de cálculo la abre. Pida el estado de cuenta en JSON, o el libro de cada socio.',
  },
});
