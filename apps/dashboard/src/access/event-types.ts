import type { FeedType } from '../api/types';
import { naming } from '../language/names';

const NAMES: Record<FeedType, readonly [spanish: string, english: string]> = {
  'porteo.invoice.issued': ['Factura emitida', 'Invoice issued'],
  'porteo.adjustment.issued': ['Ajuste emitido', 'Adjustment issued'],
  'porteo.month.closed': ['Mes cerrado', 'Month closed'],
  'porteo.month.restated': ['Mes reliquidado', 'Month restated'],
  'porteo.month.reopened': ['Mes reabierto', 'Month reopened'],
  'porteo.hold.placed': ['Cierre retenido', 'Hold placed'],
  'porteo.hold.acknowledged': ['Retención revisada', 'Hold acknowledged'],
  'porteo.hold.lifted': ['Retención levantada', 'Hold lifted'],
  'porteo.statement.received': ['Estado de cuenta recibido', 'Statement received'],
  'porteo.invoice.received': ['Factura recibida', 'Invoice received'],
  'porteo.payment.made': ['Pago', 'Payment'],
  'porteo.deposit.received': ['Depósito', 'Deposit'],
  'porteo.refund.made': ['Reembolso', 'Refund'],
  'porteo.offset.made': ['Compensación de saldos', 'Offset'],
  'porteo.dispute.raised': ['Inconformidad presentada', 'Dispute raised'],
  'porteo.dispute.upheld': ['Inconformidad procedente', 'Dispute upheld'],
  'porteo.dispute.rejected': ['Inconformidad improcedente', 'Dispute rejected'],
  'porteo.fiscal-uuid.recorded': ['Folio fiscal registrado', 'Fiscal UUID recorded'],
  'porteo.complement.stamped': ['Complemento de pago timbrado', 'Payment complement stamped'],
  'porteo.cfdi.cancelled': ['CFDI cancelado', 'CFDI cancelled'],
  'porteo.entry.withdrawn': ['Movimiento retirado', 'Entry withdrawn'],
  'porteo.finding.raised': ['Hallazgo', 'Finding'],
  'porteo.meter.silent': ['Medidor sin reportar', 'Meter silent'],
  'porteo.meter.resumed': ['Medidor que volvió a reportar', 'Meter resumed'],
};

export const EVENT_TYPES = Object.keys(NAMES);
export const eventTypeName = naming<string>(NAMES);
