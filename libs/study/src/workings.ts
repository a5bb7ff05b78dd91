import type { Decimal } from '@porteo/kernel';
import {
  type Coded,
  codeOnly,
  type Language,
  type Message,
  type NameIn,
  nameOrKey,
  worded,
} from '@porteo/messages';

const SHOWN_DECIMALS = 10;

/** One formula as it was applied. Figures are decimal text. An equation that has words in it has a code too. */
export interface Step extends Partial<Coded> {
  /** Where the formula stands: "Met. 3.12" or "TM-H". */
  clause: string;
  symbol: string;
  formula: string;
  inputs: Record<string, string>;
  /** The codes of the inputs' names, where those are phrases. */
  inputCodes?: Coded[];
  value: string;
  unit: string;
}

export interface Section extends Coded {
  title: string;
  /** The load whose charges below 69 kV it works out. */
  load?: string;
  steps: Step[];
}

export type Unit = NameIn<'studyUnit'> | '' | 'pesos' | 'pesos/kWh' | 'kW' | 'kWh' | 'km' | 'A' | '%';

export function decimalText(value: Decimal): string {
  return value.toDecimalPlaces(SHOWN_DECIMALS).toString();
}

/** The record of a study's formulas, in the order in which a reader would check them. */
export class Workings {
  readonly sections: Section[] = [];

  begin(title: Message, load?: string): void {
    this.sections.push({ title: title.message, ...codeOnly(title), load, steps: [] });
  }

  /** Notes `equation`, written "symbol = formula", and gives back its value. */
  step(
    clause: string,
    equation: string | Message,
    inputs: Record<string, Decimal> | [name: Message, value: Decimal][],
    value: Decimal,
    unit: Unit = '',
  ): Decimal {
    const named = Array.isArray(inputs)
      ? inputs.map(([name, input]) => [name.message, input] as const)
      : Object.entries(inputs);
    this.sections.at(-1)!.steps.push({
      clause,
      ...(typeof equation === 'string'
        ? sidesOf(equation)
        : { ...sidesOf(equation.message), ...codeOnly(equation) }),
      inputs: Object.fromEntries(named.map(([name, input]) => [name, decimalText(input)])),
      ...(Array.isArray(inputs) && { inputCodes: inputs.map(([name]) => codeOnly(name)) }),
      value: decimalText(value),
      unit,
    });
    return value;
  }
}

function sidesOf(equation: string): Pick<Step, 'symbol' | 'formula'> {
  const split = equation.indexOf(' = ');
  return { symbol: equation.slice(0, split), formula: equation.slice(split + 3) };
}

/** The same workings, with their titles, units and the words in their formulas in a language. */
export function workingsIn(sections: readonly Section[], language: Language): Section[] {
  return sections.map((section) => ({
    ...section,
    title: worded(section, language),
    steps: section.steps.map((step) => stepIn(step, language)),
  }));
}

export function stepIn(step: Step, language: Language): Step {
  const { code, params = {}, inputs, inputCodes, unit } = step;
  const nameAt = (name: string, at: number): string =>
    inputCodes ? worded(inputCodes[at]!, language) : nameOrKey('studyTerm', name, language);
  return {
    ...step,
    ...(code && sidesOf(worded({ code, params }, language))),
    inputs: Object.fromEntries(Object.entries(inputs).map(([name, value], at) => [nameAt(name, at), value])),
    unit: nameOrKey('studyUnit', unit, language),
  };
}
