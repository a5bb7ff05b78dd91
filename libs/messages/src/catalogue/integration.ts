import { wordings } from '../wording';

/** The feed, webhooks and idempotency keys. */
export const INTEGRATION = wordings({
  'event-type-unknown': {
    en: '{value:quote} is no type of event.{hint?} Give "*" for all, or some of: {types:list}.',
    es: '{value:quote} no es un tipo de evento.{hint?} Indique "*" para todos, o algunos de estos: {types:list}.',
  },
  'event-types-empty': {
    en: 'names no type of event. Give at least one, or leave it out.',
    es: 'no nombra ningún tipo de evento. Indique al menos uno, u omítalo.',
  },
});
