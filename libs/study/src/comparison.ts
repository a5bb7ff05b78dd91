import { Decimal, type Fault, Faults, MAX_FAULTS_SHOWN, suggestion, type Where } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { ContractBlocks } from './contract-blocks';
import type { NetworkFindings } from './findings';
import { type InterpretationName, INTERPRETATION_NAMES, variantOf } from './interpretations';
import {
  canonicalSubject,
  figureKey,
  inputFigures,
  networkFigures,
  type OurFigure,
  stepFigures,
} from './our-figures';
import type { Interpretations } from './study-file/interpretation-fields';
import type { Study } from './study-file/study';
import type { SolvedNetwork } from './transmission/charges';
import { decimalText, type Section } from './workings';

/** Two solvers agree to about this share of a figure. */
const NOISE = 1e-6;
/** More than this share is a difference, however few decimals the other party prints. */
const COARSEST_ROUNDING = 0.005;

/** One figure of the other party's study. */
export interface TheirFigure {
  /** Its symbol, or its name in either language. */
  concept: string;
  /** Its load, element, period, or level and region. */
  of: string | null;
  /** Decimal text with the decimals that were printed, or a kind of convenio. */
  value: string;
  where: Where;
}

export interface ComparedFigure extends Pick<TheirFigure, 'concept' | 'of'> {
  symbol: string;
  unit: string;
  ours: string;
  theirs: string;
  /** `ours − theirs`. Null for the kind of convenio. */
  difference: string | null;
  agrees: boolean;
}

export interface Comparison {
  /** In the order of the calculation, so the first that differs is the one to look at. */
  figures: ComparedFigure[];
  /** The fewest changes of interpretation with which the most figures would agree, if any helps. */
  closestInterpretations?: { interpretations: Partial<Interpretations>; differing: number };
}

interface Ours extends ContractBlocks {
  transmission?: NetworkFindings;
  workings: Section[];
}

export function compare(
  theirs: readonly TheirFigure[],
  study: Study,
  ours: Ours,
  network?: SolvedNetwork,
): Comparison {
  const pairs = matched(theirs, [
    ...inputFigures(study),
    ...(ours.transmission ? networkFigures(ours.transmission) : []),
    ...stepFigures(ours.workings, ours.convenio.kind),
  ]);
  const figures = pairs.map(([{ concept, of, value }, { symbol, unit, value: own }]) => ({
    concept,
    of,
    symbol,
    unit,
    ours: own,
    theirs: value,
    difference: isKind(own) ? null : decimalText(new Decimal(own).minus(value)),
    agrees: agree(own, value),
  }));
  return { figures, closestInterpretations: network && closestInterpretations(pairs, study, network) };
}

type Pair = [TheirFigure, OurFigure];

function matched(theirs: readonly TheirFigure[], ours: readonly OurFigure[]): Pair[] {
  const byKey = new Map<string, Set<OurFigure>>();
  for (const figure of ours) {
    for (const key of figure.concepts.flatMap((concept) =>
      figure.subjects.map((of) => figureKey(concept, of)),
    ))
      byKey.set(key, (byKey.get(key) ?? new Set<OurFigure>()).add(figure));
  }
  const faults = new Faults();
  const given = new Map<OurFigure, TheirFigure>();
  for (const their of theirs) {
    const { concept, value, where } = their;
    const of = their.of ?? '';
    const name = `${concept} ${of}`.trim();
    const [figure, rival] =
      byKey.get(figureKey(concept, of)) ?? byKey.get(figureKey(concept, canonicalSubject(of))) ?? [];
    if (!figure)
      faults.add(
        where,
        faults.count < MAX_FAULTS_SHOWN
          ? unknownFigure(their, ours)
          : message('study-figure-unknown', { concept }),
      );
    else if (rival) faults.add(where, message('study-figure-ambiguous', { name }));
    else if (given.has(figure)) faults.add(where, message('study-figure-twice', { name }));
    else if (isKind(value) !== isKind(figure.value))
      faults.add(where, message('study-figure-wrong-kind', { name, value }));
    else given.set(figure, their);
  }
  faults.throwIfAny();
  return ours.filter((figure) => given.has(figure)).map((figure) => [given.get(figure)!, figure]);
}

function unknownFigure({ concept, of }: TheirFigure, ours: readonly OurFigure[]): Fault {
  const key = figureKey(concept, '');
  const alike = ours.find(({ concepts }) =>
    concepts.some((each) => [each, each.split(' ')[0]!].some((name) => figureKey(name, '') === key)),
  );
  if (alike) {
    const example = `${alike.symbol} ${alike.subjects[0]}`.trim();
    return message('study-figure-subject-unknown', { name: `${concept} ${of ?? ''}`.trim(), example });
  }
  const hint = suggestion(concept, new Set(ours.flatMap(({ concepts }) => concepts)));
  return message('study-figure-unknown', { concept, hint });
}

function isKind(value: string): boolean {
  return /^[MN]/.test(value);
}

/** They agree where theirs is ours, rounded to the decimals that they print. */
function agree(ours: string, theirs: string): boolean {
  if (isKind(ours)) return ours.startsWith(theirs);
  const [gap, size] = [new Decimal(ours).minus(theirs).abs(), new Decimal(ours).abs()];
  const halfStep = new Decimal(10).pow(-(theirs.split('.')[1]?.length ?? 0)).div(2);
  return gap.lte(size.times(NOISE)) || (gap.lte(halfStep) && gap.lte(size.times(COARSEST_ROUNDING)));
}

function closestInterpretations(
  pairs: readonly Pair[],
  study: Study,
  network: SolvedNetwork,
): Comparison['closestInterpretations'] {
  const countDiffering = (moved: ReadonlyMap<string, string>): number =>
    pairs.filter(
      ([their, { symbol, value, subjects }]) =>
        !agree((subjects[0] === '' && moved.get(symbol)) || value, their.value),
    ).length;
  let least = countDiffering(new Map());
  let closest: Comparison['closestInterpretations'];
  for (const names of combinations()) {
    if (least === 0) break;
    const { changed, kind, workings } = variantOf(study, network, names);
    const differing = countDiffering(
      new Map(stepFigures(workings, kind).map(({ symbol, value }) => [symbol, value])),
    );
    if (differing < least) [closest, least] = [{ interpretations: changed, differing }, differing];
  }
  return closest;
}

/** Every set of interpretations that is not empty, the smallest first. */
function combinations(): InterpretationName[][] {
  return INTERPRETATION_NAMES.reduce<InterpretationName[][]>(
    (sets, name) => [...sets, ...sets.map((set) => [...set, name])],
    [[]],
  )
    .slice(1)
    .sort((a, b) => a.length - b.length);
}
