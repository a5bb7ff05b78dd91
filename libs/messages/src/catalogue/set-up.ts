import { wordings } from '../wording';

/** Setting up and revising a contract, and what an upload would count for. */
export const SET_UP = wordings({
  'socio-row-has-no-id': {
    en: "is no socio's id. Give a name of up to 100 characters.",
    es: 'no tiene la clave de un socio. Indique un nombre de hasta 100 caracteres.',
  },
  'socio-id-repeated': {
    en: 'the socio {id:quote} is in row {row} too. Keep one row for each socio.',
    es: 'el socio {id:quote} también está en la fila {row}. Deje una sola fila por socio.',
  },
  'socio-has-two-prices': {
    en: 'it has more than one kind of price. Give a discount, one fixed price, or prices by period.',
    es: 'tiene más de un tipo de precio. Indique un descuento, un precio fijo o precios por periodo.',
  },
  'socio-price-unit': {
    en: 'the column {column:quote} must be in pesos for a kWh.',
    es: 'la columna {column:quote} debe estar en pesos por kWh.',
  },
  'socio-discount-is-small': {
    en: 'The discount in row {row} is read as less than 1 %. For twelve percent, write 12.',
    es: 'El descuento de la fila {row} se lee como menos de 1 %. Para doce por ciento, escriba 12.',
  },
  'socios-table-empty': {
    en: 'it has no socios under its header.',
    es: 'no tiene socios bajo su encabezado.',
  },
  'socios-in-several-sheets': {
    en: 'several sheets have a table of socios: {sheets}. Say which to read with {option}.{optionsFile?}',
    es: 'varias hojas tienen una tabla de socios: {sheets}. Indique cuál leer con {option}.{optionsFile?}',
  },
  'revision-is-empty': {
    en: 'Give the terms, amendments or notices to store, or those to withdraw.',
    es: 'Indique los términos, modificaciones o avisos por guardar, o los que se retiran.',
  },
  'effect-not-computed': {
    en: 'Its effect on the amounts could not be computed: {cause}',
    es: 'No se pudo calcular su efecto en los importes: {cause}',
  },
  'effect-of-other-months': {
    en: 'The first month changes, so the amounts cannot be compared.',
    es: 'Cambia el primer mes, así que los importes no se pueden comparar.',
  },
  'prices-overridden': {
    en: 'Contract {contract:quote} has its own value for {cells:number} of these prices, and its own prevail. To change them, give them for that contract.',
    es: 'El contrato {contract:quote} tiene un valor propio para {cells:number} de estos precios, y los propios prevalecen. Para cambiarlos, regístrelos para ese contrato.',
  },
  'ctcp-of-other-regions': {
    en: "None of these prices is of the contract's region, {region:quote}, so they count for nothing. Choose the zone that stands for it, with ?zone=.",
    es: 'Ninguno de estos precios es de la región del contrato, {region:quote}, así que no cuentan. Elija la zona que la representa, con `?zone=`.',
  },
});
