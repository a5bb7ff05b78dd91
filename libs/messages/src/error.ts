import type { Language } from './language';
import { type Message, verbatim, withSentence, worded } from './message';
import type { Coded, Params } from './template';

/** An error that users are meant to read. Its `message` is English. Anything else that is thrown is our own defect. */
export class CodedError extends Error implements Coded {
  readonly code: string;
  readonly params: Params;

  constructor({ code, params, message }: Message, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
    this.params = params;
  }

  textIn(language: Language): string {
    return worded(this, language);
  }
}

/** What to show for anything that was thrown. */
export function errorText(error: unknown, language: Language): string {
  if (error instanceof CodedError) return error.textIn(language);
  return error instanceof Error ? error.message : String(error);
}

/** Anything that was thrown, as a message. The sentence of a driver or of a defect has no code, and stays as it is. */
export function errorMessage(error: unknown): Message {
  return error instanceof CodedError ? withSentence(error) : verbatim(errorText(error, 'en'));
}
