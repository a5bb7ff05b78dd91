import { type Clock, Decimal, foldName, HOUR_MS, Refusal } from '@porteo/kernel';
import { type Message, message, type Place } from '@porteo/messages';
import type { CtcpRow } from '@porteo/regulation';
import { type Account, Ambiguity, assume, quotedList } from '../account';
import { parseOptions } from '../options';
import { option } from '../remedies';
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
interface RegionHours {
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
  readonly byRegion = new Map<string, RegionHours>();
  /** By the name as written. A zone that is not wanted has no hours. */
  readonly byName = new Map<string, RegionHours | undefined>();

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

  broken(line: number, reason: Message): void {
    this.faults.add(this.table.placeOf(line), reason);
  }

  row(cells: Cell[], line: number): void {
    const { table, layout, stamps } = this;
    if (!stamps.read(cells) || !Number.isInteger(stamps.wall)) {
      // Days pasted under each other would all take the first one's date.
      const isNextReport = layout.stamps.titleDate !== undefined && /^(fecha|date)\b/i.test(String(cells[0]));
      if (isNextReport) this.faults.add(table.placeOf(line), message('another-report-begins'));
      else if (!stamps.takeHeading(cells) && !table.setAside(cells, line))
        this.faults.add(table.placeOf(line), stamps.fault(cells));
      return;
    }
    try {
      const hours = this.hoursOf(layout.region === undefined ? undefined : this.nameIn(cells, layout.region));
      hours?.prices.push(priceIn(cells[layout.price] ?? '', table.header[layout.price]!, this.numbers));
      hours?.timeline.add(stamps.wall, stamps.offset, line, 0);
    } catch (error) {
      this.faults.absorb(table.placeOf(line), error);
    }
  }

  private nameIn(cells: Cell[], column: number): string {
    const own = String(cells[column] ?? '');
    if (own !== '') return (this.lastName = own);
    return this.namesZoneOnce ? this.lastName : '';
  }

  private hoursOf(written: string | undefined): RegionHours | undefined {
    if (this.byName.has(written ?? '')) return this.byName.get(written ?? '');
    if (written === '') throw new Refusal(message('row-names-no-region'));
    const { zone, region: given, defaultRegion } = this.options;
    const name = written?.normalize('NFKC').replace(/\s+/g, ' ');
    let hours: RegionHours | undefined;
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
): RegionHours[] {
  const [names, all] = [[...byName.keys()], [...byRegion.values()]];
  if (zone && all.length === 0 && names.length > 0) throw noSuchZone(table, zone, names);
  if (!region && layout.holdsKeys && defaultRegion && all.length === 1 && all[0]!.region !== defaultRegion) {
    assume(account, message('zone-taken-for-region', { zone: all[0]!.region, region: defaultRegion }));
    return [{ ...all[0]!, region: defaultRegion }];
  }
  if (!region || all.length === 0) return all;
  const own = all.length === 1 ? all[0] : byRegion.get(foldName(region));
  if (own) return [{ ...own, region }];
  throw new Ambiguity(
    table.where,
    message('zone-ambiguous', { zones: quotedList(names), region, zoneOption: option('zone') }),
    'zone',
    names,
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
    assume(account, message('hours-run-to-24', { stampsOption: option('stamps') }));
  const stated =
    counting?.first === 1
      ? 'start'
      : (options.stamps ?? layout.stamps.side ?? (stamps.saw2400 ? 'end' : undefined));
  for (const { region, timeline, prices } of chosenHours(pass, options, account)) {
    let known: Clock | undefined;
    const clock = (): Clock => (known ??= ctcpClock(table, region, options, account));
    const placeAt = (index: number): Place => table.placeOf(timeline.rows.at(index));
    const reject = (index: number, reason: Message): void => faults.add(placeAt(index), reason);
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
      if (startMs % HOUR_MS !== 0) reject(index, message('price-not-on-the-hour'));
      else if (Math.abs(Number(price)) > MAX_PESOS_PER_KWH) {
        reject(
          index,
          layout.unit
            ? message('hourly-price-too-high', { price: typed, limit: MAX_PESOS_PER_KWH })
            : message('hourly-price-may-be-per-mwh', {
                price: typed,
                limit: MAX_PESOS_PER_KWH,
                unitExample: option('unit', 'MWh'),
              }),
        );
      } else sink({ region, startMs, price }, () => placeAt(index));
    }
  }
  faults.throwIfAny();
}

export const CTCP: PriceKind<CtcpRow, Options> = {
  shape: {
    expected: message('header-like', { example: 'region,start,price' }),
    scoreHeader: scoreTimeHeader,
  },
  read: readCtcpTable,
  subjectOf: ({ region }) => region,
  timeOf: ({ startMs }) => startMs,
  valuesOf: ({ price }) => ({ price }),
  describe: ({ region, startMs }) =>
    message('region-for-hour', { region, hour: new Date(startMs).toISOString().slice(0, 16) }),
};

/** Hourly prices in pesos per kWh, from the clean form or from CENACE's reports in pesos per MWh. */
export function readCtcp(source: PriceSource, options: Options = {}): Promise<PriceFile<CtcpRow>> {
  return readPrices(CTCP, source, options);
}

export function parseCtcpOptions(value: unknown): CtcpOptions {
  return parseOptions(CTCP_OPTIONS, value);
}
