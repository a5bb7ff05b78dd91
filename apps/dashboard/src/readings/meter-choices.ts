import type { Choice } from '../parts/fields';
import type { Scope } from '../shell/scope';

/** Each meter with the name of its point, where that is known. */
export function meterChoices(meters: readonly string[], scope: Scope | undefined): Choice[] {
  const points = new Map([
    ...[...(scope?.directory.loads.values() ?? [])].map(({ id, meter = id }) => [meter, id] as const),
    ...(scope?.contract.meters.map(({ meter, point }) => [meter, point] as const) ?? []),
  ]);
  return [...new Set(meters)].map((meter) => {
    const name = points.has(meter) ? scope!.pointName(points.get(meter)!) : meter;
    return [meter, name === meter ? meter : `${meter} · ${name}`];
  });
}
