import { type Clock, closestName, foldName, suggestion } from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
import { quotedList } from '../account';
import { stemOf } from '../meters/naming';
import type { MeterContext, MeterOptions, UnknownMeter } from '../meters/options';
import { wordsOf } from '../tables/headers';
import { monthNumber } from '../values/dates';

/** What may stand beside a meter in a file's name without making it another meter's. */
const ABOUT_FILE =
  /^(\d{2,}|[qt][1-4]|lecturas?|readings?|medidor|meter|correccion(es)?|corrections?|rev\d*|revision|parte?\d*)$/;

/** A spreadsheet drops the leading zeros of a meter's number. */
const looseName = (name: string): string => foldName(name).replace(/^0+(?=\d+$)/, '');

/** Matches the names in a folder's files with the meters of its contract. */
export class CaseMeters {
  private readonly ids: string[];
  private readonly unknownMeters: (UnknownMeter & { path: string })[] = [];

  constructor(readonly clocks: ReadonlyMap<string, Clock>) {
    this.ids = [...clocks.keys()];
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
    return ((given ? this.known(given) : this.namedBy(path)) ?? meter) === meter;
  }

  private known(name: string): string | undefined {
    if (this.clocks.has(name)) return name;
    const loose = looseName(name);
    return only(this.ids.filter((id) => looseName(id) === loose));
  }

  /** `acero.csv`, `acero 2024-05.csv` and `acero/mayo.csv` are all acero's. */
  private namedBy(path: string): string | undefined {
    const stem = stemOf(path);
    const isAboutFile = (word: string): boolean => ABOUT_FILE.test(word) || monthNumber(word) > 0;
    const words = ` ${wordsOf(stem).join(' ')} `;
    const within = this.ids.filter((id) => {
      const own = ` ${wordsOf(id).join(' ')} `;
      return words.includes(own) && wordsOf(words.replace(own, ' ')).every(isAboutFile);
    });
    const folders = wordsOf(stem).every(isAboutFile) ? path.split('/').slice(1, -1).map(stemOf) : [];
    return this.known(stem) ?? only(within) ?? only(folders.flatMap((folder) => this.known(folder) ?? []));
  }

  /**
   * An export may well hold other people's meters. But a near miss, or a file that nothing places, is more likely
   * a mistake where it holds corrections, or where a meter that it could stand for has no readings.
   */
  mistakes(metersRead: readonly string[]): { path: string; fault: Message }[] {
    return this.unknownMeters.flatMap(({ path, name, isFileName, isAsked, hasCorrections }) => {
      const meant = isFileName || isAsked ? this.ids : this.ids.filter((id) => closestName(name, [id]));
      if (!meant.some((id) => hasCorrections || !metersRead.includes(id))) return [];
      const hint = suggestion(name, this.ids) ?? message('case-meters-are', { meters: quotedList(this.ids) });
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
