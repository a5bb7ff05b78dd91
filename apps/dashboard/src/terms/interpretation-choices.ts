import { say } from '../language/say';
import type { Choice } from '../parts/fields';

/** The values of each interpretation, with their names. */
export function interpretationChoices(): Record<string, Choice[]> {
  const yes: Choice = ['true', say('Sí', 'Yes')];
  const no: Choice = ['false', 'No'];
  const [oldest, newest] = [
    say('Los más antiguos primero', 'The oldest first'),
    say('Los más recientes primero', 'The newest first'),
  ];
  return {
    compensationOrder: [
      ['by-period', say('Por periodo', 'By period')],
      ['by-load', say('Por carga', 'By load')],
    ],
    lotOrder: [
      ['oldest-first', oldest],
      ['newest-first', newest],
    ],
    conversionMonth: [
      ['paying', say('El mes que compensa', 'The month that pays')],
      ['generating', say('El mes que lo generó', 'The month that generated it')],
    ],
    faltanteTariff: [
      ['source', say('La de la central', "The plant's")],
      ['load', say('La de la carga', "The load's")],
    ],
    lossesOnCompensated: [yes, no],
    carryOverLots: [
      ['newest', newest],
      ['oldest', oldest],
    ],
    peakDays: [
      ['all', say('Todos', 'All')],
      ['business', say('Los hábiles', 'Business days')],
    ],
    demandCapEnergy: [
      ['after-compensation', say('La que queda tras compensar', 'What is left after compensation')],
      ['before-compensation', say('La de antes de compensar', 'That before compensation')],
      ['measured', say('Toda la medida', 'All that was measured')],
    ],
    transportBelow69kV: [yes, no],
    transportOfLocalLoad: [no, yes],
    conexosOnCompensated: [no, yes],
    localLoadPowerFactor: [no, yes],
    plantFactor: [
      ['studied', say('El del estudio', "The study's")],
      ['monthly', say('El de cada mes', "Each month's")],
    ],
    marketChargeReplaces: [
      ['convenio', say('El convenio', 'The convenio')],
      ['conexos-too', say('También los servicios conexos', 'Servicios conexos too')],
    ],
  };
}
