import type { PointPower } from '../moved/model-months';

/** What the source gave the grid in each interval, net of what it drew. */
export function generatedW({ watts, receivedW }: PointPower): Float64Array {
  return watts.map((sent, at) => Math.max(sent - (receivedW?.[at] ?? 0), 0));
}

export function meanOf(values: Float64Array): number {
  return values.reduce((total, value) => total + value, 0) / values.length;
}

/**
 * The same shape at another mean power. Less water scales every interval down. More water fills a share of each interval's
 * room up to the plant's capacity, and reaches the intervals in which it stood still only if the others cannot take it.
 */
export function atMeanPower(power: PointPower, meanW: number, capacityW: number): PointPower {
  const generated = generatedW(power);
  const extraW = meanW - meanOf(generated);
  let watts = generated;
  if (extraW < 0) {
    const scale = meanW / meanOf(generated);
    watts = generated.map((each) => Math.round(each * scale));
  } else if (extraW > 0) {
    const anyRoom = generated.map((each) => Math.max(capacityW - each, 0));
    const runningRoom = anyRoom.map((each, at) => (generated[at]! > 0 ? each : 0));
    const room = meanOf(runningRoom) >= extraW ? runningRoom : anyRoom;
    const share = Math.min(extraW / meanOf(room), 1);
    watts = generated.map((each, at) => Math.round(each + room[at]! * share));
  }
  const receivedW = power.receivedW?.map((drawn, at) =>
    watts[at]! > 0 ? 0 : Math.max(drawn - power.watts[at]!, 0),
  );
  return { watts, receivedW, vars: power.vars };
}
