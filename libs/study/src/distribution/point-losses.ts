import { at, Decimal, Refusal, sum, ZERO } from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
import type { PointPath } from '../study-file/distribution-fields';
import type { Workings } from '../workings';

const HOURS_A_YEAR = 8760;

type Feeder = PointPath['feeder'];

/** Met. 4.10 and 4.11: `Per`, the share of the energy that a load of `Qser` kW loses on its path. */
export function pointLossPercent(
  { feeder, transformer, lines }: PointPath,
  Qser: Decimal,
  workings: Workings,
): Decimal {
  const Fpe = lossFactor(feeder, Qser, workings);
  const PeT = transformer
    ? transformerLossKwh(transformer, Qser.div(feeder.powerFactor), Fpe, workings)
    : ZERO;
  const PpL = sum(
    lines.map((line, index) =>
      lineLossKw(message('study-path-line', { number: index + 1 }), line, feeder, Qser, workings),
    ),
  );
  const PeL = workings.step(
    'Met. 4.10 IIb',
    'PeL = Σ PpL × Fpe × 8760',
    { 'Σ PpL': PpL, Fpe },
    PpL.times(Fpe).times(HOURS_A_YEAR),
    'kWh a year',
  );
  const Pe = workings.step(
    'Met. 4.10 IIc',
    'Pe = max(0, PeT + PeL)',
    { PeT, PeL },
    Decimal.max(0, PeT.plus(PeL)),
    'kWh a year',
  );
  const reservedKwh = Qser.times(HOURS_A_YEAR);
  const Er = workings.step('TC-H 1.2.4', 'Er = Qser × 8760 / 12', { Qser }, reservedKwh.div(12), 'kWh');
  const percent = Pe.times(100).div(reservedKwh.plus(Pe)).toDecimalPlaces(4);
  return workings.step('Met. 4.10 III', 'Per = 100 × Pe / (12 × Er + Pe)', { Pe, Er }, percent, '%');
}

function lossFactor({ withoutKw, yearlyKwh }: Feeder, Qser: Decimal, workings: Workings): Decimal {
  const Dmc = withoutKw.plus(Qser);
  const FC = workings.step(
    'Met. 4.10 IIa',
    message('formula-feeder-load-factor'),
    { yearlyKwh, Dmc },
    yearlyKwh.div(Dmc.times(HOURS_A_YEAR)),
  );
  if (FC.gt(1)) {
    throw new Refusal(
      at(
        'feeder.yearlyKwh',
        message('study-feeder-energy-too-high', { kwh: yearlyKwh.toString(), kw: Dmc.toString() }),
      ),
    );
  }
  return workings.step(
    'Met. 4.10 IIa',
    'Fpe = 0.4 × FC + 0.6 × FC²',
    { FC },
    FC.times('0.4').plus(FC.pow(2).times('0.6')),
  );
}

/** The iron loss grows with the load as the methodology prints it, though real iron's does not. */
function transformerLossKwh(
  transformer: NonNullable<PointPath['transformer']>,
  serviceKva: Decimal,
  Fpe: Decimal,
  workings: Workings,
): Decimal {
  const { oaMva: Coa, ironLossKw: Ph, copperLossKw: Pcu, withoutMva: Dmsc } = transformer;
  const Dmcc = transformer.withMva ?? Dmsc.plus(serviceKva.div(1000));
  const FUsc = workings.step('Met. 4.10 Ia', 'FUsc = Dmsc / Coa', { Dmsc, Coa }, Dmsc.div(Coa));
  const FUcc = workings.step('Met. 4.10 Ia', 'FUcc = Dmcc / Coa', { Dmcc, Coa }, Dmcc.div(Coa));
  const ironKw = Ph.times(FUcc.minus(FUsc));
  const copperKw = Pcu.times(FUcc.pow(2).minus(FUsc.pow(2)));
  return workings.step(
    'Met. 4.10 IIa',
    'PeT = (Ph × (FUcc − FUsc) + Pcu × Fpe × (FUcc² − FUsc²)) × 8760',
    { Ph, Pcu, Fpe, FUcc, FUsc },
    ironKw.plus(copperKw.times(Fpe)).times(HOURS_A_YEAR),
    'kWh a year',
  );
}

function lineLossKw(
  part: Message,
  line: PointPath['lines'][number],
  feeder: Feeder,
  Qser: Decimal,
  workings: Workings,
): Decimal {
  const { kv: kV, powerFactor: FP } = feeder;
  const { ohmPerKm: R, km: d, withoutKw = feeder.withoutKw, withKw = withoutKw.plus(Qser) } = line;
  const current = (symbol: string, kW: Decimal): Decimal =>
    workings.step(
      'Met. 4.10 Ib',
      message('formula-of-part', { symbol, part, formula: 'kW / (√3 × kV × FP)' }),
      { kW, kV, FP },
      kW.div(Decimal.sqrt(3).times(kV).times(FP)),
      'A',
    );
  const [Isc, Icc] = [current('Isc', withoutKw), current('Icc', withKw)];
  const lossKw = R.times(d)
    .times(3)
    .times(Icc.pow(2).minus(Isc.pow(2)))
    .div(1000);
  return workings.step(
    'Met. 4.10 Ib',
    message('formula-of-part', { symbol: 'PpL', part, formula: '3 × R × d × (Icc² − Isc²) / 1000' }),
    { R, d, Icc, Isc },
    lossKw,
    'kW',
  );
}
