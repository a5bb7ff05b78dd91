import { Decimal, pesosText, sum, ZERO } from '@porteo/kernel';
import type { CompensatedLoad } from '../bank/run-month';
import { Valuation } from '../bank/value';
import { type Escalate, escalatorFor } from '../charges/escalate';
import { wheelingOf } from '../charges/wheeling';
import type { Flows } from '../intervals/allocate';
import type { Sums } from '../intervals/sums';
import type { Prices } from '../prices/prices';
import { amountOf, type LineCode } from '../statement/lines';
import type { LoadRows, MonthRows } from './cfe-statement';
import { type Difference, excessOf, LOAD_QUANTITIES, type LoadQuantity } from './differences';
import { billedLoadOf, isBilled } from './supplied-load';

/** What some differences cost the permisionario and its loads together, before IVA. Negative where they gain. */
export interface Price {
  /** The sum of `lines` and `bankPesos`. */
  pesos: string;
  /** The change in each kind of line. */
  lines: { code: LineCode; amount: string }[];
  /** The energy that the bank loses, at the energy charge of its period. */
  bankPesos: string;
}

/** Takes over CFE's figures one cause after another, so that the prices of the causes add up to that of them all. */
export class Pricing {
  private readonly rows: Map<string, LoadRows>;
  private readonly escalate: Escalate;
  private readonly valuation: Valuation;
  private readonly bySubstation = new Map<string, string[]>();

  constructor(
    private readonly flows: Flows,
    private readonly sums: Sums,
    private readonly settled: ReadonlyMap<string, CompensatedLoad>,
    private readonly prices: Prices,
    ours: MonthRows,
  ) {
    const { contract, terms, month } = flows.timeline;
    this.rows = new Map(ours.loads);
    this.escalate = escalatorFor(month, prices);
    this.valuation = new Valuation(contract, prices);
    for (const { id, substation } of terms.loads) {
      if (substation === undefined) continue;
      if (!this.bySubstation.has(substation)) this.bySubstation.set(substation, []);
      this.bySubstation.get(substation)!.push(id);
    }
  }

  accept(differences: readonly Difference[]): Price {
    const points = this.pointsReachedBy(differences);
    const before = this.amountsOf(points);
    for (const difference of differences) this.change(difference);
    const after = this.amountsOf(points);

    const lines = [...new Set([...before.keys(), ...after.keys()])]
      .map((code) => ({ code, amount: pesosText((after.get(code) ?? ZERO).minus(before.get(code) ?? ZERO)) }))
      .filter(({ amount }) => amount !== '0.00');
    const lost = differences
      .filter(({ code }) => code === 'bankedKwh')
      .map((each) =>
        this.valuation.energyCharge(each.period!, this.flows.timeline.month).times(-excessOf(each)),
      );
    const bankPesos = pesosText(sum(lost));
    return {
      pesos: pesosText(sum(lines.map(({ amount }) => new Decimal(amount))).plus(bankPesos)),
      lines,
      bankPesos,
    };
  }

  /** The loads of a substation share a minimum. No other load's charges move, so they need not be worked out. */
  private pointsReachedBy(differences: readonly Difference[]): string[] {
    const own = new Set(
      differences.flatMap(({ point, code }) => (point === null || code === 'hours' ? [] : [point])),
    );
    const substations = new Set([...own].flatMap((id) => this.settled.get(id)?.load?.substation ?? []));
    return [...new Set([...own, ...[...substations].flatMap((name) => this.bySubstation.get(name)!)])];
  }

  private amountsOf(points: readonly string[]): Map<LineCode, Decimal> {
    const { flows, sums, prices } = this;
    const loads = points
      .filter((id) => isBilled(flows.timeline, id, this.rows.get(id)!))
      .map((id) =>
        billedLoadOf(flows.timeline, prices, { ...this.settled.get(id), rows: this.rows.get(id)! }),
      );
    const { charges } = wheelingOf(flows, sums, loads, prices, this.escalate);
    const amounts = new Map<LineCode, Decimal>();
    for (const charge of [...charges, ...loads.flatMap((load) => load.charges)])
      amounts.set(charge.code, (amounts.get(charge.code) ?? ZERO).plus(amountOf(charge)));
    return amounts;
  }

  private change({ code, point, period, theirs }: Difference): void {
    if (point === null || code === 'hours') return;
    const rows = this.rows.get(point)!;
    if (code === 'kvarh')
      return void this.rows.set(point, { ...rows, measured: { ...rows.measured, kvarh: theirs } });
    const { block, unit } = LOAD_QUANTITIES[code as LoadQuantity];
    this.rows.set(point, {
      ...rows,
      [block]: { ...rows[block], [unit]: { ...rows[block][unit], [period!]: theirs } },
    });
  }
}
