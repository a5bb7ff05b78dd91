/**
 * The transmission study: MATPOWER cases read as data, an AC load flow, a least-cost dispatch, and the
 * methodology that turns their flows into a convenio's constants. No I/O. Flows are binary floats until they
 * are rounded to the watt; from there on everything is decimal, and every figure keeps its formula and inputs.
 */
export type { Grid } from './grid';
export { type LoadFlow, solveLoadFlow } from './load-flow/solve';
export { readCase } from './matpower/read-case';
export { placed } from './placed';
export { type NetworkFindings, runStudy, type StudyResult } from './run-study';
export { parseStudy } from './study-file/parse-study';
export type { Section, Step } from './workings';
