import type { Decimal } from '@porteo/regulation';

const SHOWN_DECIMALS = 10;

/** One formula as it was applied. Figures are decimal text. */
export interface Step {
  /** Where the formula stands: "Met. 3.12" or "TM-H". */
  clause: string;
  symbol: string;
  formula: string;
  inputs: Record<string, string>;
  value: string;
  unit: string;
}

export interface Section {
  title: string;
  steps: Step[];
}

export function figure(value: Decimal): string {
  return value.toDecimalPlaces(SHOWN_DECIMALS).toString();
}

/** The record of a study's formulas, in the order in which a reader would check them. */
export class Workings {
  readonly sections: Section[] = [];

  begin(title: string): void {
    this.sections.push({ title, steps: [] });
  }

  /** Notes `equation`, written "symbol = formula", and gives back its value. */
  step(
    clause: string,
    equation: string,
    inputs: Record<string, Decimal>,
    value: Decimal,
    unit = '',
  ): Decimal {
    const split = equation.lastIndexOf(' = ');
    this.sections.at(-1)!.steps.push({
      clause,
      symbol: equation.slice(0, split),
      formula: equation.slice(split + 3),
      inputs: Object.fromEntries(Object.entries(inputs).map(([name, input]) => [name, figure(input)])),
      value: figure(value),
      unit,
    });
    return value;
  }
}
