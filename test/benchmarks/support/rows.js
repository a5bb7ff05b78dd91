// A benchmark's `run()` gives rows: `{work, measured, baseline, ratio, target, met}`. One without a target only informs.

/** Thrown by a benchmark that lacks something it needs. The message says what. */
class Skipped extends Error {
  name = 'Skipped';
}

function amount(value, unit) {
  return `${value.toLocaleString('en', { maximumSignificantDigits: 3 })} ${unit}`;
}

function judged(value, { atMost, atLeast }, unit = '') {
  if (atMost !== undefined)
    return { target: `at most ${atMost.toLocaleString('en')} ${unit}`.trim(), met: value <= atMost };
  if (atLeast !== undefined)
    return { target: `at least ${+atLeast.toFixed(2)} ${unit}`.trim(), met: value >= atLeast };
  return {};
}

/** A figure beside its baseline. `atMost` or `atLeast` bounds their ratio. */
function ratioRow(work, measured, baseline, { unit, against, ...bound }) {
  return {
    work,
    measured: amount(measured, unit),
    baseline: `${amount(baseline, unit)} (${against})`,
    ratio: Number((measured / baseline).toFixed(2)),
    ...judged(measured / baseline, bound),
  };
}

/** A figure on its own. `atMost` or `atLeast` bounds the figure itself. */
function figureRow(work, measured, { unit, ...bound }) {
  return { work, measured: amount(measured, unit), ...judged(measured, bound, unit) };
}

function markdownTable(rows) {
  const cells = rows.map(({ work, measured, baseline, ratio, target, met }) => [
    work,
    measured,
    baseline,
    ratio,
    target,
    { true: 'met', false: '**missed**' }[met],
  ]);
  const header = ['Work', 'Measured', 'Baseline', 'Ratio', 'Target', 'Result'];
  return [header, header.map(() => '---'), ...cells].map((line) => `| ${line.join(' | ')} |`).join('\n');
}

module.exports = { Skipped, amount, figureRow, markdownTable, ratioRow };
