import { START } from '@porteo/event-store';
import { addMonths, type Month } from '@porteo/kernel';
import { checkMonthOf, type Ledger } from '@porteo/ledger';
import { type Coded, sentenceList } from '@porteo/messages';
import { ReadingBook } from '@porteo/metering';
import { type Contract, firstOpening } from '@porteo/regulation';
import type { Database } from './database/database';
import { Generation } from './database/generation';
import { LiveViewReader, type LiveViews, type Selection } from './database/live-views';
import { type Origin, OriginCheck } from './database/origin';
import type {
  BankAnswer,
  BankHistoryAnswer,
  ContractsAnswer,
  ContractSummary,
  CoverageAnswer,
  DemandWindowsAnswer,
  LatestReadingsAnswer,
  MonthsAnswer,
  OfContract,
  Projected,
} from './views/answers';
import { type BankView, closedBank } from './views/bank';
import { coverageOf, dutiesIn, type MeterRuns } from './views/coverage';
import { hasGap, reportCoverage } from './views/coverage-report';
import { failureFields, type ProjectionFailure } from './views/failure';
import { metersAt, rememberingFormat } from './views/meters';
import { stalledAt } from './views/needs';
import { type ContractOverview, overviewOf } from './views/overview';
import { stoppedSummary } from './views/stopped';
import { earlierWindows, windowsView } from './views/windows';

const DEFAULT_HISTORY_MONTHS = 24;

/** Picks from a month's meters those whose days are wanted. */
export type MeterChoice = (
  meters: readonly MeterRuns[],
  hasGap: (meter: MeterRuns) => boolean,
  month: Month,
) => readonly MeterRuns[];

/** Answers from the live views. What depends on the time of day is worked out here, and never stored. */
export class ReadModels {
  private readonly originCheck: OriginCheck;
  private readonly reader: LiveViewReader;

  constructor(
    private readonly ledger: Ledger,
    private readonly database: Database,
  ) {
    this.originCheck = new OriginCheck(ledger.store);
    this.reader = new LiveViewReader(database, this.originCheck);
  }

  /** Every registered contract, or those of `only`, by id. */
  async contracts(only?: readonly string[]): Promise<ContractsAnswer> {
    const { directory, store } = this.ledger;
    const [all, stopped] = [await directory.all(), await directory.stopped()];
    const { position, overviews } = await this.overviews();
    const isWanted = ({ id }: { id: string }): boolean => only?.includes(id) ?? true;
    const contracts = [
      ...all.filter(isWanted).map((contract) => this.summaryOf(contract, overviews.get(contract.id))),
      ...stopped.filter(isWanted).map((each) => stoppedSummary(each, this.nowMs)),
    ].sort((a, b) => (a.id < b.id ? -1 : 1));
    return { position, head: await store.head(), contracts };
  }

  /** Every meter of one contract, or else of those of `only`, or else of all. */
  async latestReadings(id?: string, only?: readonly string[]): Promise<LatestReadingsAnswer> {
    const { contracts, directory, store } = this.ledger;
    const wanted =
      id === undefined
        ? (await directory.all()).filter((each) => only?.includes(each.id) ?? true)
        : [(await contracts.get(id)).contract];
    const { position, overviews } = await this.overviews(id);
    const format = rememberingFormat();
    const meters = wanted.flatMap((contract) => {
      const { overview } = outcomeOf(overviews.get(contract.id));
      const endsMs = new Map(
        overview?.lastReadings.map((last) => [last.meter, last.sentEndMs ?? last.endMs]),
      );
      return [...contract.meterClocks()].map(([meter, clock]) => {
        const endMs = endsMs.get(meter);
        return {
          contract: contract.id,
          meter,
          lastReading: endMs ? format(clock, endMs) : null,
          pending: !overview,
        };
      });
    });
    return { position, head: await store.head(), meters };
  }

  async months(id: string): Promise<MonthsAnswer> {
    const { contract, head, views } = await this.read(id, { kind: 'month' });
    const { hasBegun, isOver } = calendarAt(contract, this.nowMs);
    const months = views
      .all('month')
      .map(({ view }) => ({ ...view, closable: view.closable && isOver(view.month) }))
      .filter(({ month, status }) => status === 'closed' || hasBegun(month));
    return { ...head, months };
  }

  async bank(id: string): Promise<BankAnswer> {
    const { contract, head, views } = await this.read(id, { kind: 'bank' });
    const bank = views.one('bank') ?? unprojectedBank(contract);
    return { ...head, ...withFailure(bank, head.codedFailure, contract) };
  }

  /** By default, the last 24 months. */
  async bankHistory(id: string, range: { from?: Month; to?: Month } = {}): Promise<BankHistoryAnswer> {
    const through = range.to ?? (await this.monthInProgress(id));
    const from = range.from ?? addMonths(through, 1 - DEFAULT_HISTORY_MONTHS);
    const { head, views } = await this.read(id, { kind: 'bank-month', month: { from, through } });
    return { ...head, months: views.all('bank-month').map(({ view }) => view) };
  }

  /** By default, those that end with the latest month that has figures. A later month has none. */
  async demandWindows(id: string, month?: Month): Promise<DemandWindowsAnswer> {
    const { contract, head, views } = await this.read(id, { kind: 'demand-windows' });
    const latest = views.one('demand-windows') ?? windowsView(contract, null, false, firstOpening(contract));
    if (month === undefined || month === latest.month) return { ...head, ...latest };
    checkMonthOf(contract, month, 'unknown');
    if (latest.month === null || month > latest.month)
      return { ...head, month: null, running: false, loads: [] };
    return { ...head, ...(await earlierWindows(this.ledger, contract, month)) };
  }

