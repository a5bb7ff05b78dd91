import { say } from '../language/say';
import type { Scope } from '../shell/scope';
import { choice, date, month, type Part, required, text } from './part';
import { nameIn } from './shared-parts';

const CAUSES = ['true-up', 'convenio-review', 'undeclared-capacity', 'low-demand'];

export function notifiedPart(): Part {
  return date('notified', say('Se avisó a la otra parte el', 'The other party was told on'), {
    hint: say('Con ella se revisa el plazo de aviso.', 'The period of notice is judged by it.'),
  });
}

/** An amendment's own fields, beside its `terms`. */
export function amendmentParts(): Part[] {
  return [
    month('from', say('Rige desde', 'It holds from'), required),
    notifiedPart(),
    choice(
      'cause',
      say('Previsión del contrato que cumple', 'The provision that it carries out'),
      CAUSES.map((cause) => [cause, nameIn('amendmentCause', cause)]),
    ),
    text('id', say('Folio', 'Reference')),
    text('note', say('Nota', 'Note'), { isLong: true }),
  ];
}

export function firstOpenMonth({ months, contract }: Pick<Scope, 'months' | 'contract'>): string {
  return (months.find(({ status }) => status !== 'closed') ?? months.at(-1))?.month ?? contract.firstMonth;
}
