import { type Decimal, ONE, sum, ZERO } from '@porteo/regulation';
import type { Transmission } from '../study-file/transmission-fields';
import type { Workings } from '../workings';
import type { StudiedElement } from './element-flows';

/** Enough for a centavo in a million kWh. */
const M_DECIMALS = 8;

/** Anexo TM-H: `fad`, from the flows at maximum demand. */
export function distanceFactor(elements: readonly StudiedElement[], workings: Workings): Decimal {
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
  const Dp = distanceKm('Dp', '|Δf|', ({ maximum }) => maximum.with.flowMw.minus(maximum.without.flowMw));
  const Ds = distanceKm('Ds', '|f|', ({ maximum }) => maximum.without.flowMw);
  const fad = Dp.isZero() ? ZERO : Dp.gte(Ds) ? ONE : Dp.div(Ds);
  return workings.step('TM-H', 'fad = min(Dp / Ds, 1)', { Dp, Ds }, fad);
}

/** Anexo TM-H: `m`. A quarter of the costs is that of the power stations' own substations, and is left out. */
export function chargePerKwh(accounts: Transmission['accounts'], fad: Decimal, workings: Workings): Decimal {
  const { staff, contracted, materials, taxes, majorMaintenance, carriedKwh } = accounts;
  const mba = workings.step(
    'TM-H',
    'mba = 0.75 × (staff + contracted + materials + taxes + 0.1 × majorMaintenance) / carriedKwh',
    accounts,
    sum([staff, contracted, materials, taxes, majorMaintenance.times('0.1')])
      .times('0.75')
      .div(carriedKwh),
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