  /** By default, of the month in progress. */
  async coverage(id: string, asked?: Month, choose: MeterChoice = (all) => all): Promise<CoverageAnswer> {
    const month = asked ?? (await this.monthInProgress(id));
    const stored: Selection = { kind: 'coverage', month: { from: month, through: month } };
    const { contract, head, views, overview } = await this.read(
      id,
      stored,
      { kind: 'standing' },
      { kind: 'reading-months' },
    );
    const [{ clock }, { nowMs }] = [contract, this];
    const span = clock.spanOf(month);
    const all = views.one('coverage') ?? coverageOf(span, dutiesIn(contract, month), new ReadingBook());
    const chosen = choose(all, (meter) => hasGap(meter, span, nowMs), month);
    const endsMs = new Map(overview?.lastReadings.map(({ meter, endMs }) => [meter, endMs]));
    const format = rememberingFormat();
    return {
      ...head,
      month,
      months: views.one('reading-months') ?? [],
      meters: reportCoverage(chosen, { clock, month, nowMs }).map((meter) => ({
        ...meter,
        lastReading: endsMs.has(meter.meter) ? format(clock, endsMs.get(meter.meter)!) : null,
      })),
    };
  }

  /** Unless it is this store, every contract is answered as pending. */
  async origin(): Promise<Origin> {
    const live = await Generation.live(this.database);
    return live ? this.originCheck.of(live.checkpoints) : 'this-store';
  }

  /** How old the oldest event is that the live views lack, whichever process projects them. */
  async lagMs(): Promise<number> {
    const live = await Generation.live(this.database);
    const after = live && (await this.originCheck.trusts(live.checkpoints)) ? live.position : START;
    const [next] = (await this.ledger.store.readAll({ after, limit: 1 })).events;
    return next ? Math.max(this.nowMs - Date.parse(next.at), 0) : 0;
  }

  private get nowMs(): number {
    return this.ledger.journal.now().getTime();
  }

  private async overviews(
    id?: string,
  ): Promise<Projected & { overviews: Map<string, ContractOverview | ProjectionFailure> }> {
    const views = await this.reader.read(id, [{ kind: 'standing' }]);
    const overviews = new Map(views.all('standing').map(({ contract, view }) => [contract, view]));
    return { position: views.position, overviews };
  }

  private async monthInProgress(id: string): Promise<Month> {
    const { contract, overview } = await this.read(id, { kind: 'standing' });
    return overview?.bank?.month ?? contract.firstMonth;
  }

  private async read(
    id: string,
    ...selections: Selection[]
  ): Promise<{ contract: Contract; head: OfContract; views: LiveViews; overview?: ContractOverview }> {
    const { contract } = await this.ledger.contracts.get(id);
    const views = await this.reader.read(id, [{ kind: 'standing', withoutBody: true }, ...selections]);
    const { overview, failure } = outcomeOf(views.one('standing'));
    const head = {
      contract: id,
      timeZone: contract.clock.zone,
      position: views.position,
      pending: !views.has('standing') || failure !== undefined,
      ...failureFields(failure),
    };
    return { contract, head, views, overview };
  }

  private summaryOf(
    contract: Contract,
    stored: ContractOverview | ProjectionFailure | undefined,
  ): ContractSummary {
    const { overview, failure } = outcomeOf(stored);
    const { lastReadings, waitingFor, ...figures } =
      overview ?? overviewOf([], withFailure(unprojectedBank(contract), failure, contract), []);
    const { id, latestTerms, clock, firstMonth, lastMonth = null } = contract;
    const { hasBegun, isOver } = calendarAt(contract, this.nowMs);
    const meters = overview ? metersAt(contract, lastReadings, this.nowMs) : [];
    return {
      id,
      name: latestTerms.name ?? null,
      timeZone: clock.zone,
      today: clock.dateAt(this.nowMs),
      firstMonth,
      lastMonth,
      pending: !stored,
      ...failureFields(failure),
      ...figures,
      openMonths: figures.openMonths.filter(hasBegun),
      closableMonths: figures.closableMonths.filter(isOver),
      lacking: figures.lacking.filter(({ month }) => isOver(month)),
      meters,
      stalled: stalledAt(figures.bank, waitingFor, meters, this.nowMs),
    };
  }
}

/** Readings that were sent ahead may complete a month before its time. A contract's first month is open from the start. */
function calendarAt(
  { clock, firstMonth }: Contract,
  nowMs: number,
): Record<'hasBegun' | 'isOver', (month: Month) => boolean> {
  const current = clock.monthAt(nowMs);
  return {
    hasBegun: (month) => month <= current || month === firstMonth,
    isOver: (month) => month < current,
  };
}

function outcomeOf(stored: ContractOverview | ProjectionFailure | undefined): {
  overview?: ContractOverview;
  failure?: Coded;
} {
  return stored && 'failure' in stored ? { failure: stored.failure } : { overview: stored };
}

function unprojectedBank(contract: Contract): BankView {
  return { closed: closedBank(null, firstOpening(contract)), provisional: null, blocked: null };
}

/** A failure is also told where clients look for what holds the figures back. */
function withFailure(bank: BankView, failure: Coded | null | undefined, { firstMonth }: Contract): BankView {
  if (!failure) return bank;
  return {
    ...bank,
    blocked: { month: bank.provisional?.month ?? firstMonth, ...sentenceList('reasons', [failure]) },
  };
}
