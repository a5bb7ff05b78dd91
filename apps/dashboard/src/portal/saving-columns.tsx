import type { SocioStatement } from '../api/types';
import { pesos, sum } from '../language/figures';
import { naming } from '../language/names';
import type { Column } from '../parts/table';

export type SocioFigures = SocioStatement['year'];

export const FIGURES = ['withoutPlant', 'normalSupply', 'charged', 'saving'] as const;

export const figureName = naming<keyof SocioFigures>({
  withoutPlant: ['Solo con CFE', 'With CFE alone'],
  normalSupply: ['Paga a CFE', 'Pays CFE'],
  charged: ['Paga al permisionario', 'Pays the permisionario'],
  saving: ['Ahorro', 'Saving'],
});

/** The four figures of a saving, with the sums of `totalled` under them. */
export function savingColumns(totalled?: readonly SocioFigures[]): Column<SocioFigures>[] {
  return FIGURES.map((name) => ({
    head: figureName(name),
    figure: (row) => (name === 'saving' ? <strong>{pesos(row[name])}</strong> : pesos(row[name])),
    sortBy: (row) => Number(row[name]),
    foot: totalled && pesos(sum(totalled.map((row) => row[name]))),
  }));
}
