import {
  addMonths,
  Decimal,
  type IsoDate,
  type Month,
  monthNumberOf,
  monthOf,
  pesosText,
  Refusal,
  sum,
  ZERO,
} from '@porteo/kernel';
import { type SentenceList, sentenceList } from '@porteo/messages';
import { Forecaster } from '../forecast/forecaster';
import { bankValueChange } from '../history/bank-value';
import { bankLeft, costOf, marginOf } from '../history/cost';
import { type History, partOfHistory, type SettledHistory, settleHistory } from '../history/history';
import { underPatch } from '../history/patch';
import { type PartyOutcome, partyOutcomes } from '../what-if';
import { Budget } from './budget';
import { notesOn } from './notes';
import { draftOf, lastDayToNotify, type NoticeDate, noticeDatesOf } from './notice';
import {
  checkRequest,
  DEFAULT_BUDGET_SECONDS,
  type Objective,
  type OptimiseRequest,
  type SearchProgress,
} from './request';
import { type Scope, scopeOf } from './scope';
import { Search, type SearchTools } from './search';
import { patchOf, type ProposedPatch, type Settings } from './settings';
import { ShareSolver } from './shares';
import { Trials } from './trials';

/** Amounts are pesos before IVA. */
export interface Optimised extends SentenceList<'notes'> {
  patch: ProposedPatch;
  /** `cost` over all of `months`, without and with the patch, whatever the objective. */
  before: string;
  after: string;
  saving: string;
  objective: Objective;
  margin: { before: string; after: string; gain: string };
  months: Month[];
  /** The first month that could change. */
  from: Month;
  parties: PartyOutcome[];
  /** What each socio saves against having no plant, counting its loads' normal supply. */
  socios: { socio: string; before: string; after: string; gain: string }[];
  /** Null where the history is too short to keep some months back, or the time ran out. */
  hindsight: Hindsight | null;
  /** The first of `noticeDates`. Null for an empty patch, as is `draft`. */
  notifyBy: IsoDate | null;
  noticeDates: NoticeDate[];
  draft: string | null;
  /** Whether the clock stopped a search, so that another run may differ. */
  cutShort: boolean;
}

/** A second search sees only the earlier real months, and its patch stays in force through the later ones. */
export interface Hindsight {
  tuned: SavingOver;
  unseen: SavingOver;
}

export interface SavingOver {
  from: Month;
  through: Month;
  /** The fall in cost, or the rise in the margin where that is the objective. */
  saving: string;
}

/** Of the budget. That search goes first, so that it can learn nothing from the one that sees every month. */
const HINDSIGHT_PART = 0.35;
/** Of the months that the test of hindsight has. */
const TUNED_PART = 2 / 3;

/** Finds terms that cost less, or earn more. @throws Refusal where the request does not fit, or today's cost lacks a price. */
export async function optimise(history: History, request: OptimiseRequest = {}): Promise<Optimised> {
  const startMs = performance.now();
  const { forecast, objective = 'cost', budgetSeconds = DEFAULT_BUDGET_SECONDS } = request;
  if (!forecast) checkRequest(history, request);
  const real = await settleHistory(history);
  const settlingMs = performance.now() - startMs;
  const forecaster = forecast && new Forecaster(real, forecast);
  const before = forecaster ? await settleHistory(forecaster.ahead(forecast.flow)) : real;
  if (forecast) checkRequest(before.history, request);
  const { contract, months } = before.history;
  const from = request.from ?? (forecast ? firstInTime(months, request.today) : months[0]!);
  // Each search leaves time to settle its patch afresh.
  const budgetOf = (part: number, endPart: number): Budget =>
    new Budget(budgetSeconds * part, startMs + budgetSeconds * 1000 * endPart - settlingMs);

  const tools = toolsFor(before, request);
  const first = budgetOf(HINDSIGHT_PART, HINDSIGHT_PART);
  const test = forecast
    ? await testHindsight(real, history.months[0]!, request, toolsFor(real, request), first)
    : await testHindsight(real, from, request, tools, first);
  const hindsight = test?.hindsight ?? null;

  const main = budgetOf(1 - HINDSIGHT_PART, 1);
  const scope = scopeOf(partOfHistory(before, from), request);
  const search = new Search(scope, tools, main, reporter(request, 'search'));
  const settings = await search.run(forecast ? undefined : test?.settings);
  const { patch, after } = await verified(before, scope, settings);
  const { isFinished } = search;

  const [costs, margins] = [costOf, marginOf].map((figure) => [figure(before), figure(after)] as const);
  const noticeDates = noticeDatesOf(patch);
  const cutShort = main.isOutOfTime || first.isOutOfTime;
  const notes = notesOn({ request, scope, patch, after, hindsight, forecaster, cutShort, isFinished });
  return {
    patch,
    before: pesosText(costs![0]),
    after: pesosText(costs![1]),
    saving: pesosText(costs![0].minus(costs![1])),
    objective,
    margin: riseOf(...margins!),
    months: [...months],
    from,
    parties: partyOutcomes(
      before.statements,
      after.statements,
      pesosText(bankValueChange(bankLeft(before), bankLeft(after))),
    ),
    socios: sociosOf(before).map((socio) => ({
      socio,
      ...riseOf(savingOf(before, socio), savingOf(after, socio)),
    })),
    hindsight,
    notifyBy: noticeDates[0]?.notifyBy ?? null,
    noticeDates,
    draft: draftOf(contract, patch),
    cutShort,
    ...sentenceList('notes', notes),
  };
}

