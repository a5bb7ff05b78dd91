import { callers } from './caller';
import { say } from './language';

const CLEAR_LINE = '\r\x1b[2K';

/** Says what is being done, on one line of a terminal. In a pipe or a log it says nothing. */
export function progress(text: string): void {
  const { stderr } = process;
  if (!callers.getStore() && stderr.isTTY)
    stderr.write(CLEAR_LINE + plain(text).slice(0, (stderr.columns || 80) - 1));
}

export function endProgress(): void {
  progress('');
}

/** Something that the user should know, and that is no part of the result. */
export function note(text: string): void {
  const caller = callers.getStore();
  if (caller) return caller.onNote(plain(text));
  endProgress();
  process.stderr.write(`${say('note-line', { text: plain(text) })}\n`);
}

/** Users' text without the control characters that a terminal would obey. */
export function plain(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}
