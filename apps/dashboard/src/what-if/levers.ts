import { say } from '../language/say';
import {
  bankSections,
  convenioSections,
  contractSections,
  generalSections,
  sourceSections,
  taxSections,
} from '../terms/contract-parts';
import { partsOf, type Section } from '../terms/part';
import { type PartyKind, partySections } from '../terms/party-parts';

/** Something that a row of the simulation can change. */
export interface Lever {
  name: string;
  /** Its fields are those of one load or socio. */
  of?: PartyKind;
  sections?: Section[];
  effect?: 'adds-load' | 'removes-load' | 'notice';
}

/** These cannot be amended, or not from any month. */
const FIXED = /^(id|system|timeZone|firstMonth|opening)\b/;

export function levers(): Record<string, Lever> {
  const one = (path: string, of?: PartyKind, name?: string): Lever => {
    const part = partsOf(of ? partySections(of) : contractSections()).find((each) => each.path === path)!;
    return {
      name: name ?? part.label,
      of,
      sections: [{ title: '', parts: [{ ...part, label: say('Nuevo valor', 'New value') }] }],
    };
  };
  const others = [...generalSections(), ...bankSections(), ...taxSections()].map((section) => ({
    ...section,
    isFolded: true,
    parts: section.parts.filter(({ path }) => !FIXED.test(path)),
  }));
  return {
    capacity: one('capacityKw', 'loads'),
    limit: one('firstLimitKw', 'loads'),
    priority: one('priority', 'loads'),
    share: one('selfSupplyShare', 'loads'),
    tariff: one('tariff', 'loads', say('Tarifa de la carga', "The load's tariff")),
    load: {
      name: say('Otros datos de una carga', "A load's other terms"),
      of: 'loads',
      sections: partySections('loads'),
    },
    added: {
      name: say('Agregar una carga', 'Add a load'),
      effect: 'adds-load',
      sections: partySections('loads'),
    },
    removed: { name: say('Dar de baja una carga', 'Remove a load'), of: 'loads', effect: 'removes-load' },
    socio: {
      name: say('Precio y cargas de un socio', "A socio's price and loads"),
      of: 'socios',
      sections: partySections('socios').slice(0, 2),
    },
    sale: { name: say('Vender sobrante del banco', 'Sell sobrante from the bank'), effect: 'notice' },
    carryOver: one('bank.carryOverKwh'),
    plant: one('source.capacityKw', undefined, say('Capacidad de la central', "The plant's capacity")),
    source: { name: say('Otros datos de la central', "The plant's other terms"), sections: sourceSections() },
    convenio: { name: say('Convenio de transmisión', 'Transmission convenio'), sections: convenioSections() },
    others: {
      name: say('Otros términos e interpretaciones', 'Other terms and interpretations'),
      sections: others,
    },
    notice: { name: say('Otro aviso', 'Another notice'), effect: 'notice' },
  };
}
