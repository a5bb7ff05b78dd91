import { at, type Fault, type Month, Refusal } from '@porteo/kernel';
import { message, type Place, withSentence } from '@porteo/messages';
import type { LoadColumn } from '@porteo/regulation';
import type { Table } from '../tables/table';
import type { Layout } from './titles';

/** Turns the places of faults in the terms, such as `loads.plaza.priority`, into a table's rows and columns. */
export class LoadPlaces {
  constructor(
    private readonly table: Table,
    private readonly layout: Layout,
    private readonly lines: ReadonlyMap<string, number>,
  ) {}

  /** `from` is the month of the amendment that the table became. The faults of other months are not the table's. */
  inTable({ faults, kind, omitted }: Refusal, from?: Month): Refusal {
    return new Refusal(
      faults.map((fault) => this.moved(fault, from)),
      kind,
      omitted,
    );
  }

  ofCell(id: string, field: string): Place {
    const title = this.layout.columns.get(field as LoadColumn)?.title ?? field;
    const row = this.table.placeOf(this.lines.get(id)!);
    return field === '' ? row : [...row, message('at-column-titled', { title })];
  }

  private moved(fault: Fault, from?: Month): Fault {
    const steps = fault.place ?? [fault.where];
    const [first, path] = [steps[0], steps.at(-1)];
    const month = typeof first === 'object' && first.code === 'at-amendment' ? first.params.from : undefined;
    const place = month === from && typeof path === 'string' && this.ofPath(path, fault.code);
    return place ? at(place, withSentence(fault)) : fault;
  }

  private ofPath(path: string, code: string): Place | undefined {
    if (path === 'loads') {
      const title = code === 'shares-do-not-add-up' && this.layout.columns.get('selfSupplyShare')?.title;
      return [...this.table.where, ...(title ? [message('at-column-titled', { title })] : [])];
    }
    const [root, ...keys] = path.replace(/\[\d+\]$/, '').split('.');
    // An id may itself have dots.
    for (let length = keys.length; root === 'loads' && length > 0; length--) {
      const id = keys.slice(0, length).join('.');
      if (this.lines.has(id)) return this.ofCell(id, keys.slice(length).join('.'));
    }
    return undefined;
  }
}
