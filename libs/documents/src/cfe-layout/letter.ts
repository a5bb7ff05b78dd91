import { Decimal, groupBy, type IsoDate, pesosText, sum } from '@porteo/kernel';
import { type Coded, type Message, message, nameOf, worded } from '@porteo/messages';
import {
  type LikelyCause,
  pointsOf,
  type QuantityDifference,
  type QuantityReconciliation,
  type Terms,
} from '@porteo/regulation';
import { pointLabel } from '../report/parties';

/** The letter stays near two pages at any number of loads. */
const MAX_CAUSES = 6;
const MAX_FIGURES = 3;

const spanish = (coded: Coded): string => worded(coded, 'es');

/** The written notice of clause XVI for CFE's quantities, as plain text. What Porteo cannot know is in brackets. */
export function quantitiesDraft(
  terms: Terms,
  { month, causes, pesos, differences, receivedOn }: QuantityReconciliation & { receivedOn?: IsoDate },
  date: IsoDate,
): string {
  const contract = oneLine(terms.name ? `${terms.name} (${terms.id})` : terms.id);
  const received = receivedOn ? message('letter-date', { date: receivedOn }) : message('letter-date-unknown');
  const byCause = groupBy(differences, ({ causeNumber }) => causeNumber);
  const rest = causes.slice(MAX_CAUSES);
  const restPesos = pesosText(sum(rest.map((cause) => new Decimal(cause.pesos))));
  const paragraphs = [
    spanish(message('letter-heading', { date, month, contract })),
    spanish(message('letter-opening', { month, received })),
    ...causes.slice(0, MAX_CAUSES).map((cause) => describe(terms, cause, byCause.get(cause.number) ?? [])),
    rest.length > 0 &&
      spanish(message('letter-more-causes', { count: rest.length, effect: effectOf(restPesos) })),
    causes.length > 1 && spanish(message('letter-total', { effect: effectOf(pesos) })),
    spanish(message('letter-closing')),
  ];
  return `${paragraphs.filter(Boolean).join('\n\n')}\n`;
}

function describe(terms: Terms, cause: LikelyCause, differences: readonly QuantityDifference[]): string {
  const figures = differences.slice(0, MAX_FIGURES).map(({ code, point, period, ours, theirs }) => {
    const subject = [nameOf('cfeQuantity', code, 'es'), point && pointText(terms, point), period]
      .filter(Boolean)
      .join(', ');
    return message('letter-figure', { subject, theirs, ours });
  });
  const more = differences.length - figures.length;
  const details = [
    ...figures,
    ...(more > 0 ? [message('letter-more-figures', { count: more })] : []),
    message('letter-effect', { kind: cause.kind, effect: effectOf(cause.pesos) }),
  ];
  return [`${cause.number}. ${spanish(cause)}`, ...details.map(spanish)].map(oneLine).join('\n   ');
}

function pointText(terms: Terms, id: string): string {
  const rpu = pointsOf(terms).find((point) => point.id === id)?.rpu;
  return rpu ? `${pointLabel(terms, id)}, RPU ${rpu}` : pointLabel(terms, id);
}

function effectOf(pesos: string): Message {
  if (new Decimal(pesos).isZero()) return message('cfe-no-pesos');
  return message(pesos.startsWith('-') ? 'letter-in-favour' : 'letter-against', {
    pesos: pesos.replace('-', ''),
  });
}

function oneLine(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}
