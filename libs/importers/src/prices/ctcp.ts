import { type Clock, Decimal, foldName, HOUR_MS, Refusal } from '@porteo/kernel';
import { quote } from '@porteo/messages';
import type { CtcpRow } from '@porteo/regulation';
import { type Account, Ambiguity, listed, tell } from '../account';
import { parseOptions } from '../options';
import type { Cell } from '../tables/grid';
import type { DataVisitor, Table } from '../tables/table';
import { countingOf } from '../time/counted-rows';
import type { DateReader } from '../time/date-reader';
import { placeStamps } from '../time/instants';
import { scoreTimeHeader } from '../time/stamp-columns';
import { StampReader } from '../time/stamp-reader';
import { agreedSide, sideShownBy } from '../time/stamp-side';
import { Timeline } from '../time/timeline';
import { type Conventions, readSettled } from '../values/conventions';
import { NumberReader } from '../values/numbers';
import {
  ctcpClock,
  type CtcpContext,
  type CtcpLayout,
  CTCP_OPTIONS,
  type CtcpOptions,
  findCtcpLayout,
} from './ctcp-layout';
import { noSuchZone } from './ctcp-zones';
import {
  missingColumn,
  type PriceFile,
  priceIn,
  type PriceKind,
  type PriceSink,
  type PriceSource,
  readPrices,
} from './price-table';
import { RowFaults } from './row-faults';

type Options = CtcpOptions & CtcpContext;

/** Several times the highest price that the market has seen, and less than its usual price per MWh. */
const MAX_PESOS_PER_KWH = 100;

/** One region's hours. A timeline's rows are lines of the file. */
interface Hours {
  region: string;
  timeline: Timeline;
  prices: (string | undefined)[];
}

/** One pass over a table of hourly prices. */
class CtcpPass implements DataVisitor {
  readonly faults = new RowFaults();
  readonly stamps: StampReader;
  readonly dates: DateReader;
  readonly numbers: NumberReader;
  readonly byRegion = new Map<string, Hours>();
  /** By the name as written. A zone that is not wanted has no hours. */
  readonly byName = new Map<string, Hours | undefined>();

  /** A zone that is written once, over merged cells, holds for the rows under it. */
  private readonly namesZoneOnce: boolean;
  private lastName = '';

  constructor(
    readonly table: Table,
    readonly layout: CtcpLayout,
    private readonly options: Options,
    { decimal, dateOrder }: Conventions,
  ) {
    this.stamps = new StampReader(layout.stamps, dateOrder);
    this.dates = this.stamps.dates;
    this.namesZoneOnce = table.sampleOf(layout.region ?? -1).length * 2 <= table.sample.length;
    this.numbers = new NumberReader(decimal);
  }

  broken(line: number, reason: string): void {
    this.faults.add('cells', this.table.placeOf(line), reason);
  }

  row(cells: Cell[], line: number): void {
    const { table, layout, stamps } = this;
    if (!stamps.read(cells) || !Number.isInteger(stamps.wall)) {
      // Days pasted under each other would all take the first one's date.
      const isNextReport = layout.stamps.titleDate !== undefined && /^(fecha|date)\b/i.test(String(cells[0]));
      if (isNextReport)
        this.faults.add(
          'report',
          table.placeOf(line),
          'another report begins here. Keep each in its own file.',
        );
      else if (!stamps.takeHeading(cells) && !table.setAside(cells, line))
        this.faults.add('time', table.placeOf(line), stamps.fault(cells));
      return;
    }
    try {
      const hours = this.hoursOf(layout.region === undefined ? undefined : this.nameIn(cells, layout.region));
      hours?.prices.push(priceIn(cells[layout.price] ?? '', table.header[layout.price]!, this.numbers));
      hours?.timeline.add(stamps.wall, stamps.offset, line, 0);
    } catch (error) {
      this.faults.absorb('price', table.placeOf(line), error);
    }
  }

  private nameIn(cells: Cell[], column: number): string {
    const own = String(cells[column] ?? '');
    if (own !== '') return (this.lastName = own);
    return this.namesZoneOnce ? this.lastName : '';
  }

  private hoursOf(written: string | undefined): Hours | undefined {
    if (this.byName.has(written ?? '')) return this.byName.get(written ?? '');
    if (written === '') throw new Refusal('the row names no region.');
    const { zone, region: given, defaultRegion } = this.options;
    const name = written?.normalize('NFKC').replace(/\s+/g, ' ');
    let hours: Hours | undefined;
    if (!zone || name === undefined || foldName(name) === foldName(zone)) {
      const region = (zone || name === undefined ? (given ?? defaultRegion ?? name ?? zone) : name)!;
      hours = this.byRegion.get(foldName(region)) ?? { region, timeline: new Timeline(), prices: [] };
      this.byRegion.set(foldName(region), hours);
    }
    this.byName.set(written ?? '', hours);
    return hours;
  }
}

