import { wordings } from '../wording';

/** What a month lacks to be settled, and what it assumes in the meantime. */
export const SETTLEMENT = wordings({
  'no-reading': {
    en: 'Meter {meter:quote} has no reading from {from} to {to} ({intervals} × 5 minutes).{remedy?}',
    es: 'El medidor {meter:quote} no tiene lecturas de {from} a {to} ({intervals:number} × 5 minutos).{remedy?}',
  },
  'no-substitute-reading': {
    en: 'Meter {meter:quote} is declared inaccurate, and has neither backup nor agreed readings from {from} to {to} ({intervals} × 5 minutes).{remedy?}',
    es: 'El medidor {meter:quote} se declaró inexacto, y no tiene lecturas de respaldo ni acordadas de {from} a {to} ({intervals:number} × 5 minutos).{remedy?}',
  },
  'supply-or-estimate': { en: 'Supply it, or ask for an estimate.', es: 'Envíelas, o pida una estimación.' },
  'supply-or-withdraw': {
    en: 'Supply either, or withdraw the notice.',
    es: 'Envíe unas u otras, o retire el aviso.',
  },
  'no-estimate-while-inaccurate': {
    en: 'X.2 allows no estimate there. Supply either.',
    es: 'La cláusula X.2 no permite estimarlas. Envíe unas u otras.',
  },
  'no-estimate-of-the-future': {
    en: 'That time is not over, so it cannot be estimated yet.',
    es: 'Ese lapso no ha terminado, así que aún no se puede estimar.',
  },
  'no-basis-for-estimate': {
    en: 'There is no basis for an estimate: no backup reading, no readings within {hours} hours of each other on both sides, and no like day within {days} days. Supply the readings.',
    es: 'No hay base para estimar: ni lecturas de respaldo, ni lecturas a ambos lados separadas por {hours} horas o menos, ni un día semejante a {days} días o menos. Envíe las lecturas.',
  },
  'absurd-power': {
    en: 'The reading of meter {meter:quote} at {time}, times its meterFactor of {factor}, is more than 10 GW. Correct one of them.',
    es: 'La lectura del medidor {meter:quote} de {time}, por su meterFactor de {factor}, pasa de 10 GW. Corrija la lectura o el factor.',
  },
  'tariff-charge-not-positive': {
    en: 'Column {charge} of {month}, tariff {tariff:quote}, region {region:quote} is {value}. It must be above 0.',
    es: 'La columna {charge} de {month:month}, tarifa {tariff:quote}, región {region:quote}, vale {value}. Debe ser mayor que 0.',
  },
  'tariff-charge-empty': {
    en: 'Column {charge} of {month}, tariff {tariff:quote}, region {region:quote} is empty. Fill it in.',
    es: 'La columna {charge} de {month:month}, tarifa {tariff:quote}, región {region:quote}, está vacía. Llénela.',
  },
  'tariff-row-missing': {
    en: '{count|Column|Columns} {charges:list} of {month}, tariff {tariff:quote}, region {region:quote} {count|is|are} missing: there is no such row. {hint}',
    es: '{count|Falta la columna|Faltan las columnas} {charges:list} de {month:month}, tarifa {tariff:quote}, región {region:quote}: no existe esa fila. {hint}',
  },
  'add-the-row': { en: 'Add it.', es: 'Agréguela.' },
  'index-missing': {
    en: '{index} of {month} is missing. Add it.',
    es: 'Falta el índice {index} de {month:month}. Agréguelo.',
  },
  'index-not-positive': {
    en: '{index} of {month} is {value}. It must be above 0.',
    es: 'El índice {index} de {month:month} vale {value}. Debe ser mayor que 0.',
  },
  'ctcp-missing': {
    en: 'The price of region {region} at {time} is missing. Add it.',
    es: 'Falta el precio de la región {region} de {time}. Agréguelo.',
  },
  'ctcp-hours-missing': {
    en: 'The price of region {region} is missing for {hours} h, {when:list}. Add it.',
    es: 'Falta el precio de la región {region} en {hours:number} h, {when:list}. Agréguelo.',
  },
  'from-to': { en: 'from {from} to {to}', es: 'de {from} a {to}' },
  'stretches-from-to': {
    en: 'in {count} stretches from {from} to {to}',
    es: 'en {count} lapsos entre {from} y {to}',
  },
  'lot-has-no-price': {
    en: "The source's tariff has no {period} in {month}, so that lot has no price. Correct its period.",
    es: 'La tarifa de la fuente no tiene {period} en {month:month}, así que ese lote no tiene precio. Corrija su periodo.',
  },
  'tariff-charge-assumed': {
    en: '{charge} of tariff {tariff}, region {region}, for {month} is that of {taken}',
    es: '{charge} de la tarifa {tariff}, región {region}, para {month:month}: se tomó el de {taken:month}',
  },
  'index-assumed': {
    en: '{index} for {month} is that of {taken}',
    es: '{index} para {month:month}: se tomó el de {taken:month}',
  },
  'ctcp-assumed': {
    en: "CTCP of region {region} after {time} is that hour's",
    es: 'CTCP de la región {region} después de {time}: se tomó el de esa hora',
  },
  'missing-price': { en: '{fault}', es: '{fault}' },
  refused: { en: '{fault}', es: '{fault}' },
  'estimated-price': {
    en: '{line} of {point} would rest on an estimated precio_medio.',
    es: '{line} de {point} se calcularía con un precio_medio estimado.',
  },
  'estimated-readings': {
    en: 'Meter {meter} flags {percent} % of the month as estimated, {kwh} kWh.',
    es: 'El medidor {meter} marca como estimado el {percent} % del mes: {kwh:number} kWh.',
  },
  assumption: { en: '{note}', es: '{note}' },
  file: { en: '{fault}', es: '{fault}' },
  'no-month': { en: '{fault}', es: '{fault}' },
  'month-left-out': {
    en: "Readings reach into {last}, but the source's complete no month after {through}. To look further, add --through {last}.",
    es: 'Hay lecturas hasta {last}, pero las de la fuente no completan ningún mes después de {through}. Para revisar más allá, agregue --through {last}.',
  },
  'month-not-over': {
    en: '{month} is not over. From that month on there are previews, and no invoices.',
    es: '{month} aún no termina. A partir de ese mes hay vistas previas, sin facturas.',
  },
  'months-beyond-readings': {
    en: 'No meter has a reading after {last}, so the months after {horizon} were not checked.',
    es: 'Ningún medidor tiene lecturas después de {last}, así que no se revisaron los meses posteriores a {horizon}.',
  },
  'more-faults-to-check': {
    en: 'There are {count} more faults. Correct these, and check again.',
    es: 'Hay {count:number} errores más. Corrija estos, y vuelva a revisar.',
  },
});
