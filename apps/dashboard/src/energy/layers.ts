import type { Series } from '../api/types';

export interface Layer {
  name: keyof Series['whole'] | 'capacity';
  /** kW in each 5-minute interval. */
  kw: number[];
  /** Areas are piled in their order, upwards or downwards from 0. */
  shape: 'above' | 'below' | 'line' | 'dashes';
}

/** What the plant gave stands above the axis, and what the loads took from elsewhere hangs below it. */
export function layersOf({ whole, loads: [load] }: Series): Layer[] {
  const ifAny = (name: keyof typeof whole, shape: Layer['shape']): Layer[] =>
    whole[name].some((kw) => kw !== 0) ? [{ name, kw: whole[name], shape }] : [];
  if (!load)
    return [
      { name: 'generated', kw: whole.generated, shape: 'line' },
      { name: 'wheeled', kw: whole.wheeled, shape: 'above' },
      ...ifAny('losses', 'above'),
      { name: 'sobrante', kw: whole.sobrante, shape: 'above' },
      ...ifAny('emergencySold', 'above'),
      ...ifAny('test', 'above'),
      ...ifAny('emergencyCovered', 'below'),
      { name: 'faltante', kw: whole.faltante, shape: 'below' },
      { name: 'complementaria', kw: whole.complementaria, shape: 'below' },
    ];
  return [
    { name: 'measured', kw: load.measured, shape: 'line' },
    { name: 'wheeled', kw: load.wheeled, shape: 'above' },
    { name: 'faltante', kw: load.faltante, shape: 'above' },
    { name: 'complementaria', kw: load.complementaria, shape: 'above' },
    { name: 'capacity', kw: load.measured.map(() => Number(load.capacityKw)), shape: 'dashes' },
  ];
}

/** Where each layer's outer edge is drawn, from the layers' values. */
export function piled(layers: readonly Layer[], values: readonly number[][]): number[][] {
  const tops: Partial<Record<Layer['shape'], number[]>> = {};
  return layers.map(({ shape }, place) => {
    if (shape !== 'above' && shape !== 'below') return values[place]!;
    const [under, sign] = [tops[shape], shape === 'above' ? 1 : -1];
    return (tops[shape] = values[place]!.map((kw, step) => (under?.[step] ?? 0) + sign * kw));
  });
}
