import { wordings } from '../wording';

/** Why a closed month changed. Events store these codes. */
export const ADJUSTMENTS = wordings({
  'readings-changed': {
    en: 'Readings of meter {meter} in {month} came late or were corrected{values?}',
    es: 'Llegaron tarde o se corrigieron lecturas del medidor {meter} de {month:month}{values?}',
  },
  'estimates-replaced': {
    en: 'Real readings of meter {meter} in {month} replaced estimates{values?}',
    es: 'Las lecturas reales del medidor {meter} de {month:month} sustituyeron estimaciones{values?}',
  },
  'substitute-readings-changed': {
    en: '{change}, and they stand in for inaccurate meter {meter}{values?}',
    es: '{change}, y cuentan en lugar de las del medidor inexacto {meter}{values?}',
  },
  'terms-corrected': { en: 'The terms were corrected{values?}', es: 'Se corrigieron los términos{values?}' },
  'notice-recorded': { en: 'The {notice} was recorded', es: 'Se registró el {notice}' },
  'notice-withdrawn': { en: 'The {notice} was withdrawn', es: 'Se retiró el {notice}' },
  'amendment-recorded': {
    en: 'The {amendment} was recorded{values?}',
    es: 'Se registró la {amendment}{values?}',
  },
  'amendment-withdrawn': {
    en: 'The {amendment} was withdrawn{values?}',
    es: 'Se retiró la {amendment}{values?}',
  },
  'amendment-of-month': { en: 'amendment from {from}', es: 'modificación vigente desde {from:month}' },
  'amendment-with-cause': {
    en: '{cause} amendment from {from}',
    es: 'modificación por {cause:amendmentCause} vigente desde {from:month}',
  },
  'tariff-changed': {
    en: 'A tariff that {month} rests on was published or corrected{values?}',
    es: 'Se publicó o corrigió una tarifa de la que depende {month:month}{values?}',
  },
  'index-changed': {
    en: 'An index that {month} rests on was published or corrected{values?}',
    es: 'Se publicó o corrigió un índice del que depende {month:month}{values?}',
  },
  'ctcp-changed': {
    en: 'The CTCP that {month} rests on was published or corrected{values?}',
    es: 'Se publicó o corrigió el CTCP del que depende {month:month}{values?}',
  },
  'dispute-upheld': {
    en: 'Dispute {dispute} was upheld{values?}',
    es: 'Procedió la inconformidad {dispute}{values?}',
  },
  'upholding-withdrawn': {
    en: 'The upholding of dispute {dispute} was withdrawn',
    es: 'Se retiró la resolución a favor de la inconformidad {dispute}',
  },
  'rules-corrected': {
    en: 'The rules were corrected from version {from} to {to}',
    es: 'Se corrigieron las reglas de cálculo, de la versión {from} a la {to}',
  },
  'carried-through-bank': {
    en: 'Carried through the bank: {change}',
    es: 'Por arrastre del banco: {change}',
  },
  'unreadable-filing-changed': {
    en: 'An amendment or a notice that this release cannot read was recorded or withdrawn',
    es: 'Se registró o se retiró una modificación o un aviso que esta versión no puede leer',
  },
});
