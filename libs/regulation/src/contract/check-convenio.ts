import { Faults } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { fieldOfPoint, pointsOf, type Terms } from './terms';

type Convenio = Terms['convenio'];

/** All that a postage-stamp convenio may state. */
const STAMP_FIELDS: readonly string[] = ['kind', 'rates', 'marketChargeFrom', 'exemptFrom', 'exemptUntil'];

/** Refuses a convenio that lacks what its kind needs, or states what its kind would ignore. */
export function checkConvenio(terms: Terms, faults: Faults): void {
  (terms.convenio.kind === 'stamp' ? checkStamp : checkStudied)(terms, faults);
  const { exemptFrom, exemptUntil } = terms.convenio;
  if (exemptFrom && !exemptUntil) faults.add('convenio.exemptUntil', message('exemption-has-no-end'));
  if (exemptFrom && exemptUntil && exemptFrom > exemptUntil)
    faults.add(
      'convenio.exemptFrom',
      message('after-other-field', { value: exemptFrom, field: 'exemptUntil', other: exemptUntil }),
    );
}

/** M1, M2, N1 and N2, whose charges come from a transmission study. */
function checkStudied(terms: Terms, faults: Faults): void {
  const { convenio, source, interpretations } = terms;
  const { kind, losses } = convenio;
  const need = (name: keyof Convenio, fault = message('convenio-field-missing', { kind })): void => {
    if (convenio[name] === undefined) faults.add(`convenio.${name}`, fault);
  };
  if (!source.adminCharge) faults.add('source.adminCharge', message('convenio-field-missing', { kind }));
  need('adminChargePerLoad');
  need('losses', message('choice-missing', { choices: ['paid', 'in-kind'] }));
  need(kind.startsWith('M') ? 'm' : 'cfur');
  if (kind.endsWith('2')) need('fco');
  if (kind.startsWith('N') && losses === 'paid' && !convenio.cvur)
    need('variable', message('variable-charge-missing', { kind }));
  if (convenio.cvur && convenio.variable) faults.add('convenio.cvur', message('cvur-and-variable'));
  if (losses === 'in-kind') need('inKindPercent', message('in-kind-percent-missing'));
  if (interpretations.plantFactor === 'monthly') need('plantFactor', message('plant-factor-missing'));

  if (convenio.rates) faults.add('convenio.rates', message('only-for-stamp', { kind }));
  for (const point of pointsOf(terms).filter(({ levels }) => levels))
    faults.add(`${fieldOfPoint(terms, point)}.levels`, message('only-for-stamp', { kind }));
}

function checkStamp(terms: Terms, faults: Faults): void {
  const { convenio, source, loads, interpretations } = terms;
  for (const [name, value] of Object.entries(convenio))
    if (value !== undefined && !STAMP_FIELDS.includes(name))
      faults.add(`convenio.${name}`, message('not-for-stamp'));
  if (interpretations.plantFactor === 'monthly')
    faults.add('interpretations.plantFactor', message('not-for-stamp'));
  for (const { id } of loads.filter(({ distribution }) => distribution))
    faults.add(`loads.${id}.distribution`, message('not-for-stamp'));

  const charged = interpretations.transportOfLocalLoad ? [source, ...loads] : loads;
  for (const point of charged) {
    const where = `${fieldOfPoint(terms, point)}.levels`;
    if (!point.levels) faults.add(where, message('levels-missing'));
    for (const [index, level] of (point.levels ?? []).entries()) {
      if (point.levels!.indexOf(level) < index) faults.add(where, message('named-twice', { id: level }));
      if (!convenio.rates?.[level]) faults.add(`convenio.rates.${level}`, message('rate-missing'));
    }
  }
}
