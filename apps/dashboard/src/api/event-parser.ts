/** Finds the `data` of each server-sent event in text that arrives in pieces of any size. */
export class EventParser {
  private rest = '';

  push(text: string): string[] {
    const events = (this.rest + text).split(/\r?\n\r?\n/);
    this.rest = events.pop()!;
    return events
      .map((event) => [...event.matchAll(/^data: ?(.*)$/gm)].map(([, data]) => data).join('\n'))
      .filter((data) => data !== '');
  }
}
