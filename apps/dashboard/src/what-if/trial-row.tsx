import type { VNode } from 'preact';
import { say } from '../language/say';
import { monthTitle } from '../language/times';
import { formsFor, NoticeFields, pointsIn } from '../notices/notice-fields';
import { Select, TextField } from '../parts/fields';
import { Icon } from '../parts/icon';
import { Picker } from '../parts/load-picker';
import type { Scope } from '../shell/scope';
import { type Doc, mapOf, mergePatch, patchBetween, withValue } from '../terms/document';
import { givenIn, valueText } from '../terms/part';
import { PartField, PartFields, SectionFields } from '../terms/part-fields';
import { pointsOf, withSocio } from '../terms/parties';
import { partyTitle } from '../terms/party-parts';
import { levers } from './levers';
import type { Trial } from './trials';
import './what-if.css';

interface TrialRowProps {
  scope: Scope;
  months: readonly string[];
  /** The terms that it changes. */
  base: Doc;
  trial: Trial;
  onChange: (trial: Trial) => void;
  onRemove?: () => void;
}

/** A row that changes nothing yet, but where its lever alone is the change. It keeps `party` if that fits. */
export function blankTrial(key: string, month: string, base: Doc, party = ''): Trial {
  const { of, effect } = levers()[key]!;
  const ids = of ? Object.keys(mapOf(base[of])) : [];
  const chosen = ids.includes(party) ? party : (ids[0] ?? '');
  const trial = {
    lever: key,
    month,
    party: chosen,
    terms: effect === 'removes-load' ? { loads: { [chosen]: null } } : {},
  };
  return effect === 'notice' ? { ...trial, notice: key === 'sale' ? { kind: key, month } : {} } : trial;
}

export function TrialRow(props: TrialRowProps): VNode {
  const { scope, months, base, trial, onChange, onRemove } = props;
  const all = levers();
  const { of, effect, sections = [] } = all[trial.lever]!;
  const kind = effect === 'adds-load' ? 'loads' : of;
  const terms = mergePatch(base, trial.terms);
  const points = pointsOf(terms, scope.pointName);
  const within = (whole: Doc): Doc => (kind ? (mapOf(whole[kind])[trial.party] ?? {}) : whole);
  const change = (doc: Doc): void => {
    const next = !kind
      ? doc
      : kind === 'socios'
        ? withSocio(terms, trial.party, doc)
        : { ...terms, loads: { ...mapOf(terms.loads), [trial.party]: doc } };
    onChange({ ...trial, terms: patchBetween(base, next) });
  };
  const only = sections[0]?.title === '' ? sections[0].parts[0]! : undefined;
  const now = only && valueText(only, givenIn(within(base), only) ?? only.fallback, points.nameOf);
  return (
    <div class="trial-row">
      <div class="trial">
        <Select
          label={say('Qué cambia', 'What changes')}
          value={trial.lever}
          choices={Object.entries(all)
            .filter(([, lever]) => !lever.of || Object.keys(mapOf(base[lever.of])).length > 0)
            .map(([key, { name }]) => [key, name])}
          onChange={(key) => onChange(blankTrial(key, trial.month, base, trial.party))}
        />
        {of && (
          <Picker
            label={partyTitle(of)}
            value={trial.party}
            choices={Object.keys(mapOf(base[of])).map((id) => [id, points.nameOf(id)])}
            onChange={(party) => onChange(blankTrial(trial.lever, trial.month, base, party))}
          />
        )}
        {effect === 'adds-load' && (
          <TextField
            isRequired
            label={say('Clave', 'Id')}
            value={trial.party}
            onChange={(party) =>
              onChange({
                ...trial,
                party,
                terms: { loads: { [party]: mapOf(trial.terms.loads)[trial.party] ?? {} } },
              })
            }
          />
        )}
        {!trial.notice && (
          <Select
            label={say('Desde', 'From')}
            value={trial.month}
            choices={months.map((month) => [month, monthTitle(month)])}
            onChange={(month) => onChange({ ...trial, month })}
          />
        )}
        {only && (
          <PartField
            key={trial.lever}
            part={{ ...only, hint: `${say('En ese mes', 'In that month')}: ${now}` }}
            value={givenIn(within(terms), only)}
            points={points}
            onChange={(value) => change(withValue(within(terms), only.path, value))}
          />
        )}
        {onRemove && (
          <button
            type="button"
            class="quiet"
            aria-label={say('Quitar este cambio', 'Remove this change')}
            onClick={onRemove}
          >
            <Icon name="cross" />
          </button>
        )}
      </div>
      {!only && (
        <SectionFields
          key={trial.lever + (of ? trial.party : '')}
          {...{ sections, points }}
          terms={kind && terms}
          doc={within(terms)}
          onChange={change}
        />
      )}
      {trial.notice && <TrialNotice {...props} notice={trial.notice} />}
    </div>
  );
}

function TrialNotice({ scope, trial, notice, onChange }: TrialRowProps & { notice: Doc }): VNode {
  const forms = formsFor(scope, []);
  const change = (next: Doc): void => onChange({ ...trial, notice: next });
  if (trial.lever !== 'sale') return <NoticeFields {...{ scope, forms, notice }} onChange={change} />;
  const parts = forms.sale!.parts.filter(({ path }) => !['id', 'note', 'notified'].includes(path));
  return <PartFields parts={parts} doc={notice} points={pointsIn(scope)} onChange={change} />;
}