type OnTrial = (count: number, gainCentavos: number) => void;

/** `after` is all of `before`'s months settled afresh under the patch, with none of the search's shortcuts. */
async function verified(
  before: SettledHistory,
  scope: Scope,
  settings: Settings,
): Promise<{ patch: ProposedPatch; after: SettledHistory }> {
  const patch = patchOf(scope, settings);
  const unchanged = { patch: patchOf(scope, {}), after: before };
  if (noticeDatesOf(patch).length === 0) return unchanged;
  const after = await settleHistory(underPatch(before.history, patch));
  const { months } = scope.today.history;
  const tuned = partOfHistory(after, months[0]!, months.at(-1));
  const protectedSocios = scope.protectSocios ? sociosOf(tuned) : [];
  const isBetter =
    gainOf(scope.today, tuned, scope.objective).gt(0) &&
    protectedSocios.every((socio) => savingOf(tuned, socio).gte(savingOf(scope.today, socio)));
  return isBetter ? { patch, after } : unchanged;
}

async function testHindsight(
  real: SettledHistory,
  from: Month,
  request: OptimiseRequest,
  tools: SearchTools,
  budget: Budget,
): Promise<{ hindsight: Hindsight; settings: Settings } | null> {
  const { contract } = real.history;
  const months = real.history.months.filter(
    (month) => month >= from && month >= monthOf(contract.termsIn(month).normalOperationDate),
  );
  if (months.length < 2) return null;
  const firstUnseen = firstUnseenOf(months);
  const through = addMonths(firstUnseen, -1);
  const scope = scopeOf(partOfHistory(real, from, through), request);
  try {
    const settings = await new Search(scope, tools, budget, reporter(request, 'hindsight')).run();
    const { patch, after } = await verified(real, scope, settings);
    if (budget.isOutOfTime && noticeDatesOf(patch).length === 0) return null;
    const tuned = gainOf(scope.today, partOfHistory(after, from, through), scope.objective);
    const unseen = gainOf(real, after, scope.objective).minus(tuned);
    const hindsight = {
      tuned: { from, through, saving: pesosText(tuned) },
      unseen: { from: firstUnseen, through: months.at(-1)!, saving: pesosText(unseen) },
    };
    return { hindsight, settings };
  } catch (error) {
    // The bank of a month in the middle may lack a CTCP that the history's end does not need.
    if (error instanceof Refusal) return null;
    throw error;
  }
}

/** About the last third, from the start of a quarter where the second half has one. */
function firstUnseenOf(months: readonly Month[]): Month {
  const later = months.slice(1);
  const quarters = months
    .slice(Math.ceil(months.length / 2))
    .filter((month) => monthNumberOf(month) % 3 === 1);
  const distance = (month: Month): number => Math.abs(months.indexOf(month) - months.length * TUNED_PART);
  return (quarters.length > 0 ? quarters : later).reduce((best, each) =>
    distance(each) < distance(best) ? each : best,
  );
}

/** The first month that can still be notified. A forecast that lies wholly in the past starts at its first. */
function firstInTime(months: readonly Month[], today: IsoDate = ''): Month {
  return months.find((month) => lastDayToNotify(month) >= today) ?? months[0]!;
}

function toolsFor(today: SettledHistory, { objective = 'cost', seed = 1 }: OptimiseRequest): SearchTools {
  return { trials: new Trials(today, objective), solver: new ShareSolver(), seed };
}

function reporter({ onProgress }: OptimiseRequest, stage: SearchProgress['stage']): OnTrial {
  return (trials, centavos) =>
    onProgress?.({ stage, trials, gain: pesosText(new Decimal(centavos).div(100)) });
}

function gainOf(before: SettledHistory, after: SettledHistory, objective: Objective): Decimal {
  return objective === 'cost' ? costOf(before).minus(costOf(after)) : marginOf(after).minus(marginOf(before));
}

function riseOf(before: Decimal, after: Decimal): Optimised['margin'] {
  return { before: pesosText(before), after: pesosText(after), gain: pesosText(after.minus(before)) };
}

function sociosOf({ statements }: SettledHistory): string[] {
  return [...new Set(statements.flatMap(({ socios = {} }) => Object.keys(socios)))];
}

function savingOf({ statements }: SettledHistory, socio: string): Decimal {
  return sum(statements.map(({ socios }) => new Decimal(socios?.[socio]?.saving ?? ZERO)));
}
