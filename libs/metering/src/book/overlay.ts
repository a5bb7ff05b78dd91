import type { MeterReadings } from './reading-book';

/** `readings`, and in their gaps what `filling` has. Neither is changed. */
export function withGapsFilled(readings: MeterReadings, filling: MeterReadings): MeterReadings {
  return {
    standing(meter, span) {
      const standing = readings.standing(meter, span);
      const { minutes } = standing;
      if (!minutes.includes(0)) return standing;
      const filler = filling.standing(meter, span);
      for (let at = minutes.indexOf(0); at >= 0; at = minutes.indexOf(0, at + 1)) {
        if (filler.minutes[at] === 0) continue;
        minutes[at] = filler.minutes[at]!;
        standing.kind[at] = filler.kind[at]!;
        standing.microKwh[at] = filler.microKwh[at]!;
        for (const channel of ['microKwhReceived', 'microKvarh'] as const) {
          const value = filler[channel]?.[at] ?? NaN;
          if (!Number.isNaN(value))
            (standing[channel] ??= new Float64Array(minutes.length).fill(NaN))[at] = value;
        }
      }
      return standing;
    },
  };
}
