// Why a month changed and which prices it assumes are on record as English sentences. These are their Spanish.
import { type Phrase, translatorOf } from './translator';

/** Notices of a stretch of time. */
const SPAN_NOTICES = {
  requested: 'emergencia solicitada',
  undeliverable: 'energía que no pudo entregarse',
  unreceivable: 'energía que no pudo recibirse',
  frequency: 'desviación de frecuencia',
  maintenance: 'mantenimiento',
  'force-majeure': 'fuerza mayor',
};

/** Notices of a month, or of an instant. */
const DATED_NOTICES = {
  sale: 'venta',
  'late-start': 'retraso en el inicio',
  'market-charge': 'cargo de mercado',
  'meter-replaced': 'cambio de medidor',
  'meter-test': 'prueba de medidor',
  'meter-test-announced': 'próxima prueba de medidor',
  'meter-test-requested': 'solicitud de prueba de medidor',
  'meter-failure': 'falla de medidor',
  'meter-inaccurate': 'medidor inexacto',
};

const AMENDMENT_CAUSES = {
  'true-up': 'ajuste anual',
  'undeclared-capacity': 'capacidad no declarada',
  'low-demand': 'baja demanda',
  'convenio-review': 'revisión del convenio',
};

function each(names: Record<string, string>, phrase: (code: string, name: string) => Phrase): Phrase[] {
  return Object.entries(names).map(([code, name]) => phrase(code, name));
}

const translate = translatorOf([
  ['Carried through the bank: {}', 'Por arrastre del banco: {}'],
  ['{}, and they stand in for inaccurate meter {}', '{}, y cuentan en lugar de las del medidor inexacto {}'],
  [
    'Real readings of meter {} in {} replaced estimates',
    'Las lecturas reales del medidor {} en {} sustituyeron estimaciones',
  ],
  [
    'Readings of meter {} in {} came late or were corrected',
    'Llegaron tarde o se corrigieron lecturas del medidor {} en {}',
  ],
  ['The terms were corrected', 'Se corrigieron los términos'],
  ['The rules were corrected from version {} to {}', 'Se corrigieron las reglas, de la versión {} a la {}'],
  ['Dispute {} was upheld', 'Procedió la inconformidad {}'],
  ['The upholding of dispute {} was withdrawn', 'Se retiró la resolución a favor de la inconformidad {}'],
  ['{} that {} rests on was published or corrected', 'Se publicó o corrigió {} de que depende {}'],
  ['A tariff', 'una tarifa'],
  ['An index', 'un índice'],
  ['The CTCP', 'el CTCP'],
  ['The {} was recorded', 'Se registró {}'],
  ['The {} was withdrawn', 'Se retiró {}'],
  ['amendment from {}', 'la modificación vigente desde {}'],
  ...each(AMENDMENT_CAUSES, (code, name) => [
    `${code} amendment from {}`,
    `la modificación por ${name} vigente desde {}`,
  ]),
  ...each(SPAN_NOTICES, (code, name) => [`${code} notice of {} to {}`, `el aviso de ${name} de {} a {}`]),
  ...each(DATED_NOTICES, (code, name) => [`${code} notice of {}`, `el aviso de ${name} de {}`]),
  [
    '{} of tariff {}, region {}, for {} is that of {}',
    '{} de la tarifa {}, región {}, para {}: se tomó el de {}',
  ],
  ['{} for {} is that of {}', '{} para {}: se tomó el de {}'],
  ["CTCP of region {} after {} is that hour's", 'CTCP de la región {} después de {}: se tomó el de esa hora'],
]);

/** A reason for an adjustment, or an assumed price. One that has no Spanish stays as it is. */
export function remarkText(english: string): string {
  return translate(english) ?? english;
}
