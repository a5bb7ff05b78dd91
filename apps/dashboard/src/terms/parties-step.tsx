import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { say } from '../language/say';
import { ChoiceField, TextField } from '../parts/fields';
import { faultsIn, fieldOf } from '../parts/form';
import { Icon } from '../parts/icon';
import { Empty } from '../parts/states';
import type { OpenDialog } from '../parts/use-dialog';
import { type Doc, mapOf } from './document';
import { EditDialog } from './edit-dialog';
import { partyAt, placed, refusal, withFaults } from './faults';
import { SectionFields } from './part-fields';
import { pointsOf, sociosByLoad, withLoad, withoutLoad, withoutSocio, withSocio } from './parties';
import { type PartyKind, partySections, partyTitle } from './party-parts';
import { LoadsTable, SociosTable } from './party-tables';
import { TablesDialog } from './tables-dialog';

interface StepProps {
  kind: PartyKind;
  terms: Doc;
  /** The terms before these changes. What they name keeps its id. */
  base: Doc;
  error: unknown;
  onChange: (terms: Doc) => void;
}

/** The loads or the socios, from a spreadsheet or one at a time. */
export function PartiesStep({ open, ...props }: StepProps & { open: OpenDialog }): VNode {
  const { kind, terms, error, onChange } = props;
  const faulty = useMemo(() => {
    const parties = faultsIn(error).map((fault) => partyAt(fieldOf(fault), terms));
    return new Set(parties.flatMap((party) => (party?.kind === kind ? party.id : [])));
  }, [error, kind]);
  const edit = (id?: string): void => open((close) => <PartyDialog {...props} id={id} onClose={close} />);
  const isEmpty = Object.keys(mapOf(terms[kind])).length === 0;
  const Table = kind === 'loads' ? LoadsTable : SociosTable;
  return (
    <>
      <div class="row">
        <button
          type="button"
          onClick={() => open((close) => <TablesDialog {...{ terms, onChange }} onClose={close} />)}
        >
          <Icon name="upload" /> {say('Leer de una hoja de cálculo', 'Read from a spreadsheet')}
        </button>
        <button type="button" onClick={() => edit()}>
          <Icon name="plus" />{' '}
          {kind === 'loads' ? say('Agregar una carga', 'Add a load') : say('Agregar un socio', 'Add a socio')}
        </button>
      </div>
      <div class="framed">
        {!isEmpty ? (
          <Table terms={terms} faulty={faulty} onOpen={edit} />
        ) : kind === 'loads' ? (
          <Empty title={say('Aún no hay cargas', 'There are no loads yet')}>
            {say(
              'Lea la tabla del Anexo IB-H o la plantilla, o agréguelas una por una.',
              'Read the table of Anexo IB-H or the template, or add them one by one.',
            )}
          </Empty>
        ) : (
          <Empty title={say('Sin socios', 'No socios')}>
            {say(
              'Agréguelos si el permisionario les factura la energía de sus cargas.',
              "Add them if the permisionario bills them for their loads' energy.",
            )}
          </Empty>
        )}
      </div>
    </>
  );
}

function PartyDialog({
  kind,
  id,
  terms,
  base,
  error,
  onChange,
  onClose,
}: StepProps & { id?: string; onClose: () => void }): VNode {
  const parties = mapOf(terms[kind]);
  const points = pointsOf(terms);
  const sections = partySections(kind);
  const remove = (): Doc =>
    id === undefined ? terms : (kind === 'loads' ? withoutLoad : withoutSocio)(terms, id);
  const own = faultsIn(error).filter(
    (fault) => id !== undefined && partyAt(fieldOf(fault), terms)?.id === id,
  );
  const parts = sections.flatMap((section) => section.parts);
  const faults = placed(own, parts, terms, (fault) => partyAt(fieldOf(fault), terms)!.rest);
  const priority =
    Object.values(parties).reduce((most, load) => Math.max(most, Number(load.priority) || 0), 0) + 1;
  const blank = kind === 'loads' ? { priority: String(priority) } : {};
  const initial = {
    id: id ?? '',
    party: id === undefined ? blank : parties[id]!,
    socio: sociosByLoad(terms).get(id ?? '') ?? '',
  };

  const save = ({ id: typed, party, socio }: typeof initial): void => {
    const given = typed.trim();
    if (given !== id && Object.hasOwn(parties, given))
      throw refusal('id', say('Esa clave ya está en uso.', 'That id is in use.'));
    const others = given === id ? terms : remove();
    onChange(kind === 'loads' ? withLoad(others, given, party, socio) : withSocio(others, given, party));
  };
  const socios = Object.keys(mapOf(terms.socios));
  return (
    <EditDialog
      title={
        id === undefined
          ? kind === 'loads'
            ? say('Nueva carga', 'New load')
            : say('Nuevo socio', 'New socio')
          : `${partyTitle(kind)} ${points.nameOf(id)}`
      }
      verb={say('Listo', 'Done')}
      initial={initial}
      error={faults.length > 0 ? withFaults(error, faults) : undefined}
      onSave={save}
      onRemove={id === undefined ? undefined : () => onChange(remove())}
      onClose={onClose}
    >
      {(value, change) => (
        <>
          <div class="fields">
            {!Object.hasOwn(mapOf(base[kind]), id ?? '') && (
              <TextField
                isRequired
                label={say('Clave', 'Id')}
                name="id"
                value={value.id}
                onChange={(typed) => change({ ...value, id: typed })}
              />
            )}
            {kind === 'loads' && socios.length > 0 && (
              <ChoiceField
                label="Socio"
                blank={say('Sin socio', 'No socio')}
                choices={socios.map((each) => [each, points.nameOf(each)])}
                value={value.socio}
                onChange={(socio) => change({ ...value, socio })}
              />
            )}
          </div>
          <SectionFields
            {...{ sections, terms, points }}
            doc={value.party}
            onChange={(party) => change({ ...value, party })}
          />
        </>
      )}
    </EditDialog>
  );
}
