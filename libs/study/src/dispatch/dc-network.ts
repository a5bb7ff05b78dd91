import { at, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type Branch, branchName, type Grid, RADIANS_PER_DEGREE } from '../grid';
import { BlockLu } from '../load-flow/block-lu';
import { type Island, islandsOf, neighboursOf } from '../load-flow/topology';

/** The linear (DC) model of a network, by which the dispatch keeps branches within their ratings. */
export class DcNetwork {
  readonly islands: readonly Island[];
  /** The load flow's solver, of whose two unknowns a bus only the first is used. */
  private readonly susceptances: BlockLu;

  constructor(private readonly grid: Grid) {
    const neighbours = neighboursOf(grid);
    this.islands = islandsOf(grid, neighbours);
    const matrix = (this.susceptances = new BlockLu(neighbours));
    const held = new Set(this.islands.map(({ slack }) => slack));
    const add = (row: number, column: number, value: number): void => {
      if (!held.has(row) && !held.has(column)) matrix.values[matrix.offsetOf(row, column)]! += value;
    };
    grid.buses.forEach(({ kind }, bus) => {
      matrix.values.set([Number(held.has(bus) || kind === 'isolated'), 0, 0, 1], matrix.offsetOf(bus, bus));
    });
    for (const branch of grid.branches) {
      const mwPerRadian = this.mwPerRadian(branch);
      if (!branch.inService) continue;
      add(branch.from, branch.from, mwPerRadian);
      add(branch.to, branch.to, mwPerRadian);
      add(branch.from, branch.to, -mwPerRadian);
      add(branch.to, branch.from, -mwPerRadian);
    }
    matrix.factorise();
  }

  /** Each branch's flow for these injections by bus. The slack buses take up any difference. */
  flowsMw(injectionsMw: readonly number[]): number[] {
    const { branches } = this.grid;
    const shiftsMw = branches.map(
      (branch) => this.mwPerRadian(branch) * branch.shiftDegrees * RADIANS_PER_DEGREE,
    );
    const shifted = [...injectionsMw];
    branches.forEach(({ from, to }, index) => {
      shifted[from]! += shiftsMw[index]!;
      shifted[to]! -= shiftsMw[index]!;
    });
    const angles = this.anglesOf(shifted);
    return branches.map(
      (branch, index) =>
        this.mwPerRadian(branch) * (angles[branch.from]! - angles[branch.to]!) - shiftsMw[index]!,
    );
  }

  /** By bus: the share of an injection there that flows through `branch`. The matrix is symmetric, so one solve gives all. */
  sharesOf(branch: Branch): number[] {
    const injections = this.grid.buses.map(() => 0);
    injections[branch.from]! += this.mwPerRadian(branch);
    injections[branch.to]! -= this.mwPerRadian(branch);
    return this.anglesOf(injections);
  }

  private anglesOf(injectionsMw: readonly number[]): number[] {
    const vector = new Float64Array(2 * injectionsMw.length);
    injectionsMw.forEach((mw, bus) => (vector[2 * bus] = mw));
    for (const { slack } of this.islands) vector[2 * slack] = 0;
    this.susceptances.solve(vector);
    return injectionsMw.map((_, bus) => vector[2 * bus]!);
  }

  private mwPerRadian(branch: Branch): number {
    if (!branch.inService) return 0;
    if (branch.x !== 0) return this.grid.baseMva / (branch.x * (branch.tap || 1));
    const where = message('at-branch', { branch: branchName(this.grid, branch) });
    throw new Refusal(at(where, message('dispatch-needs-reactance')));
  }
}
