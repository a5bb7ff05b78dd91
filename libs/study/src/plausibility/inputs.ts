import { type Decimal, type Fault, sum } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { DispersedLoads, PointPath } from '../study-file/distribution-fields';
import type { Study, StudyLoad } from '../study-file/study';
import { LEAST_KV, type Transmission } from '../study-file/transmission-fields';
import { baseCharge } from '../transmission/minimum-charge';
import { Doubts } from './doubts';

/** Less than these is more likely a figure in MW. */
const LEAST_KW = { transmissionLoad: 500, source: 100, dispersedLoads: 10, feeder: 50 };
const LEAST_SHARE_OF_CAPACITY = 0.01;
/** A plant may give well over what it wheels. */
const MOST_TIMES_THE_LOADS = 100;
const HOURS = { year: 8760, month: 730 };

/** What a study file allows and is unlikely to mean. It needs no case. */
export function doubtfulInputs(study: Study): Fault[] {
  const doubts = new Doubts();
  doubts.check('plantFactor', 'plantFactor', study.plantFactor);
  doubts.check('adminChargePerLoad', 'adminCharge', study.adminChargePerLoad);
  doubts.check('fco', 'coverageFactor', study.fco);
  for (const load of study.loads) checkLoad(load, doubts);
  if (study.transmission) {
    checkCosts(study.transmission, doubts);
    checkScenarios(study.transmission, doubts);
    checkSources(study, study.transmission, doubts);
  }
  return doubts.list();
}

function checkKw(where: string, kw: Decimal | undefined, leastKw: Decimal | number, doubts: Doubts): void {
  if (!kw || kw.isZero() || kw.gte(leastKw)) return;
  doubts.add(where, message('study-power-in-mw', { kw: kw.toFixed(), meant: kw.times(1000).toFixed() }));
}

/** Says whether it is a percentage. */
function checkPercent(where: string, percent: Decimal, doubts: Doubts): boolean {
  if (percent.isZero() || percent.gt(1)) return true;
  doubts.add(
    where,
    message('study-percent-as-fraction', { value: percent.toFixed(), meant: percent.times(100).toFixed() }),
  );
  return false;
}

function checkLoad({ id, capacityKw, powerFactor, distribution }: StudyLoad, doubts: Doubts): void {
  const where = `loads.${id}`;
  checkKw(
    `${where}.capacityKw`,
    capacityKw,
    distribution ? LEAST_KW.dispersedLoads : LEAST_KW.transmissionLoad,
    doubts,
  );
  doubts.check(`${where}.powerFactor`, 'powerFactor', powerFactor);
  if (distribution?.kind === 'dispersed')
    checkDispersed(`${where}.distribution`, distribution, capacityKw, doubts);
  if (distribution?.kind === 'point') checkPath(`${where}.distribution`, distribution, capacityKw, doubts);
}

function checkDispersed(
  where: string,
  { demandKw, meanPrice, zone }: DispersedLoads,
  capacityKw: Decimal,
  doubts: Doubts,
): void {
  checkKw(`${where}.demandKw`, demandKw, capacityKw.times(LEAST_SHARE_OF_CAPACITY), doubts);
  doubts.check(`${where}.meanPrice`, 'energyPrice', meanPrice);
  doubts.check(`${where}.zone.yearlyCost`, 'zoneCostPerKw', zone.yearlyCost.div(zone.demandKw));
  doubts.check(
    `${where}.zone.monthlyLossKwh`,
    'zoneLossPercent',
    zone.monthlyLossKwh.times(100).div(zone.demandKw.times(HOURS.month)),
  );
  checkPercent(`${where}.zone.lossPercent`, zone.lossPercent, doubts);
}

function checkPath(where: string, path: PointPath, capacityKw: Decimal, doubts: Doubts): void {
  const { feeder, transformer, lines, om, discountPercent } = path;
  doubts.check(`${where}.reserveFactor`, 'reserveFactor', path.reserveFactor);
  if (checkPercent(`${where}.discountPercent`, discountPercent, doubts))
    doubts.check(`${where}.discountPercent`, 'discountPercent', discountPercent);

  doubts.check(`${where}.feeder.kv`, 'feederKv', feeder.kv);
  doubts.check(`${where}.feeder.powerFactor`, 'powerFactor', feeder.powerFactor);
  checkKw(`${where}.feeder.withoutKw`, feeder.withoutKw, LEAST_KW.feeder, doubts);
  const peakKwh = feeder.withoutKw.plus(capacityKw).times(HOURS.year);
  doubts.check(`${where}.feeder.yearlyKwh`, 'feederLoadFactor', feeder.yearlyKwh.div(peakKwh));

  if (transformer) checkTransformer(`${where}.transformer`, transformer, doubts);
  lines.forEach((line, index) => {
    const place = `${where}.lines[${index}]`;
    doubts.check(`${place}.km`, 'feederKm', line.km);
    doubts.check(`${place}.ohmPerKm`, 'lineOhmsPerKm', line.ohmPerKm);
    doubts.check(`${place}.replacementCost`, 'lineCostPerKm', line.replacementCost.div(line.km));
    doubts.check(`${place}.lifeYears`, 'lifeYears', line.lifeYears);
    for (const name of ['withoutKw', 'withKw'] as const)
      checkKw(`${place}.${name}`, line[name], LEAST_KW.feeder, doubts);
  });

  doubts.check(
    `${where}.om.substationsCost`,
    'substationUpkeepPerKva',
    om.substationsCost.div(om.installedKva),
  );
  doubts.check(`${where}.om.linesCost`, 'lineUpkeepPerKm', om.linesCost.div(om.linesKm));
  checkPercent(`${where}.om.mediumVoltagePercent`, om.mediumVoltagePercent, doubts);
}

