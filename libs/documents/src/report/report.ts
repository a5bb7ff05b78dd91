import { groupBy } from '@porteo/kernel';
import { worded } from '@porteo/messages';
import type { MeterFinding } from '@porteo/metering';
import {
  type Adjustment,
  type Bill,
  billsOf,
  differencesOf,
  type Flows,
  type Invoice,
  type Line,
  partyOf,
  type Statement,
  type Terms,
} from '@porteo/regulation';
import type { SocioStatement } from '@porteo/socios';
import { timeText } from '../spanish/format';

/** All that a month's PDF and workbook show. */
export interface MonthReport {
  /** Those in force in the month. */
  terms: Terms;
  statement: Statement;
  /** Of the same settlement as the statement. */
  flows: Flows;
  /** Those whose `month` is this one. */
  invoices: readonly Invoice[];
  adjustments: readonly Adjustment[];
  /** 1 as first closed, and one more with each restatement. Absent or 0 for a month that is not closed. */
  version?: number;
  /** The month's newest version, which may have replaced this one. */
  latestVersion?: number;
  /** Its inputs have changed so that resettling would restate it. */
  awaitsResettling?: boolean;
  /** What is odd in the month's readings, as they stand now. */
  meterFindings?: readonly MeterFinding[];
  /** The bank at the end of earlier months, for its chart. Their statements will do. */
  earlier?: readonly { month: string; bank: Pick<Statement['bank'], 'lots'> }[];
}

/** As much of a report as concerns money. A socio's statement has it too. */
export interface BillingReport extends Pick<
  MonthReport,
  'terms' | 'invoices' | 'adjustments' | 'version' | 'latestVersion' | 'awaitsResettling'
> {
  statement: Pick<Statement, 'month' | 'lines' | 'transport'> & {
    provisional?: Statement['provisional'] | SocioStatement['provisional'];
  };
}

export type BillingDocument = Invoice | Adjustment;

export function isAdjustment(document: BillingDocument): document is Adjustment {
  return 'cause' in document;
}

/** In Spanish. An adjustment that a program kept from an earlier release has only its English. */
export function reasonsOf({
  reasons,
  codedReasons,
}: Pick<Adjustment, 'reasons'> & Partial<Adjustment>): string[] {
  return codedReasons?.map((reason) => worded(reason, 'es')) ?? reasons;
}

export function documentsOf({ invoices, adjustments }: BillingReport): BillingDocument[] {
  return [...invoices, ...adjustments];
}

/** What each party owes for the month, as the statement now stands. */
export function billsIn({ statement, terms }: BillingReport): Bill[] {
  return billsOf(statement.lines, terms.vatPercent);
}

/** The lines, each party's together in the order of its bill. */
export function linesByBill({ statement }: BillingReport): Line[][] {
  return [...groupBy(statement.lines, partyOf).values()];
}

export interface Status {
  label: string;
  /** What a reader must know before relying on the figures. Absent for a month that stands as first closed. */
  caution?: string;
}

export function statusOf(report: BillingReport): Status {
  const { terms, statement, version } = report;
  const { provisional } = statement;
  if (provisional) {
    const arePricesAssumed =
      'pricesAssumed' in provisional ? provisional.pricesAssumed : provisional.assumedPrices.length > 0;
    const reasons = [
      provisional.complete ? '' : `Las cifras llegan solo hasta el ${timeText(provisional.until)}. `,
      arePricesAssumed ? 'Hay precios sin publicar; se usó el último conocido. ' : '',
    ];
    return { label: 'PROVISIONAL', caution: `${reasons.join('')}No sirve para facturar.` };
  }
  if (!version) {
    const caution = 'El mes no se ha cerrado: las cifras pueden cambiar y no se ha emitido ninguna factura.';
    return { label: 'VISTA PREVIA', caution };
  }
  const { latestVersion = version, awaitsResettling } = report;
  if (version < latestVersion) {
    const caution = `Estas cifras ya no están vigentes: las sustituye la versión ${latestVersion}. Entre los ajustes del mes puede haber algunos posteriores a esta versión.`;
    return { label: `SUSTITUIDO, VERSIÓN ${version}`, caution };
  }
  const settled = version > 1 ? `REEXPRESADO, VERSIÓN ${version}` : 'Cerrado, versión 1';
  const label = awaitsResettling ? `POR RELIQUIDAR, VERSIÓN ${version}` : settled;
  const cautions = [
    ...(awaitsResettling
      ? [
          'Después de esta versión cambiaron datos de los que depende el mes, y estas cifras aún no lo reflejan. Al reliquidarlo pueden emitirse ajustes.',
        ]
      : []),
    ...(version > 1 ? ['Sustituye a las versiones anteriores. Las facturas emitidas no cambian.'] : []),
  ];
  const documents = documentsOf(report);
  if (documents.length === 0 && statement.month <= (terms.billedThrough ?? '')) {
    cautions.push('Este mes se facturó fuera de Porteo; sus importes son informativos.');
  } else if (differencesOf(billsIn(report), documents).length > 0) {
    cautions.push('Los documentos emitidos no suman los importes de esta versión.');
  } else if (report.adjustments.length > 0) {
    cautions.push('Las diferencias se cobran o se abonan con los ajustes que aquí se listan.');
  }
  return cautions.length > 0 ? { label, caution: cautions.join(' ') } : { label };
}
