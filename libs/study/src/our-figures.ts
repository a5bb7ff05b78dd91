import { type Decimal, foldName } from '@porteo/kernel';
import { hasName, LANGUAGES, nameOf } from '@porteo/messages';
import type { NetworkFindings } from './findings';
import type { ConvenioKind, Study } from './study-file/study';
import { branchKey } from './transmission/branch-ids';
import { decimalText, type Section, stepIn } from './workings';

/** A figure of the study, with the names by which another party's table may call it. */
export interface OurFigure {
  symbol: string;
  value: string;
  unit: string;
  concepts: string[];
  /** The names of its load, element, period or level. Only '' for a figure of the whole study. */
  subjects: string[];
}

/** "7-6", or "1-2 circuito 2 Puerto-Llano". */
const BRANCH = /^(\d+) ?[-–] ?(\d+)\b(?:[ ,]*(?:circuito?|ckt)\.? ?(\d+))?/i;

/** What two spellings of a concept and its subject have in common. */
export function figureKey(concept: string, subject: string): string {
  return foldName(`${concept} ${subject}`).replace(/\([^()]*\)|[\s_]/g, '');
}

/** An element's buses in the order in which the study names them. Any other subject stays as it is. */
export function canonicalSubject(subject: string): string {
  const [, from, to, circuit = 1] = BRANCH.exec(subject) ?? [];
  return from === undefined
    ? subject
    : branchKey({ from: Number(from), to: Number(to), circuit: Number(circuit) });
}

function figureOf(symbol: string, value: string, unit: string, subjects = ['']): OurFigure {
  const meanings = hasName('studySymbol', symbol)
    ? LANGUAGES.map((language) => nameOf('studySymbol', symbol, language))
    : [];
  return { symbol, value, unit, concepts: [symbol, ...meanings], subjects };
}

/** The inputs that the two parties may have taken differently. */
export function inputFigures({ plantFactor, transmission }: Study): OurFigure[] {
  const given: [string, Decimal | undefined, string][] = [
    ['Fp', plantFactor, ''],
    ['CT', transmission?.costs.ct, 'pesos a month'],
    ['CMCgen', transmission?.costs.cmcGen, 'pesos/kW'],
  ];
  return given.flatMap(([symbol, value, unit]) => (value ? figureOf(symbol, decimalText(value), unit) : []));
}

export function networkFigures({ elements, losses }: NetworkFindings): OurFigure[] {
  return [
    ...elements.flatMap((element) => {
      const subjects = [branchKey(element), ...(element.label ? [element.label] : [])];
      return [
        figureOf('km', element.km, 'km', subjects),
        figureOf('w', element.w, 'pesos/MW', subjects),
        figureOf('Fsin', element.withoutMw, 'MW', subjects),
        figureOf('Fcon', element.withMw, 'MW', subjects),
      ];
    }),
    ...losses.flatMap(({ kv, region, peakKw, maximumKw, minimumKw }) => {
      const subjects = [`${kv} ${region}`, `${kv} kV ${region}`];
      return Object.entries({ ΔP: peakKw, ΔΩmax: maximumKw, ΔΩmin: minimumKw }).map(([symbol, kw]) =>
        figureOf(symbol, kw, 'kW', subjects),
      );
    }),
  ];
}

/** Where a review puts the value in force in a studied one's place, the later step stands. */
export function stepFigures(sections: readonly Section[], kind: ConvenioKind): OurFigure[] {
  const figures = sections.flatMap(({ steps, load = '' }) =>
    [...new Map(steps.map((step) => [step.symbol, step])).values()].map((step) => {
      const [base = '', ...rest] = step.symbol.split(' ');
      const meanings = figureOf(base, '', '').concepts.map((concept) => [concept, ...rest].join(' '));
      return {
        symbol: step.symbol,
        value: step.value,
        unit: step.unit,
        concepts: [...meanings, stepIn(step, 'es').symbol],
        subjects: [load],
      };
    }),
  );
  return [...figures, figureOf('convenio', kind, '')];
}
