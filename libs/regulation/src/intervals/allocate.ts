import { lengthOf, wattsOf } from '@porteo/kernel';
import type { Load } from '../contract/terms';
import type { Measured, MeasuredEmergency } from './measure';
import { keeperFor } from './packed';
import type { Power } from './power';
import { type Claim, grossW, lossRateOf, shareDeficit } from './share';
import { serviceOf, type Timeline } from './timeline';
import { addTo, limitedTo } from './watt-loops';

/**
 * A load's month. Its faltante is committed less wheeled, and its complementaria is measured less committed.
 * Series that are equal may be one array. In a large contract each is unpacked when it is read, so go load by load.
 */
export interface LoadFlows extends Claim {
  load: Load;
  measuredW: Float64Array;
  power: Power;
}

/**
 * Where each watt went, an element for each interval. In every interval,
 * `generated + unreceivable = wheeled + losses + sobrante + requested + undeliverable`.
 */
export interface Flows {
  timeline: Timeline;
  testW: Float64Array;
  /** G, in service. */
  generatedW: Float64Array;
  /** What the source drew from the grid: the faltante of its local load. */
  localFaltanteW: Float64Array;
  /** The source's meter, before its two directions are netted. */
  sentW: Float64Array;
  receivedW?: Float64Array;
  /** The source's reactive power, where its meter gives kvarh. */
  sourceVars?: Float64Array;
  /** To all loads. */
  wheeledW: Float64Array;
  lossesW: Float64Array;
  sobranteW: Float64Array;
  /** EEM1 */
  requestedW: Float64Array;
  /** EEM2 */
  undeliverableW: Float64Array;
  /** EEM3, and the part of it that is to be returned in kind. */
  unreceivableW: Float64Array;
  owedW: Float64Array;
  loads: LoadFlows[];
}

/** F-H II and III: shares the source's power among the loads, interval by interval. */
export function allocate(measured: Measured): Flows {
  const { timeline, emergencies } = measured;
  const series = (): Float64Array => new Float64Array(timeline.intervals);
  const needW = series();
  const keep = keeperFor(timeline);
  const flows: Flows = {
    timeline,
    testW: series(),
    generatedW: series(),
    localFaltanteW: series(),
    sentW: measured.source.watts,
    receivedW: measured.source.receivedW,
    sourceVars: measured.source.vars,
    wheeledW: series(),
    lossesW: series(),
    sobranteW: series(),
    requestedW: series(),
    undeliverableW: series(),
    unreceivableW: series(),
    owedW: series(),
    loads: timeline.terms.loads.map((load, index) =>
      keep(commit(timeline, load, measured.loads[index]!, needW), ['measuredW', 'committedW', 'wheeledW']),
    ),
  };
  netSource(measured.source, flows);
  for (const emergency of emergencies) coverUnreceivable(emergency, needW, flows);
  wheel(needW, flows);
  for (const emergency of emergencies) takeFromSobrante(emergency, flows);
  return flows;
}

/** II.1: a load's commitment is its power, up to the agreed capacity. Adds what that takes to `needW`. */
function commit({ terms }: Timeline, load: Load, power: Power, needW: Float64Array): LoadFlows {
  const capacityW = wattsOf(load.capacityKw);
  const lossMicro = lossRateOf(terms, load).times(1e6).toNumber();
  const measuredW = power.watts;
  const committedW = limitedTo(capacityW, measuredW);
  addGross(needW, committedW, lossMicro);
  const firstLimitW = wattsOf(load.firstLimitKw);
  return { load, power, measuredW, committedW, wheeledW: committedW, firstLimitW, lossMicro };
}

function addGross(totalW: Float64Array, watts: Float64Array, lossMicro: number): void {
  if (lossMicro === 0) return addTo(totalW, watts);
  const gross = grossW;
  for (let i = 0; i < watts.length; i++) totalW[i]! += gross(watts[i]!, lossMicro);
}

