import { sep } from 'node:path';
import { at, type Fault, Refusal, type RefusalKind, type Where } from '@porteo/kernel';
import { type Coded, type Message, message, type Params, withSentence } from '@porteo/messages';
import { isMap } from '../options';

export const MAX_FOLDER_FAULTS = 100;

/** What reading a folder has found: each file's faults, up to that file's own cap, and its assumptions. */
export class CaseReport {
  readonly notes: Message[] = [];
  /** The paths of the files that were refused. */
  readonly refused = new Set<string>();
  private readonly faults: Fault[] = [];
  private omitted = 0;
  private kind: RefusalKind = 'invalid';

  constructor(private readonly dir: string) {}

  get hasFaults(): boolean {
    return this.faults.length > 0;
  }

  note(path: string, ...notes: Coded[]): void {
    this.notes.push(...notes.map((note) => message('note-on-file', { file: path, note })));
  }

  /** Does the work on one file. Its refusal is kept, so that the other files are still checked. */
  async attempt<T>(path: string, work: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.keep(path, error);
      return undefined;
    }
  }

  get refusal(): Refusal | undefined {
    return this.hasFaults ? new Refusal(this.faults, this.kind, this.omitted) : undefined;
  }

  keep(path: string, refusal: Refusal): void {
    const prefix = this.dir.endsWith(sep) ? this.dir : this.dir + sep;
    if (refusal.kind === 'too-large') this.kind = refusal.kind;
    this.refused.add(path);
    this.omitted += refusal.omitted;
    for (const fault of refusal.faults) {
      const [file] = fault.place ?? [fault.where];
      const namesFile = typeof file === 'string' && file.startsWith(prefix);
      const [place, params] = withinFolder([fault.place ?? fault.where, fault.params], prefix) as [
        Where,
        Params,
      ];
      if (this.faults.length < MAX_FOLDER_FAULTS)
        this.faults.push(at(namesFile ? place : [path, place], withSentence({ code: fault.code, params })));
      else this.omitted++;
    }
  }
}

/** A place or parameters, with each path given from the folder that `prefix` names. */
function withinFolder(value: unknown, prefix: string): unknown {
  if (typeof value === 'string') return value.startsWith(prefix) ? value.slice(prefix.length) : value;
  if (Array.isArray(value)) return value.map((each) => withinFolder(each, prefix));
  if (!isMap(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, withinFolder(each, prefix)]));
}
