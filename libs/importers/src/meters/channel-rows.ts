import type { Where } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { tooLarge } from '../limits';
import { option } from '../remedies';
import { type Cell, isFilled } from '../tables/grid';
import { bareKeyOf, keyOf } from '../tables/headers';
import type { Table } from '../tables/table';
import type { MeterColumns } from './channels';
import { type Quantity, quantityOf } from './quantities';
import type { Reject } from './row-faults';
import { type ChannelName, CHANNEL_NAMES, jointLayer, Series } from './series';

const NAMES_CHANNEL = /^(no|num|id)?(de)?(canal|channel)(id|no|name|number)?$/;
const NAMES_QUANTITY =
  /^(units?|unidad(es)?|uom|unidaddemedida|variable|magnitud|parametro|parameter|quantity)$/;
const MAX_CHANNELS = 100;

/** The columns of text that say what each row's value is: its unit, its direction or its channel. */
export function labelColumns(table: Table, isFree: (column: number) => boolean): number[] {
  return table.header.flatMap((header, column) => {
    if (!isFree(column)) return [];
    const cells = table.sampleOf(column);
    if (NAMES_CHANNEL.test(bareKeyOf(header))) return cells.length > 0 ? [column] : [];
    // "Contratada: 500 kW" is a figure, and "cambio a kW" in one row is a remark.
    const isWording = (cell: Cell): boolean =>
      /\p{L}/u.test(String(cell)) && !/\d ?[kmg]?w/i.test(String(cell));
    if (cells.length * 2 <= table.sample.length || !isWording(cells[0]!)) return [];
    const quantities = [...new Set(cells)].filter(isWording).map((cell) => quantityOf(String(cell), column));
    const known = quantities.filter(({ kind }) => kind !== 'unknown');
    const namesEnergy = known.some(({ kind, unit, direction }) => kind !== 'other' && (unit ?? direction));
    const isLabel = namesEnergy || NAMES_QUANTITY.test(bareKeyOf(header));
    return isLabel && known.length * 2 >= quantities.length ? [column] : [];
  });
}

/** The channels of a table whose rows say what they hold, numbered from 0 as they first appear. */
export class RowChannels {
  readonly labels: string[] = [];
  /** Whether some meter has rows of more than one. */
  isMixed = false;
  private readonly byText = new Map<string, number>();

  private constructor(readonly columns: number[]) {}

  /** It takes a pass of its own, since a file may give all of one channel before the next. */
  static async of(table: Table, columns: number[], meter: number | undefined): Promise<RowChannels> {
    const channels = new RowChannels(columns);
    const firstOfMeter = new Map<Cell | undefined, number>();
    await table.scan({
      broken: () => undefined,
      row(cells, line) {
        let channel = channels.indexOf(cells);
        if (channel === undefined) {
          const text = channels.textOf(cells);
          if (text === '' || table.setAside(cells, line)) return;
          channel = channels.admit(text, table.where);
        }
        const name = meter === undefined ? '' : cells[meter];
        if (!firstOfMeter.has(name)) firstOfMeter.set(name, channel);
        channels.isMixed ||= firstOfMeter.get(name) !== channel;
      },
    });
    return channels;
  }

  indexOf(cells: Cell[]): number | undefined {
    return this.byText.get(this.textOf(cells));
  }

  private textOf(cells: Cell[]): string {
    const { columns } = this;
    if (columns.length === 1) return String(cells[columns[0]!] ?? '');
    return columns
      .map((column) => cells[column])
      .filter(isFilled)
      .join(' ');
  }

  private admit(text: string, where: Where): number {
    if (this.byText.size >= MAX_CHANNELS)
      throw tooLarge(where, message('file-too-many-channels', { limit: MAX_CHANNELS }));
    const known = this.labels.findIndex((label) => keyOf(label) === keyOf(text));
    this.byText.set(text, known < 0 ? this.labels.push(text) - 1 : known);
    return this.byText.get(text)!;
  }
}

/** Whose a channel is, and which. A `twin` is the point's own energy in another unit, and is only checked. */
export interface Role {
  group: number;
  name: ChannelName | 'twin';
}

/** For each label, its role; nothing for one that is not read. `isChosen`: an option names the channel to read. */
export function rolesOf(labels: Quantity[], groups: MeterColumns[], isChosen: boolean): (Role | undefined)[] {
  return labels.map((label) => {
    for (const [group, columns] of groups.entries()) {
      const name = CHANNEL_NAMES.find((each) => columns[each]?.column === label.column);
      if (name) return { group, name };
    }
    const traits = ['kind', 'direction', 'cumulative', 'name'] as const;
    const group = groups.findIndex(({ kwh }) => traits.every((trait) => kwh[trait] === label[trait]));
    return group < 0 || isChosen ? undefined : { group, name: 'twin' };
  });
}

/** A meter's rows of its other channels, which wait for the end of the table to join those of its own energy. */
export class OtherChannels {
  private readonly waiting = new Map<Series, Map<Role['name'], Series>>();

  /** Where to keep the rows of one channel, with their values as `kwh`. */
  rowsOf(series: Series, name: Role['name']): Series {
    let channels = this.waiting.get(series);
    if (!channels) this.waiting.set(series, (channels = new Map<Role['name'], Series>()));
    if (!channels.has(name)) channels.set(name, new Series(series.columns, series.meter, series.contract));
    return channels.get(name)!;
  }

  join(reject: Reject): void {
    for (const [series, channels] of this.waiting) {
      const own = byStamp(series);
      for (const [name, other] of channels) {
        const reason = message('row-only-in-other-unit', {
          channel: series.columns.kwh.header,
          kwhOption: option('kwh'),
        });
        for (const [stamp, rows] of byStamp(other)) {
          if (name !== 'twin') joinRows(series, own.get(stamp) ?? [], name, other, rows, reject);
          else if (!own.has(stamp)) for (const row of rows) reject(other.timeline.rows.at(row), reason);
        }
      }
    }
  }
}

/** The rows of one stamp pair up in order, as the two passes of autumn's repeated hour do. */
function joinRows(
  series: Series,
  own: number[],
  name: ChannelName,
  other: Series,
  rows: number[],
  reject: Reject,
): void {
  const { layers } = series.timeline;
  if (
    own.length === rows.length ||
    (own.length > 0 && new Set(rows.map((row) => other.kwh.at(row))).size === 1)
  ) {
    own.forEach((index, at) => {
      const row = rows[Math.min(at, rows.length - 1)]!;
      series[name].set(index, other.kwh.at(row));
      layers.set(index, jointLayer(layers.at(index), other.timeline.layers.at(row)));
    });
    return;
  }
  const [header, main] = [series.columns[name]!.header, series.columns.kwh.header];
  const reason = message('channel-rows-unpaired', {
    channel: header,
    mainChannel: main,
    receivedNone: option('received', 'none'),
    kvarhNone: option('kvarh', 'none'),
  });
  for (const row of rows) reject(other.timeline.rows.at(row), reason);
}

function byStamp({ timeline }: Series): Map<string, number[]> {
  const rows = new Map<string, number[]>();
  for (let index = 0; index < timeline.length; index++) {
    const stamp = `${timeline.walls.at(index)} ${timeline.offsetAt(index)}`;
    const known = rows.get(stamp);
    if (known) known.push(index);
    else rows.set(stamp, [index]);
  }
  return rows;
}
