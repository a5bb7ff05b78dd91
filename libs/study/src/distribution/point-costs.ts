import { Decimal, ONE, Refusal, sum, ZERO } from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
import type { PointPath } from '../study-file/distribution-fields';
import type { Workings } from '../workings';

type Asset = Pick<PointPath['lines'][number], 'capacityKw' | 'replacementCost' | 'lifeYears'>;

/** Met. 4.6 to 4.9: the monthly fixed charge and O&M of a load of `Qser` kW. */
export function pointCosts(
  path: PointPath,
  Qser: Decimal,
  Fp: Decimal,
  workings: Workings,
): { fixed: Decimal; om: Decimal } {
  const { reserveFactor: Fr, transformer, lines } = path;
  const yearlyCosts: [Message, Decimal][] = [];

  /** Adds the element's part of the fixed charge, and gives the share of it that the service uses. */
  function charge(part: Message, asset: Asset): Decimal {
    const Qtray = asset.capacityKw;
    if (Qser.gt(Qtray)) {
      throw new Refusal(message('study-path-capacity-below-load', { part, kw: Qtray.toString() }));
    }
    const Puser = workings.step(
      'Met. 4.6 IV',
      message('formula-of-part', { symbol: 'Puser', part, formula: 'Qser / Qtray × Fr × Fp' }),
      { Qser, Qtray, Fr, Fp },
      Qser.times(Fr).times(Fp).div(Qtray),
    );
    const V = annuity(part, asset, path.discountPercent.div(100), workings);
    yearlyCosts.push([message('formula-term-of-part', { term: 'V × Puser', part }), V.times(Puser)]);
    return Puser;
  }
  if (transformer) charge(message('study-path-transformer'), transformer);
  const usedKm = sum(
    lines.map((line, at) => charge(message('study-path-line', { number: at + 1 }), line).times(line.km)),
  );
  const monthly = sum(yearlyCosts.map(([, pesos]) => pesos))
    .div(12)
    .toDecimalPlaces(2);
  const fixed = workings.step('Met. 4.7 III', 'Cf = Σ V × Puser / 12', yearlyCosts, monthly, 'pesos a month');
  return { fixed, om: operationAndMaintenance(path, Qser, usedKm, workings) };
}

function annuity(
  part: Message,
  { replacementCost: cost, lifeYears }: Asset,
  i: Decimal,
  workings: Workings,
): Decimal {
  const n = new Decimal(lifeYears);
  const value = i.isZero() ? cost.div(n) : cost.times(i).div(ONE.minus(i.plus(1).pow(-lifeYears)));
  const equation = message(i.isZero() ? 'formula-annuity-without-interest' : 'formula-annuity', { part });
  return workings.step('Met. 4.7 II', equation, { cost, i, n }, value, 'pesos a year');
}

function operationAndMaintenance(
  path: PointPath,
  Qser: Decimal,
  usedKm: Decimal,
  workings: Workings,
): Decimal {
  const { reserveFactor: Fr, feeder, transformer } = path;
  const { substationsCost, installedKva, linesCost, mediumVoltagePercent, linesKm } = path.om;
  const OMsub = !transformer
    ? ZERO
    : workings.step(
        'Met. 4.9 III',
        message('formula-substation-upkeep'),
        { substationsCost, installedKva, Qser, FP: feeder.powerFactor, Fr },
        substationsCost.times(Qser).times(Fr).div(installedKva.times(feeder.powerFactor)),
        'pesos a year',
      );
  const OMlines = workings.step(
    'Met. 4.9 V',
    message('formula-line-upkeep'),
    { linesCost, mediumVoltagePercent, linesKm, 'Σ km × Puser': usedKm },
    linesCost.times(mediumVoltagePercent).times(usedKm).div(linesKm.times(100)),
    'pesos a year',
  );
  const monthly = OMsub.plus(OMlines).div(12).toDecimalPlaces(2);
  return workings.step(
    'Met. 4.9 VI',
    message('formula-upkeep'),
    { OMsub, OMlines },
    monthly,
    'pesos a month',
  );
}
