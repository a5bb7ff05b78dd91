/**
 * The transmission study: MATPOWER and PSS/E cases read as data, an AC load flow, a least-cost dispatch, and the
 * methodology that turns their flows into a convenio's constants. No I/O. Flows are binary floats until they
 * are rounded to the watt; from there on everything is decimal, and every figure keeps its formula and inputs.
 */
export type { ComparedFigure, Comparison, TheirFigure } from './comparison';
export type { NetworkFindings } from './findings';
export type { Grid } from './grid';
export type { InterpretationEffect } from './interpretations';
export { type LoadFlow, solveLoadFlow } from './load-flow/solve';
export { readCase } from './read-case';
export { runStudy, type StudyResult } from './run-study';
export { parseStudy } from './study-file/parse-study';
export type { Study } from './study-file/study';
export {
  type ElementField,
  type ElementRow,
  type TemplateRow,
  templateOfCase,
  templateOfStudy,
} from './transmission/element-table';
export type { ElementUse } from './transmission/network-use';
export { withPlace, withPlace as placed } from './with-place';
export { type Section, type Step, workingsIn } from './workings';
