import { isDocument } from '@porteo/kernel';
import { type Line, PERIODS, type Statement } from '@porteo/regulation';

/**
 * Whether a replay gives what a recorded statement says. The release that replays may word and explain it otherwise,
 * or have more fields, and none of that is a reason to restate a month.
 */
export function hasSameFigures(recorded: Statement, replayed: Statement): boolean {
  return (
    isWithin(figuresOf(recorded), figuresOf(replayed)) &&
    recorded.lines.every((line, place) => hasSameInputs(line, replayed.lines[place]!))
  );
}

function figuresOf({ loads, lines, findings, socios = {}, ...others }: Statement): object {
  return {
    ...others,
    loads: Object.entries(loads).map(([id, { socio = null, ...load }]) => [id, socio, load]),
    socios: Object.entries(socios),
    lines: lines.map(({ code, point, payer, amount, estimated = false, agreed = null, hours }) => {
      return { code, point, payer, amount, estimated, agreed, hours };
    }),
    findings: findings.map(({ message, clause, ...finding }) => finding),
  };
}

/** A corrected price must show in the explanation, even where the amount rounds to the same centavo. */
function hasSameInputs(recorded: Line, replayed: Line): boolean {
  const values = new Map(replayed.inputs.map(({ name, value }) => [name, value]));
  return recorded.inputs.every(({ name, value }) => (values.get(name) ?? value) === value);
}

/** Whether `replayed` has all that `recorded` has. It may have more fields, but no more periods: an absent one is 0. */
export function isWithin(recorded: unknown, replayed: unknown): boolean {
  if (Array.isArray(recorded) && Array.isArray(replayed))
    return (
      recorded.length === replayed.length && recorded.every((each, place) => isWithin(each, replayed[place]))
    );
  if (!isDocument(recorded) || !isDocument(replayed)) return recorded === undefined || recorded === replayed;
  return (
    PERIODS.every((period) => period in recorded || !(period in replayed)) &&
    Object.entries(recorded).every(([name, value]) => isWithin(value, replayed[name]))
  );
}