function checkTransformer(
  where: string,
  transformer: NonNullable<PointPath['transformer']>,
  doubts: Doubts,
): void {
  const { capacityKw, oaMva, replacementCost, lifeYears } = transformer;
  const oaKva = oaMva.times(1000);
  doubts.check(`${where}.capacityKw`, 'capacityPerCoolingStage', capacityKw.div(oaKva));
  doubts.check(`${where}.replacementCost`, 'transformerCostPerKw', replacementCost.div(capacityKw));
  doubts.check(`${where}.lifeYears`, 'lifeYears', lifeYears);
  for (const name of ['withoutMva', 'withMva'] as const)
    doubts.check(`${where}.${name}`, 'transformerUse', transformer[name]?.div(oaMva));
  for (const name of ['ironLossKw', 'copperLossKw'] as const)
    doubts.check(`${where}.${name}`, 'transformerLossPercent', transformer[name].times(100).div(oaKva));
}

function checkCosts({ accounts, costs, periods }: Transmission, doubts: Doubts): void {
  doubts.check('transmission.accounts', 'mba', baseCharge(accounts));
  doubts.check('transmission.costs.cmcGen', 'capacityCost', costs.cmcGen);
  costs.cmcTrans.forEach(({ cost }, index) =>
    doubts.check(`transmission.costs.cmcTrans[${index}].cost`, 'capacityCost', cost),
  );
  for (const list of ['cmcTrans', 'lines'] as const) {
    costs[list].forEach(({ kv }, index) => {
      if (kv.lt(LEAST_KV))
        doubts.add(
          `transmission.costs.${list}[${index}].kv`,
          message('study-cost-never-used', { kv: kv.toFixed() }),
        );
    });
  }
  for (const [name, period] of Object.entries(periods))
    doubts.check(`transmission.periods.${name}.price`, 'energyPrice', period?.price);
}

function checkScenarios({ loadFactor, maximum, minimum, periods }: Transmission, doubts: Doubts): void {
  doubts.check('transmission.loadFactor', 'loadFactor', loadFactor);
  doubts.check('transmission.maximum.scale', 'scale', maximum.scale);
  doubts.check('transmission.minimum.scale', 'scale', minimum.scale);
  if (periods.punta?.scenario === 'minimum' && periods.base?.scenario === 'maximum')
    doubts.add('transmission.periods', message('study-periods-swapped'));
}

function checkSources({ loads }: Study, { sources, situations }: Transmission, doubts: Doubts): void {
  const loadsKw = sum(loads.map(({ capacityKw }) => capacityKw));
  const sourceCapacities = new Map(
    Object.entries(sources ?? {}).map(([id, { capacityKw }]) => [id, capacityKw]),
  );
  const loadCapacities = new Map(loads.map(({ id, capacityKw }) => [id, capacityKw]));
  for (const [id, kw] of sourceCapacities)
    checkKw(`transmission.sources.${id}.capacityKw`, kw, LEAST_KW.source, doubts);
  const sourcesKw = sum([...sourceCapacities.values()]);
  if (sources && sourcesKw.lt(loadsKw)) {
    doubts.add(
      'transmission.sources',
      message('study-sources-below-loads', { sourcesKw: sourcesKw.toFixed(), loadsKw: loadsKw.toFixed() }),
    );
  }

  function checkAgainst(
    where: string,
    kw: Decimal | undefined,
    capacityKw: Decimal,
    mostKw = capacityKw,
  ): void {
    checkKw(where, kw, capacityKw.times(LEAST_SHARE_OF_CAPACITY), doubts);
    if (kw?.gt(mostKw))
      doubts.add(
        where,
        message('study-power-above-capacity', { kw: kw.toFixed(), capacityKw: capacityKw.toFixed() }),
      );
  }
  situations.forEach((situation, index) => {
    const where = `transmission.situations[${index}]`;
    if (sources) checkAgainst(`${where}.sourceKw`, situation.sourceKw, sourcesKw);
    else checkAgainst(`${where}.sourceKw`, situation.sourceKw, loadsKw, loadsKw.times(MOST_TIMES_THE_LOADS));
    for (const [id, kw] of Object.entries(situation.sourcesKw ?? {}))
      checkAgainst(`${where}.sourcesKw.${id}`, kw, sourceCapacities.get(id)!);
    for (const [id, kw] of Object.entries(situation.loadsKw))
      checkAgainst(`${where}.loadsKw.${id}`, kw, loadCapacities.get(id)!);
  });
}
