import { type Decimal, ONE, sum, ZERO } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { Interpretations } from '../study-file/interpretation-fields';
import type { Transmission } from '../study-file/transmission-fields';
import type { Workings } from '../workings';
import type { StudiedElement } from './element-flows';

/** Enough for a centavo in a million kWh. */
const M_DECIMALS = 8;

/** Anexo TM-H: `fad`, from the flows at maximum demand. */
export function distanceFactor(
  elements: readonly StudiedElement[],
  { dpSituations, flowChange }: Interpretations,
  workings: Workings,
): Decimal {
  function distanceKm(symbol: string, term: string, flowOf: (element: StudiedElement) => Decimal): Decimal {
    const mwKm = sum(elements.map((element) => flowOf(element).abs().times(element.km)));
    const mw = sum(elements.map((element) => flowOf(element).abs()));
    const inputs = { [`Σ ${term} × l`]: mwKm, [`Σ ${term}`]: mw };
    return workings.step(
      'TM-H',
      `${symbol} = Σ ${term} × l / Σ ${term}`,
      inputs,
      mw.isZero() ? ZERO : mwKm.div(mw),
      'km',
    );
  }
  const Dp = distanceKm('Dp', flowChange === 'signed' ? '|Δf|' : '|Δ|f||', ({ maximum }) => {
    // Interpretations dpSituations and flowChange.
    const [before, after] = [
      maximum.without.flowMw,
      (dpSituations === 'all' ? maximum.with : maximum.situations[0]!).flowMw,
    ];
    return flowChange === 'signed' ? after.minus(before) : after.abs().minus(before.abs());
  });
  const Ds = distanceKm('Ds', '|f|', ({ maximum }) => maximum.without.flowMw);
  const fad = Dp.isZero() ? ZERO : Dp.gte(Ds) ? ONE : Dp.div(Ds);
  return workings.step('TM-H', 'fad = min(Dp / Ds, 1)', { Dp, Ds }, fad);
}

/** Anexo TM-H: `mba`. A quarter of the costs is that of the power stations' own substations, and is left out. */
export function baseCharge(accounts: Transmission['accounts']): Decimal {
  const { staff, contracted, materials, taxes, majorMaintenance, carriedKwh } = accounts;
  return sum([staff, contracted, materials, taxes, majorMaintenance.times('0.1')])
    .times('0.75')
    .div(carriedKwh);
}

/** Anexo TM-H: `m`. */
export function chargePerKwh(accounts: Transmission['accounts'], fad: Decimal, workings: Workings): Decimal {
  const mba = workings.step(
    'TM-H',
    message('formula-base-charge'),
    accounts,
    baseCharge(accounts),
    'pesos/kWh',
  );
  return workings.step(
    'TM-H',
    'm = mba × fad',
    { mba, fad },
    mba.times(fad).toDecimalPlaces(M_DECIMALS),
    'pesos/kWh',
  );
}
