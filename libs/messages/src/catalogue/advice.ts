import { wordings } from '../wording';

/** Histories, what-if, and the worth of each interpretation. */
export const ADVICE = wordings({
  'no-history': {
    en: 'The contract has no whole month yet. Send all the readings of {firstMonth}, its first month.',
    es: 'El contrato aún no tiene ningún mes completo. Envíe todas las lecturas de {firstMonth:month}, su primer mes.',
  },
  'before-the-history': {
    en: "{month} is before the contract's first month, {firstMonth}. Give that month or a later one.",
    es: 'El mes de {month:month} es anterior al primero del contrato, {firstMonth:month}. Indique ese mes o uno posterior.',
  },
  'history-too-large': {
    en: 'The readings from {from} through {month} take more than {gigabytes} GB, which is the limit for advice. Ask about fewer months.',
    es: 'Las lecturas de {from:month} a {month:month} ocupan más de {gigabytes} GB, que es el límite para un análisis. Consulte menos meses.',
  },
});
