const CLEAR_LINE = '\r\x1b[2K';

/** Says what is being done, on one line of a terminal. In a pipe or a log it says nothing. */
export function progress(text: string): void {
  const { stderr } = process;
  if (stderr.isTTY) stderr.write(CLEAR_LINE + plain(text).slice(0, (stderr.columns || 80) - 1));
}

export function endProgress(): void {
  progress('');
}

/** Users' text without the control characters that a terminal would obey. */
export function plain(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}
