import { Decimal, sum } from '@porteo/kernel';

/** A value that a formula names. One that was worked out from other inputs has a formula of its own. */
export interface Input {
  name: string;
  value: string;
  unit?: string;
  formula?: string;
}

type Operand = Figure | string | number;

const [SUM, PRODUCT, ATOM] = [1, 2, 3];

/**
 * Quotients are kept to 40 digits, so a third times three may fall just short of a half centavo or a
 * whole kW that it equals. Rounding to 20 places first puts it back there.
 */
const EXACT_PLACES = 20;

/**
 * A number that knows how it was worked out. Every amount on a statement is the value of a Figure, and its
 * formula and inputs are read off the same Figure, so the explanation cannot differ from the amount.
 */
export class Figure {
  /** The value as an input prints it. A figure that many lines share is printed once. */
  private text: string | undefined = undefined;

  private constructor(
    readonly value: Decimal,
    readonly formula: string,
    private readonly precedence: number,
    private readonly operands: readonly Figure[] = [],
    private readonly input?: Omit<Input, 'value'>,
  ) {}

  /** A term, a price or a quantity of the statement. */
  static given(name: string, value: Decimal | number, unit?: string): Figure {
    return new Figure(typeof value === 'number' ? new Decimal(value) : value, name, ATOM, [], {
      name,
      unit,
      formula: undefined,
    });
  }

  /** A number that the regulation itself prints. */
  static constant(value: string | number): Figure {
    return new Figure(new Decimal(value), String(value).replace('-', '−'), Number(value) < 0 ? SUM : ATOM);
  }

  static sum(terms: readonly Figure[]): Figure {
    if (terms.length <= 1) return terms[0] ?? Figure.constant(0);
    const formula = terms.map((term) => term.formula).join(' + ');
    return new Figure(sum(terms.map((term) => term.value)), formula, SUM, terms);
  }

  static min(...operands: Operand[]): Figure {
    return Figure.call('min', operands, (values) => Decimal.min(...values));
  }

  static max(...operands: Operand[]): Figure {
    return Figure.call('max', operands, (values) => Decimal.max(...values));
  }

  private static of(operand: Operand): Figure {
    return operand instanceof Figure ? operand : Figure.constant(operand);
  }

  private static call(name: string, operands: Operand[], evaluate: (values: Decimal[]) => Decimal): Figure {
    const figures = operands.map((operand) => Figure.of(operand));
    const formula = `${name}(${figures.map((figure) => figure.formula).join(', ')})`;
    return new Figure(evaluate(figures.map((figure) => figure.value)), formula, ATOM, figures);
  }

  plus(operand: Operand): Figure {
    return Figure.sum([this, Figure.of(operand)]);
  }

  minus(operand: Operand): Figure {
    const other = Figure.of(operand);
    return new Figure(this.value.minus(other.value), `${this.formula} − ${other.within(PRODUCT)}`, SUM, [
      this,
      other,
    ]);
  }

  times(operand: Operand): Figure {
    const other = Figure.of(operand);
    const formula = `${this.within(PRODUCT)} × ${other.within(PRODUCT)}`;
    return new Figure(this.value.times(other.value), formula, PRODUCT, [this, other]);
  }

  div(operand: Operand): Figure {
    const other = Figure.of(operand);
    if (other.value.isZero()) throw new Error(`Division by ${other.formula}, which is 0.`);
    const formula = `${this.within(PRODUCT)} / ${other.within(ATOM)}`;
    return new Figure(this.value.div(other.value), formula, PRODUCT, [this, other]);
  }

  sqrt(): Figure {
    return Figure.call('sqrt', [this], () => this.value.sqrt());
  }

  /** Half away from zero. */
  round(places: number): Figure {
    return Figure.call('round', [this, places], () => this.exact().toDecimalPlaces(places));
  }

  ceil(): Figure {
    return Figure.call('ceil', [this], () => this.exact().ceil());
  }

  /** Gives a step its own name, so that later formulas stay short. */
  as(name: string, unit?: string): Figure {
    return new Figure(this.value, name, ATOM, [this], { name, unit, formula: this.formula });
  }

  exact(): Decimal {
    return this.value.toDecimalPlaces(EXACT_PLACES);
  }

  /** Every name in the formula, each followed by the names in its own. */
  inputs(): Input[] {
    const found = new Map<string, Input>();
    this.collectInputs(found);
    return [...found.values()];
  }

  private collectInputs(found: Map<string, Input>): void {
    if (this.input) {
      const { name, unit, formula } = this.input;
      if (found.has(name)) return;
      const input: Input = { name, value: (this.text ??= (formula ? this.exact() : this.value).toString()) };
      if (unit) input.unit = unit;
      if (formula) input.formula = formula;
      found.set(name, input);
    }
    for (const operand of this.operands) operand.collectInputs(found);
  }

  private within(precedence: number): string {
    return this.precedence < precedence ? `(${this.formula})` : this.formula;
  }
}
