import { at, type Document, type Fault, pesosText, Refusal } from '@porteo/kernel';
import {
  INTERPRETATION_NAMES,
  type InterpretationName,
  INTERPRETATIONS,
  type Interpretations,
} from '@porteo/regulation';
import { costChange } from './history/cost';
import { type History, settleHistory } from './history/history';
import { underPatch } from './history/patch';

type Value = Interpretations[InterpretationName];

export interface InterpretationWorth {
  name: InterpretationName;
  /** The one in force in the history's last month. */
  value: Value;
  alternative: Value;
  /** The change in `cost` had the alternative held throughout. Null where it needs what `reason` names. */
  difference: string | null;
  reason?: Fault;
}

/** What each other value of each interpretation is worth on a history. */
export async function priceInterpretations(
  history: History,
  onInterpretation?: (name: InterpretationName) => void,
): Promise<InterpretationWorth[]> {
  const real = await settleHistory(history);
  const { interpretations } = history.contract.termsIn(history.months.at(-1)!);
  const rows: InterpretationWorth[] = [];
  for (const name of INTERPRETATION_NAMES) {
    onInterpretation?.(name);
    const value = interpretations[name];
    for (const alternative of INTERPRETATIONS[name].values.filter((each) => each !== value)) {
      try {
        const other = await settleHistory(underPatch(history, throughout(history, name, alternative)));
        rows.push({ name, value, alternative, difference: pesosText(costChange(real, other)) });
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        rows.push({ name, value, alternative, difference: null, reason: withoutAmendment(error.faults[0]!) });
      }
    }
  }
  return rows;
}

/** Restates the value after each amendment that could undo it. Terms that begin after the history keep their own. */
function throughout({ contract, months }: History, name: InterpretationName, value: Value): Document {
  const [first, last] = [months[0]!, months.at(-1)!];
  const amended = contract.amendments.map(({ from }) => from).filter((from) => from > first);
  return {
    amendments: [...new Set([first, ...amended])].map((from) => ({
      from,
      terms: {
        interpretations: { [name]: from <= last ? value : contract.termsIn(from).interpretations[name] },
      },
    })),
  };
}

/** The amendment that a fault is placed in is the trial's own, and the user has never seen it. */
function withoutAmendment({ where, place = where ? [where] : [], ...fault }: Fault): Fault {
  return at(
    place.filter((step) => typeof step === 'string' || step.code !== 'at-amendment'),
    fault,
  );
}
