import { foldName } from '@porteo/kernel';
import { type Point, pointsOf, type Terms } from '../contract/terms';

const LABEL = /^(?:[^_]{0,20}_)?\s*(\d[\d ]{4,})_(.*)$/s;
const COMPANY_FORM = / (s ?a( ?p ?i| ?b| ?s)?|s de r ?l|s ?c|a ?c)( de c ?v)?$/;
/** We do not know the zone that CFE puts first, and a point may have no RPU. */
const [ZONE, NO_RPU] = ['ZONA', 'SINRPU'];

/** `ZONE_RPU_NAME`. The id stands for a name that another point has too. */
export function labelsOf(terms: Terms): Map<string, string> {
  const byName = pointsBy(pointsOf(terms), namesOf);
  return new Map(
    pointsOf(terms).map(({ id, rpu = NO_RPU, name = id }) => {
      const isShared = (byName.get(nameKey(name))?.length ?? 0) > 1;
      return [id, `${ZONE}_${rpu}_${isShared ? id : name}`];
    }),
  );
}

/** The point of each label that names just one: by its RPU, or else by its whole name among the points that are left. */
export function matchLabels(terms: Terms, labels: readonly string[]): Map<string, Point> {
  const matches = new Map<string, Point>();
  const matchBy = (
    keysOf: (point: Point) => string[],
    keyOf: (label: string) => string | undefined,
  ): void => {
    const taken = new Set(matches.values());
    const points = pointsBy(
      pointsOf(terms).filter((point) => !taken.has(point)),
      keysOf,
    );
    for (const label of labels.filter((each) => !matches.has(each))) {
      const [point, other] = points.get(keyOf(label) ?? '') ?? [];
      if (point && !other) matches.set(label, point);
    }
  };
  matchBy(({ rpu }) => (rpu ? [rpuKey(rpu)] : []), rpuIn);
  matchBy(namesOf, (label) => nameKey(nameIn(label)));
  matchBy(({ id }) => [id], nameIn);
  return matches;
}

export function rpuIn(label: string): string | undefined {
  const rpu = LABEL.exec(label)?.[1] ?? (/^\d+$/.test(label) ? label : undefined);
  return rpu && rpuKey(rpu);
}

/** A spreadsheet drops leading zeros. */
export function rpuKey(rpu: string): string {
  return rpu.replace(/\s/g, '').replace(/^0+(?=.)/, '');
}

function nameIn(label: string): string {
  return LABEL.exec(label)?.[2] ?? /^[^_]*_[^_]*_(.*)$/s.exec(label)?.[1] ?? label;
}

function namesOf({ id, name }: Point): string[] {
  return [...new Set([id, name ?? id].map(nameKey))];
}

/** `Acería, S.A. de C.V.` is `ACERIA`. */
function nameKey(name: string): string {
  const words = foldName(name).match(/[\p{L}\p{N}]+/gu) ?? [];
  return words.join(' ').replace(COMPANY_FORM, '').replaceAll(' ', '');
}

function pointsBy(points: readonly Point[], keysOf: (point: Point) => string[]): Map<string, Point[]> {
  const found = new Map<string, Point[]>();
  for (const point of points) {
    for (const key of keysOf(point).filter(Boolean)) {
      if (!found.has(key)) found.set(key, []);
      found.get(key)!.push(point);
    }
  }
  return found;
}
