import { asDocument, Faults, parseWith, respelled, suggestion, sum } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { MAX_LOADS } from '@porteo/regulation';
import { type Study, type StudyLoad, studySchema } from './study';
import type { Transmission } from './transmission-fields';

/** Most are in its list of the network's elements. */
const MAX_VALUES = 2_000_000;

const MAX_SOURCES = 50;

/** Met. 4.5. */
const LEAST_POINT_LOAD_KW = 1000;
/** The shortest and longest months, with daylight saving. */
const MONTH_HOURS = { least: 671, most: 745 };

/** Reads a study file, or refuses it with every fault and its field. */
export function parseStudy(document: unknown): Study {
  const study = parseWith(
    studySchema,
    respelled(studySchema, asDocument(document, message('a-study'), MAX_VALUES)),
  );
  const faults = new Faults();
  if (study.loads.length === 0 || study.loads.length > MAX_LOADS) {
    faults.add('loads', message('study-entry-count', { count: study.loads.length, limit: MAX_LOADS }));
  }
  for (const load of study.loads) checkLoad(study, load, faults);
  checkReview(study, faults);
  if (study.transmission) {
    checkSources(study.transmission, faults);
    checkSituations(study, study.transmission, faults);
    checkPrices(study, study.transmission, faults);
  } else if (study.interpretations)
    faults.add('interpretations', message('study-interpretations-need-network'));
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
    faults.add(`${where}.bus`, message('study-load-needs-bus'));
  }
  if (!transmission && (bus !== undefined || !distribution)) {
    faults.add('transmission', message('study-load-needs-network', { load: id }));
  }
  if (
    distribution?.kind === 'dispersed' &&
    (distribution.demandKw ?? capacityKw).gt(distribution.zone.demandKw)
  ) {
    faults.add(`${where}.distribution.zone.demandKw`, message('study-zone-below-service'));
  }
  if (distribution?.kind !== 'point') return;
  if (capacityKw.lt(LEAST_POINT_LOAD_KW)) {
    faults.add(
      `${where}.distribution.kind`,
      message('study-point-load-too-small', { leastKw: LEAST_POINT_LOAD_KW, kw: capacityKw.toString() }),
    );
  }
  if (!distribution.transformer && distribution.lines.length === 0) {
    faults.add(`${where}.distribution`, message('study-path-missing'));
  }
}

function checkReview({ review, fco, transmission }: Study, faults: Faults): void {
  if (!review) return;
  const covered = review.convenio.endsWith('2');
  if (covered && review.kind === 'five-year') {
    faults.add('review.kind', message('study-review-not-five-year', { convenio: review.convenio }));
  }
  if (covered !== (fco !== undefined)) {
    faults.add(
      'fco',
      message(covered ? 'study-fco-missing' : 'study-fco-not-used', { convenio: review.convenio }),
    );
  }
  if (review.kind === 'five-year' && (review.rser ?? review.fad)) {
    faults.add('review', message('study-review-values-not-used'));
  }
  if (!transmission && review.convenio.startsWith('N')) {
    faults.add('transmission', message('study-convenio-needs-network', { convenio: review.convenio }));
  }
}

function checkSources({ sourceBus, sources }: Transmission, faults: Faults): void {
  if (!sources) {
    if (sourceBus === undefined) faults.add('transmission.sourceBus', message('study-source-missing'));
    return;
  }
  if (sourceBus !== undefined)
    faults.add('transmission', message('study-fields-exclude', { one: 'sourceBus', other: 'sources' }));
  const count = Object.keys(sources).length;
  if (count === 0 || count > MAX_SOURCES)
    faults.add('transmission.sources', message('study-entry-count', { count, limit: MAX_SOURCES }));
}

function checkSituations({ loads }: Study, { situations, sources = {} }: Transmission, faults: Faults): void {
  const [loadIds, sourceIds] = [loads.map(({ id }) => id), Object.keys(sources)];
  situations.forEach(({ loadsKw, sourcesKw, sourceKw }, at) => {
    const where = `transmission.situations[${at}]`;
    for (const load of Object.keys(loadsKw).filter((id) => !loadIds.includes(id))) {
      faults.add(
        `${where}.loadsKw`,
        message('study-load-unknown', { load, hint: suggestion(load, loadIds) }),
      );
    }
    for (const source of Object.keys(sourcesKw ?? {}).filter((id) => !sourceIds.includes(id))) {
      faults.add(
        `${where}.sourcesKw`,
        message('study-source-unknown', { source, hint: suggestion(source, sourceIds) }),
      );
    }
    if (sourceKw && sourcesKw)
      faults.add(where, message('study-fields-exclude', { one: 'sourceKw', other: 'sourcesKw' }));
  });
}

function checkPrices({ losses }: Study, { periods, costs }: Transmission, faults: Faults): void {
  const hours = sum(Object.values(periods).flatMap((period) => period?.hours ?? []));
  if (hours.lt(MONTH_HOURS.least) || hours.gt(MONTH_HOURS.most)) {
    faults.add('transmission.periods', message('study-hours-not-a-month', { hours: hours.toString() }));
  }
  if (losses === 'in-kind') return;
  const missing = message('study-paid-losses-need');
  if (!costs.cmcGen) faults.add('transmission.costs.cmcGen', missing);
  for (const [name, period] of Object.entries(periods)) {
    if (period && !period.price) faults.add(`transmission.periods.${name}.price`, missing);
  }
}