/** The regions to give. The option `region` renames the only one of a file, and never picks among several. */
function chosenHours(
  { byRegion, byName, layout, table }: CtcpPass,
  { zone, region, defaultRegion }: Options,
  account: Account,
): Hours[] {
  const [names, all] = [[...byName.keys()], [...byRegion.values()]];
  if (zone && all.length === 0 && names.length > 0) throw noSuchZone(table, zone, names);
  if (!region && layout.holdsKeys && defaultRegion && all.length === 1 && all[0]!.region !== defaultRegion) {
    tell(
      account.assumed,
      `The prices of ${quote(all[0]!.region)} are taken for the source's region, ${quote(defaultRegion)}.`,
    );
    return [{ ...all[0]!, region: defaultRegion }];
  }
  if (!region || all.length === 0) return all;
  const own = all.length === 1 ? all[0] : byRegion.get(foldName(region));
  if (own) return [{ ...own, region }];
  throw new Ambiguity(
    table.where,
    `any of ${listed(names.map(quote))} could stand for ${quote(region)}. Name one with --zone.`,
    'zone',
  );
}

async function readCtcpTable(
  table: Table,
  options: Options,
  account: Account,
  sink: PriceSink<CtcpRow>,
): Promise<void> {
  const layout = await findCtcpLayout(table, options);
  if (layout.region === undefined && !(options.region ?? options.defaultRegion ?? options.zone))
    throw missingColumn(table, 'region');
  const pass = await readSettled(table, options, account, async (conventions) => {
    const each = new CtcpPass(table, layout, options, conventions);
    await table.scan(each);
    return each;
  });
  table.report(account, layout.unread);
  const { faults, stamps } = pass;
  if (pass.byName.size === 0) faults.throwIfAny();
  const counting = countingOf(stamps, { side: options.stamps, minutes: 60 }, table.where, account);
  if (counting?.first === 1 && options.stamps === 'start')
    tell(
      account.assumed,
      'The hours run to 24, so hour 1 is the one that begins at midnight, whatever --stamps says.',
    );
  const stated =
    counting?.first === 1
      ? 'start'
      : (options.stamps ?? layout.stamps.side ?? (stamps.saw2400 ? 'end' : undefined));
  for (const { region, timeline, prices } of chosenHours(pass, options, account)) {
    let known: Clock | undefined;
    const clock = (): Clock => (known ??= ctcpClock(table, region, options, account));
    const placeAt = (index: number): string => table.placeOf(timeline.rows.at(index));
    const reject = (index: number, reason: string, cause = 'clock'): void =>
      faults.add(cause, placeAt(index), reason);
    const placed = placeStamps(timeline, { clock, counting, mayEnd: stated !== 'start', reject, account });
    const side =
      stated ??
      agreedSide(
        [sideShownBy(timeline, placed, 60, (instantMs) => clock().offsetMs(instantMs))],
        table.where,
        account,
      );
    for (const index of placed.order) {
      const typed = prices[index];
      if (typed === undefined) continue;
      const price = layout.unit === 'MWh' ? new Decimal(typed).div(1000).toFixed() : typed;
      const startMs = placed.instantsMs[index]! - (side === 'end' ? HOUR_MS : 0);
      if (startMs % HOUR_MS !== 0)
        reject(index, 'the time is not on the hour. The CTCP has one price for each hour.', 'minutes');
      else if (Math.abs(Number(price)) > MAX_PESOS_PER_KWH) {
        reject(
          index,
          `the price ${typed} is over ${MAX_PESOS_PER_KWH} pesos per kWh. ${layout.unit ? 'Check its decimal mark.' : 'If it is per MWh, say so with --unit MWh.'}`,
          'unit',
        );
      } else sink({ region, startMs, price }, () => placeAt(index));
    }
  }
  faults.throwIfAny();
}

export const CTCP: PriceKind<CtcpRow, Options> = {
  shape: { expected: 'a row such as "region,start,price"', scoreHeader: scoreTimeHeader },
  read: readCtcpTable,
  subjectOf: ({ region }) => region,
  timeOf: ({ startMs }) => startMs,
  valuesOf: ({ price }) => ({ price }),
  describe: ({ region, startMs }) => `${quote(region)} for ${new Date(startMs).toISOString().slice(0, 16)}Z`,
};

/** Hourly prices in pesos per kWh, from the clean form or from CENACE's reports in pesos per MWh. */
export function readCtcp(source: PriceSource, options: Options = {}): Promise<PriceFile<CtcpRow>> {
  return readPrices(CTCP, source, options);
}

export function parseCtcpOptions(value: unknown): CtcpOptions {
  return parseOptions(CTCP_OPTIONS, value);
}
