import { MINUTE_MS } from '@porteo/kernel';
import { message, type Message } from '@porteo/messages';
import { type Account, assume, identityOf, understand } from '../account';
import { option } from '../remedies';
import type { Placed } from '../time/instants';
import type { Channel } from './channels';
import type { MeterOptions } from './options';
import { type BadStep, RegisterSteps, type RegisterValues } from './register-steps';
import { CHANNEL_NAMES, jointLayer, type ReadingSink, type Series, standingStamps } from './series';
import { isPower, MicroScale } from './units';

/** The differences of successive register values. What was used across a gap belongs to no one interval, and stays a gap. */
export function readRegisters(
  series: Series,
  placed: Placed,
  minutes: number,
  options: MeterOptions,
  sink: ReadingSink,
): void {
  const { columns, timeline } = series;
  const { instantsMs } = placed;
  const standing = standingStamps(series, placed, sink);
  const stamps = sink.isByMinute
    ? standing.filter((index) => timeline.walls.at(index) % minutes === 0)
    : standing;
  const isStep = (at: number): boolean =>
    instantsMs[stamps[at]!]! - instantsMs[stamps[at - 1]!]! === minutes * MINUTE_MS;
  const wallAt = (at: number): number => sink.wallOf(stamps[at]!);
  let ordinaryMicro = 0;
  const registers = CHANNEL_NAMES.map((name) => {
    const channel = columns[name];
    if (!channel) return undefined;
    const microPerUnit = new MicroScale(channel.unit).of(1);
    const values = new Float64Array(stamps.length);
    for (let at = 0; at < stamps.length; at++) values[at] = series[name].at(stamps[at]!);
    const register = new Register(channel, {
      values,
      isStep,
      wallAt,
      minutes,
      rollover: options.rollover,
      mostGiven: options.maxKw && new MicroScale('kW').of(options.maxKw, minutes) / microPerUnit,
      // The other channels may move only now and then, and are judged on the scale of the main one.
      ordinary: ordinaryMicro / microPerUnit,
    });
    ordinaryMicro ||= register.steps.highStep * microPerUnit || 0;
    register.report(sink.account);
    return register;
  });
  understand(sink.account, message('register-read', { column: columns.kwh.header }));
  let [gaps, lastStray] = [0, ''];
  for (let at = 1; at < stamps.length; at++) {
    if (!isStep(at)) continue;
    const from = stamps[at - 1]!;
    const to = stamps[at]!;
    const steps = registers.map((register) => register?.step(at) ?? NaN);
    const fault = steps.find((step) => typeof step === 'object');
    const layer = jointLayer(timeline.layers.at(from), timeline.layers.at(to));
    if (!fault) sink.reading(instantsMs[from]!, to, layer, steps as number[]);
    else if (fault.mayBeGap && options.blanks === 'gap') gaps++;
    // One stray value spoils the step to it and the step from it, and a refusal says so once.
    else if (sink.isLenient || identityOf(fault.reason) !== lastStray) sink.reject(to, fault.reason);
    lastStray = fault?.reason.code === 'register-value-strays' ? identityOf(fault.reason) : '';
  }
  if (gaps > 0) {
    assume(sink.account, message('gaps-of-bad-steps', { count: gaps, column: columns.kwh.header }));
  }
}

interface StepFault {
  reason: Message;
  mayBeGap?: boolean;
}

class Register {
  readonly steps: RegisterSteps;
  private readonly micro: MicroScale;

  constructor(
    private readonly channel: Channel,
    private readonly register: RegisterValues,
  ) {
    this.micro = new MicroScale(channel.unit);
    this.steps = new RegisterSteps(register);
  }

  report(account: Account): void {
    const { values, rollover } = this.register;
    const { header } = this.channel;
    for (const [at, scale] of this.steps.rollovers) {
      if (this.register.isStep(at))
        (rollover ? understand : assume)(
          account,
          message('register-rolls-over', { column: header, limit: scale }),
        );
    }
    const [peak] = this.steps.peaks;
    if (peak === undefined) return;
    assume(
      account,
      message('register-peak-assumed', {
        column: header,
        before: values[peak - 1]!,
        after: values[peak]!,
        maxKwOption: option('maxKw'),
      }),
    );
  }

  /** The energy of a step in millionths, or what is wrong with it. */
  step(at: number): number | StepFault {
    const { micro, steps } = this;
    const before = this.register.values[at - 1]!;
    const after = this.register.values[at]!;
    const { header, unit } = this.channel;
    if (isPower(unit)) {
      const reason = message('power-beside-register', {
        column: header,
        receivedNone: option('received', 'none'),
        kvarhNone: option('kvarh', 'none'),
      });
      return { reason };
    }
    const bad = steps.bad.get(at);
    if (bad) return { reason: reasonOf(bad, header, before, after), mayBeGap: true };
    if (micro.of(Math.max(before, after)) > Number.MAX_SAFE_INTEGER)
      return {
        reason: message('register-too-large', { column: header, value: after }),
      };
    return micro.of(steps.rollovers.get(at) ?? 0) - micro.of(before) + micro.of(after);
  }
}

function reasonOf(bad: BadStep, header: string, before: number, after: number): Message {
  switch (bad.kind) {
    case 'stray':
      return message('register-value-strays', {
        column: header,
        value: bad.value,
        before: bad.before,
        after: bad.after,
        blanksGap: option('blanks', 'gap'),
      });
    case 'jump':
      return message('register-jumps', {
        column: header,
        before,
        after,
        blanksGap: option('blanks', 'gap'),
        maxKwOption: option('maxKw'),
      });
    case 'restart':
      return message('register-restarts', {
        column: header,
        before,
        after,
        blanksGap: option('blanks', 'gap'),
        rolloverOption: option('rollover'),
      });
    case 'fall':
      return message('register-falls', {
        column: header,
        before,
        after,
        rolloverOption: option('rollover'),
        blanksGap: option('blanks', 'gap'),
      });
  }
}
