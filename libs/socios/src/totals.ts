import { Decimal, pesosText, sum } from '@porteo/kernel';
import type { Line, LoadFigures, SocioFigures } from '@porteo/regulation';

export function totalOf(lines: readonly { amount: string }[]): Decimal {
  return sum(lines.map(({ amount }) => new Decimal(amount)));
}

/** F-H IV.3: wheeled plus compensated. */
export function transportedKwhOf({ wheeledKwh, compensatedKwh }: LoadFigures): Decimal {
  return sum(
    [wheeledKwh, compensatedKwh].flatMap((each) => Object.values(each).map((kwh) => new Decimal(kwh))),
  );
}

/** Of some loads that have a socio, and the lines that name them. */
export function figuresOf(loads: readonly LoadFigures[], lines: readonly Line[]): SocioFigures {
  const withoutPlant = sum(loads.map((load) => new Decimal(load.withoutPlant!)));
  const normalSupply = totalOf(lines.filter(({ payer }) => payer === 'load'));
  const charged = totalOf(lines.filter(({ payer }) => payer === 'socio'));
  return {
    withoutPlant: pesosText(withoutPlant),
    normalSupply: pesosText(normalSupply),
    charged: pesosText(charged),
    saving: pesosText(withoutPlant.minus(normalSupply).minus(charged)),
  };
}

/** Over several months, or several socios. */
export function addFigures(all: readonly SocioFigures[]): SocioFigures {
  const total = (name: keyof SocioFigures): string =>
    pesosText(sum(all.map((each) => new Decimal(each[name]))));
  return {
    withoutPlant: total('withoutPlant'),
    normalSupply: total('normalSupply'),
    charged: total('charged'),
    saving: total('saving'),
  };
}
