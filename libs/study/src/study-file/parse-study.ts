import {
  asDocument,
  didYouMean,
  Faults,
  MAX_LOADS,
  parseWith,
  quote,
  respelled,
  sum,
} from '@porteo/regulation';
import { type Study, type StudyLoad, studySchema } from './study';
import type { Transmission } from './transmission-fields';

/** Most are in its list of the network's elements. */
const MAX_VALUES = 2_000_000;

/** Met. 4.5. */
const LEAST_POINT_LOAD_KW = 1000;
/** The shortest and longest months, with daylight saving. */
const MONTH_HOURS = { least: 671, most: 745 };

/** Reads a study file, or refuses it with every fault and its field. */
export function parseStudy(document: unknown): Study {
  const study = parseWith(studySchema, respelled(studySchema, asDocument(document, 'a study', MAX_VALUES)));
  const faults = new Faults();
  if (study.loads.length === 0 || study.loads.length > MAX_LOADS) {
    faults.add('loads', `has ${study.loads.length} entries. It takes from 1 to ${MAX_LOADS}.`);
  }
  for (const load of study.loads) checkLoad(study, load, faults);
  checkReview(study, faults);
  if (study.transmission) {
    checkSituations(study, study.transmission, faults);
    checkPrices(study, study.transmission, faults);
  }
  faults.throwIfAny();
  return study;
}

function checkLoad(
  { transmission }: Study,
  { id, bus, capacityKw, distribution }: StudyLoad,
  faults: Faults,
): void {
  const where = `loads.${id}`;
  if (transmission && bus === undefined) {
    faults.add(`${where}.bus`, "is missing. Give the case's bus that feeds this load.");
  }
  if (!transmission && (bus !== undefined || !distribution)) {
    faults.add('transmission', `is missing, and ${quote(id)} uses the network of 69 kV or more.`);
  }
  if (
    distribution?.kind === 'dispersed' &&
    (distribution.demandKw ?? capacityKw).gt(distribution.zone.demandKw)
  ) {
    faults.add(`${where}.distribution.zone.demandKw`, "is below the service's own demand. Check the unit.");
  }
  if (distribution?.kind !== 'point') return;
  if (capacityKw.lt(LEAST_POINT_LOAD_KW)) {
    faults.add(
      `${where}.distribution.kind`,
      `a point load has ${LEAST_POINT_LOAD_KW} kW or more (Met. 4.5), and this has ${capacityKw.toString()}. Use "dispersed".`,
    );
  }
  if (!distribution.transformer && distribution.lines.length === 0) {
    faults.add(`${where}.distribution`, 'has no path. Give its transformer, its lines, or both.');
  }
}

function checkReview({ review, fco, transmission }: Study, faults: Faults): void {
  if (!review) return;
  const covered = review.convenio.endsWith('2');
  if (covered && review.kind === 'five-year') {
    faults.add(
      'review.kind',
      `only M1 and N1 are reviewed every five years. An ${review.convenio} is updated "yearly".`,
    );
  }
  if (covered !== (fco !== undefined)) {
    faults.add(
      'fco',
      covered
        ? `is missing, and an ${review.convenio} needs it.`
        : `an ${review.convenio} has none. Remove it.`,
    );
  }
  if (review.kind === 'five-year' && (review.rser ?? review.fad)) {
    faults.add('review', 'a five-year review works out rser and fad anew. Remove them.');
  }
  if (!transmission && review.convenio.startsWith('N')) {
    faults.add('transmission', `is missing, and an ${review.convenio} convenio needs it.`);
  }
}

function checkSituations({ loads }: Study, { situations }: Transmission, faults: Faults): void {
  const ids = loads.map(({ id }) => id);
  situations.forEach(({ loadsKw }, at) => {
    for (const id of Object.keys(loadsKw).filter((named) => !ids.includes(named))) {
      faults.add(
        `transmission.situations[${at}].loadsKw`,
        `${quote(id)} is not one of the loads.${didYouMean(id, ids)}`,
      );
    }
  });
}

function checkPrices({ losses }: Study, { periods, costs }: Transmission, faults: Faults): void {
  const hours = sum(Object.values(periods).flatMap((period) => period?.hours ?? []));
  if (hours.lt(MONTH_HOURS.least) || hours.gt(MONTH_HOURS.most)) {
    faults.add(
      'transmission.periods',
      `the hours add up to ${hours.toString()}. Give those of one whole month, such as 720.`,
    );
  }
  if (losses === 'in-kind') return;
  const missing = 'is missing, and paid losses need it.';
  if (!costs.cmcGen) faults.add('transmission.costs.cmcGen', missing);
  for (const [name, period] of Object.entries(periods)) {
    if (period && !period.price) faults.add(`transmission.periods.${name}.price`, missing);
  }
}
