import { Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type Grid, warningFields } from '../grid';
import { layoutOf } from './layouts';
import { RawNetwork } from './network';
import type { RawLine, RawRecord } from './record';
import { MULTI_TERMINAL, readSections, type Section } from './sections';
import { addTransformer } from './transformers';

const DEFAULT_LIMIT = 9999;

/** What is not modelled, with its fields as far as the one that is 0 when it is out of service. */
const NOT_MODELLED: [Section, string[]][] = [
  ['twoTerminalDc', ['NAME', 'MDC']],
  ['vscDc', ['NAME', 'MDC']],
  ['multiTerminalDc', MULTI_TERMINAL],
  ['facts', ['NAME', 'I', 'J', 'MODE']],
  ['inductionMachine', ['NAME', 'ID', 'STAT']],
];

/** Reads a PSS/E RAW case as data. What would move power and is not modelled is refused. */
export function readRawCase(text: string): Grid {
  const { version, baseMva, records, hasSubstations } = readSections(text);
  const layout = layoutOf(version);
  const network = new RawNetwork(baseMva);
  const { faults, buses, generators, branches } = network;
  const each = (section: Section, read: (lines: RawLine[]) => void): void =>
    records[section]?.forEach((lines) => faults.attempt(() => read(lines)));
  const add = (
    section: Section & keyof typeof layout,
    read: (network: RawNetwork, record: RawRecord) => void,
  ): void => each(section, ([line]) => read(network, line!.as(layout[section])));

  add('bus', addBus);
  faults.throwIfAny();
  if (buses.all.length === 0) throw new Refusal(message('raw-no-buses'));
  add('load', addLoad);
  add('fixedShunt', addFixedShunt);
  add('generator', addGenerator);
  add('branch', addLine);
  add('switch', (_, record) => addLine(network, record, true));
  each('transformer', (lines) => addTransformer(network, layout, lines));
  add('switchedShunt', addSwitchedShunt);
  for (const [section, fields] of NOT_MODELLED)
    each(section, ([line]) => refuseInService(section, line!.as(fields), fields.at(-1)!));
  // Only a device's own model tells how many lines it has, so the first device is refused whatever its status.
  const device = records.gne?.[0]?.[0];
  if (device) faults.attempt(() => device.refuse(message('raw-user-device')));
  faults.throwIfAny();

  const warnings = [...network.warnings(), ...(hasSubstations ? [message('raw-substations-not-read')] : [])];
  return { baseMva, buses: buses.all, generators, branches, format: 'raw', ...warningFields(warnings) };
}

function addBus({ buses }: RawNetwork, record: RawRecord): void {
  const bus = {
    id: record.number('I'),
    name: record.text('NAME') || undefined,
    baseKv: record.number('BASKV', 0),
    area: record.number('AREA', 1),
    vm: record.number('VM', 1),
    vaDegrees: record.number('VA', 0),
  };
  buses.add(
    { ...bus, demandMw: 0, demandMvar: 0, shuntMw: 0, shuntMvar: 0 },
    record.number('IDE', 1),
    record.line,
  );
}

function addLoad(network: RawNetwork, record: RawRecord): void {
  const bus = network.busAt(network.positionOf(record));
  if (!record.isInService()) return;
  const part = (field: string): number => record.number(field, 0);
  if (['IP', 'IQ', 'YP', 'YQ'].some(part)) network.note('raw-loads-at-constant-power', record);
  const { vm } = bus;
  // YQ is a susceptance, and so is negative for an inductive load.
  bus.demandMw += part('PL') + part('IP') * vm + part('YP') * vm * vm;
  bus.demandMvar += part('QL') + part('IQ') * vm - part('YQ') * vm * vm;
  // Generation behind the load's meter.
  if (part('DGENM') === 0) return;
  bus.demandMw -= part('DGENP');
  bus.demandMvar -= part('DGENQ');
}

function addFixedShunt(network: RawNetwork, record: RawRecord): void {
  const bus = network.positionOf(record);
  if (record.isInService()) network.addShunt(bus, record.number('GL', 0), record.number('BL', 0));
}

function addSwitchedShunt(network: RawNetwork, record: RawRecord): void {
  const bus = network.positionOf(record);
  if (!record.isInService()) return;
  network.addShunt(bus, 0, record.number('BINIT', 0));
  if (record.number('MODSW', 1) !== 0) network.note('raw-controls-fixed', record);
}

function addGenerator(network: RawNetwork, record: RawRecord): void {
  const bus = network.positionOf(record);
  const { id, kind, vm } = network.busAt(bus);
  const inService = record.isInService() && kind !== 'isolated';
  // Programs disagree on whether such a generator gives anything.
  if (inService && kind === 'pq' && id === record.number('I'))
    record.refuse(message('raw-generator-at-load-bus', { bus: id }));
  const regulatesAnother = ![0, id].includes(record.number('IREG', 0));
  if (inService && regulatesAnother) network.note('raw-remote-regulation', record);
  network.generators.push({
    bus,
    inService,
    mw: record.number('PG', 0),
    mvar: record.number('QG', 0),
    minMw: record.number('PB', -DEFAULT_LIMIT),
    maxMw: record.number('PT', DEFAULT_LIMIT),
    minMvar: record.number('QB', -DEFAULT_LIMIT),
    maxMvar: record.number('QT', DEFAULT_LIMIT),
    setpointVm: regulatesAnother ? vm : record.number('VS', 1),
  });
}

function addLine(network: RawNetwork, record: RawRecord, isSwitch = false): void {
  const [from, to] = [network.positionOf(record), network.positionOf(record, 'J')];
  const inService = network.addBranch(record, {
    from,
    to,
    // A breaker's 2 is "stuck closed".
    inService: isSwitch ? record.code('STAT', [0, 1, 2]) !== 0 : record.isInService(),
    r: record.number('R', 0),
    x: record.number('X'),
    b: record.number('B', 0),
    ratingMva: record.number('RATE1', 0),
    tap: 0,
    shiftDegrees: 0,
    isSwitch,
  });
  if (!inService) return;
  const atEnd = (field: string): number => record.number(field, 0) * network.baseMva;
  network.addShunt(from, atEnd('GI'), atEnd('BI'));
  network.addShunt(to, atEnd('GJ'), atEnd('BJ'));
}

function refuseInService(section: Section, record: RawRecord, status: string): void {
  // Of these, only the lines with classic converters are blocked by default.
  const byDefault = section === 'twoTerminalDc' || section === 'multiTerminalDc' ? 0 : 1;
  if (record.number(status, byDefault) !== 0)
    record.refuse(message('raw-not-modelled', { section, name: record.text('NAME') }));
}
