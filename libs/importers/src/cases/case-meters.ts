import { type Clock, closestName, foldMeter, groupBy, suggestion } from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
import { quotedList } from '../account';
import { stemOf } from '../meters/naming';
import type { MeterContext, MeterOptions, UnknownMeter } from '../meters/options';
import { wordsOf } from '../tables/headers';
import { monthNumber } from '../values/dates';
import { MAX_FOLDER_FAULTS } from './case-report';

/** What may stand beside a meter in a file's name without making it another meter's. */
const ABOUT_FILE =
  /^(\d{2,}|[qt][1-4]|lecturas?|readings?|medidor|meter|correccion(es)?|corrections?|rev\d*|revision|parte?\d*)$/;

const MAX_SEARCHES = 2000;

/** Matches the names in a folder's files with the meters of its contract. */
export class CaseMeters {
  private readonly ids: string[];
  private readonly byFoldedName: Map<string, string[]>;
  private readonly byWords: Map<string, string[]>;
  private readonly owners = new Map<string, string | undefined>();
  private readonly unknownMeters: (UnknownMeter & { path: string })[] = [];

  constructor(readonly clocks: ReadonlyMap<string, Clock>) {
    this.ids = [...clocks.keys()];
    this.byFoldedName = groupBy(this.ids, foldMeter);
    this.byWords = groupBy(this.ids, (id) => wordsOf(id).join(' '));
  }

  contextFor(path: string): MeterContext {
    return {
      optionsIn: 'files.yaml',
      clockOf: (meter) => this.clocks.get(meter),
      knownMeter: (name) => this.known(name),
      defaultMeter: this.namedBy(path) ?? stemOf(path),
      leavesOut: (unknown) => {
        this.unknownMeters.push({ path, ...unknown });
        return true;
      },
    };
  }

  /** Whether a file could hold a meter's readings: one that is named for another meter could not. */
  mayHold(path: string, { meter: given }: MeterOptions, meter: string): boolean {
    if (!given && !this.owners.has(path)) this.owners.set(path, this.namedBy(path));
    return ((given ? this.known(given) : this.owners.get(path)) ?? meter) === meter;
  }

  private known(name: string): string | undefined {
    return this.clocks.has(name) ? name : only(this.byFoldedName.get(foldMeter(name)) ?? []);
  }

  /** `acero.csv`, `acero 2024-05.csv` and `acero/mayo.csv` are all acero's. */
  private namedBy(path: string): string | undefined {
    const stem = stemOf(path);
    const whole = this.known(stem);
    if (whole !== undefined) return whole;
    const isAboutFile = (word: string): boolean => ABOUT_FILE.test(word) || monthNumber(word) > 0;
    const words = wordsOf(stem);
    // An id must take in every word that is not about the file.
    const others = words.flatMap((word, place) => (isAboutFile(word) ? [] : [place]));
    const within = new Set<string>();
    for (let from = 0; from <= (others[0] ?? words.length); from++)
      for (let to = Math.max(from, others.at(-1) ?? 0) + 1; to <= words.length; to++)
        for (const id of this.byWords.get(words.slice(from, to).join(' ')) ?? []) within.add(id);
    const folders = others.length === 0 ? path.split('/').slice(1, -1).map(stemOf) : [];
    return only([...within]) ?? only(folders.flatMap((folder) => this.known(folder) ?? []));
  }

  /**
   * An export may well hold other people's meters. But a near miss, or a file that nothing places, is more likely
   * a mistake where it holds corrections, or where a meter that it could stand for has no readings.
   */
  mistakes(metersRead: readonly string[]): { path: string; fault: Message }[] {
    const read = new Set(metersRead);
    const unread = this.ids.filter((id) => !read.has(id));
    let [searches, hints] = [0, 0];
    return this.unknownMeters.flatMap(({ path, name, isFileName, isAsked, hasCorrections }) => {
      const candidates = hasCorrections ? this.ids : unread;
      // A search goes through every meter. One that is left without readings is refused later, for its gap.
      const isNear = (): boolean =>
        (hasCorrections || searches++ < MAX_SEARCHES) && closestName(name, candidates) !== undefined;
      if (candidates.length === 0 || !(isFileName || isAsked || isNear())) return [];
      const near = hints++ < MAX_FOLDER_FAULTS ? suggestion(name, this.ids) : undefined;
      const hint = near ?? message('case-meters-are', { meters: quotedList(this.ids) });
      const fault = isFileName
        ? message('case-file-names-unknown-meter', { meter: name, hint })
        : message('case-meter-unknown', { meter: name, hint });
      return [{ path, fault }];
    });
  }
}

function only<T>(items: T[]): T | undefined {
  return items.length === 1 ? items[0] : undefined;
}