function netSource(
  { watts, receivedW }: Power,
  { timeline, testW, generatedW, localFaltanteW }: Flows,
): void {
  const { test, service } = timeline;
  for (let i = test.from; i < test.to; i++) testW[i] = Math.max(watts[i]! - (receivedW?.[i] ?? 0), 0);
  for (let i = service.from; i < service.to; i++) {
    const netW = watts[i]! - (receivedW?.[i] ?? 0);
    if (netW > 0) generatedW[i] = netW;
    else if (netW < 0) localFaltanteW[i] = -netW;
  }
}

/** III.3 c: while the grid cannot take the source's power, the loads get what it gave just before. */
function coverUnreceivable(
  { notice, range, generatedBeforeW }: MeasuredEmergency,
  needW: Float64Array,
  flows: Flows,
): void {
  if (!('settle' in notice)) return;
  for (let i = range.from; i < range.to; i++) {
    flows.unreceivableW[i] = Math.max(Math.min(generatedBeforeW, needW[i]!) - flows.generatedW[i]!, 0);
    if (notice.settle === 'return') flows.owedW[i] = flows.unreceivableW[i]!;
  }
}

/** III.1 and III.2. */
function wheel(needW: Float64Array, flows: Flows): void {
  const deficitW = new Float64Array(needW.length);
  balance(needW, deficitW, flows);
  shareDeficit(flows.loads, deficitW);
  for (const load of flows.loads) addTo(flows.wheeledW, load.wheeledW);
  takeLosses(flows);
}

function balance(
  needW: Float64Array,
  deficitW: Float64Array,
  { generatedW, unreceivableW, sobranteW }: Flows,
): void {
  for (let i = 0; i < needW.length; i++) {
    const surplusW = generatedW[i]! + unreceivableW[i]! - needW[i]!;
    if (surplusW >= 0) sobranteW[i] = surplusW;
    else deficitW[i] = -surplusW;
  }
}

/** Losses are what is left over, so that energy is conserved to the watt. */
function takeLosses({ generatedW, unreceivableW, sobranteW, wheeledW, lossesW }: Flows): void {
  for (let i = 0; i < lossesW.length; i++)
    lossesW[i] = generatedW[i]! + unreceivableW[i]! - sobranteW[i]! - wheeledW[i]!;
}

/** III.3 a and b: emergency energy that is sold leaves the sobrante. */
function takeFromSobrante(emergency: MeasuredEmergency, flows: Flows): void {
  const wantedW = wantedBy(emergency, flows);
  const intoW = emergency.notice.kind === 'requested' ? flows.requestedW : flows.undeliverableW;
  for (let i = emergency.range.from; i < emergency.range.to; i++) {
    const watts = Math.min(flows.sobranteW[i]!, wantedW(i));
    flows.sobranteW[i]! -= watts;
    intoW[i]! += watts;
  }
}

function wantedBy(emergency: MeasuredEmergency, flows: Flows): (interval: number) => number {
  const { notice, generatedBeforeW, measuredBeforeW } = emergency;
  if (notice.kind === 'requested') {
    const requestedW = notice.kw ? wattsOf(notice.kw) : Infinity;
    return () => requestedW;
  }
  if (notice.kind === 'unreceivable' || !notice.sell) return () => 0;
  if (notice.kind === 'frequency') return (i) => Math.max(flows.generatedW[i]! - generatedBeforeW, 0);

  // A load that is cut off would have kept its last commitment.
  const { range } = emergency;
  const lostW = new Float64Array(lengthOf(range));
  for (const each of flows.loads.filter(({ load }) => measuredBeforeW.has(load))) {
    const { load, committedW } = each;
    const beforeW = Math.min(measuredBeforeW.get(load)!, wattsOf(load.capacityKw));
    const end = Math.min(range.to, serviceOf(flows.timeline, load).to);
    for (let i = range.from; i < end; i++) lostW[i - range.from]! += Math.max(beforeW - committedW[i]!, 0);
  }
  return (i) => lostW[i - range.from]!;
}
