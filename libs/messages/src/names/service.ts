import { wordings } from '../wording';

/** The title of a problem document. */
export const httpStatus = wordings({
  '400': { en: 'Bad Request', es: 'Solicitud incorrecta' },
  '401': { en: 'Unauthorized', es: 'Sin autenticar' },
  '403': { en: 'Forbidden', es: 'Prohibido' },
  '404': { en: 'Not Found', es: 'No encontrado' },
  '408': { en: 'Request Timeout', es: 'Tiempo de espera agotado' },
  '409': { en: 'Conflict', es: 'Conflicto' },
  '413': { en: 'Payload Too Large', es: 'Contenido demasiado grande' },
  '414': { en: 'URI Too Long', es: 'Dirección demasiado larga' },
  '415': { en: 'Unsupported Media Type', es: 'Tipo de contenido no admitido' },
  '429': { en: 'Too Many Requests', es: 'Demasiadas solicitudes' },
  '431': { en: 'Request Header Fields Too Large', es: 'Encabezados demasiado grandes' },
  '500': { en: 'Internal Server Error', es: 'Error interno del servidor' },
  '503': { en: 'Service Unavailable', es: 'Servicio no disponible' },
});

/** As in "the consumer is …". */
export const consumerState = wordings({
  connecting: { en: 'connecting', es: 'conectándose' },
  paused: { en: 'paused', es: 'en pausa' },
  refused: { en: 'refused', es: 'rechazado' },
  stopped: { en: 'stopped', es: 'detenido' },
});

/** What the author of each type of event did. */
export const auditAction = wordings({
  ContractRegistered: { en: 'Registered the contract', es: 'Registró el contrato' },
  TermsCorrected: { en: 'Corrected the terms', es: 'Corrigió los términos' },
  AmendmentMade: { en: 'Recorded an amendment', es: 'Registró una modificación' },
  AmendmentWithdrawn: { en: 'Withdrew an amendment', es: 'Retiró una modificación' },
  NoticeGiven: { en: 'Recorded a notice', es: 'Registró un aviso' },
  NoticeWithdrawn: { en: 'Withdrew a notice', es: 'Retiró un aviso' },
  ContractArchived: { en: 'Archived the contract', es: 'Archivó el contrato' },
  ContractRestored: { en: 'Restored the contract', es: 'Desarchivó el contrato' },
  ReadingsRecorded: { en: 'Sent readings', es: 'Envió lecturas' },
  ReadingsEstimated: { en: 'Estimated readings', es: 'Estimó lecturas' },
  ReadingsVoided: { en: 'Voided readings', es: 'Anuló lecturas' },
  ReadingsHeld: { en: 'Sent readings for a stopped contract', es: 'Envió lecturas de un contrato detenido' },
  HeldReadingsReleased: { en: 'Took in readings that were waiting', es: 'Incorporó lecturas en espera' },
  PricesPublished: { en: 'Published or corrected prices', es: 'Publicó o corrigió precios' },
  MonthClosed: { en: 'Closed the month', es: 'Cerró el mes' },
  MonthRestated: { en: 'Resettled the month', es: 'Reliquidó el mes' },
  MonthConfirmed: { en: 'Checked the month, with no change', es: 'Revisó el mes, sin cambios' },
  MonthReopened: { en: 'Reopened the month', es: 'Reabrió el mes' },
  InvoiceIssued: { en: 'Issued an invoice', es: 'Emitió una factura' },
  AdjustmentIssued: { en: 'Issued an adjustment', es: 'Emitió un ajuste' },
  DocumentVoided: { en: 'Voided a document', es: 'Anuló un documento' },
  BoundsChangeAnnounced: {
    en: 'Began to change which months are billed',
    es: 'Inició un cambio de los meses que se facturan',
  },
  HoldPlaced: { en: 'Held documents for review', es: 'Retuvo documentos para revisión' },
  HoldAcknowledged: { en: 'Acknowledged a hold', es: 'Dio el visto bueno a una retención' },
  HoldLifted: { en: 'Ended a hold', es: 'Levantó una retención' },
  StatementReceived: {
    en: 'Recorded the receipt of a statement',
    es: 'Registró la recepción de un estado de cuenta',
  },
  InvoiceReceived: { en: 'Recorded the receipt of an invoice', es: 'Registró la recepción de una factura' },
  PaymentMade: { en: 'Recorded a payment', es: 'Registró un pago' },
  RefundMade: { en: 'Recorded a refund', es: 'Registró un reembolso' },
  OffsetMade: { en: 'Recorded an offset', es: 'Registró una compensación' },
  DisputeRaised: { en: 'Recorded a dispute', es: 'Registró una inconformidad' },
  DisputeUpheld: { en: 'Upheld a dispute', es: 'Declaró procedente una inconformidad' },
  DisputeRejected: { en: 'Rejected a dispute', es: 'Rechazó una inconformidad' },
  FiscalUuidRecorded: { en: 'Recorded a fiscal UUID', es: 'Registró un folio fiscal' },
  EntryWithdrawn: { en: 'Withdrew an account entry', es: 'Retiró un movimiento de la cuenta' },
  KeyCreated: { en: 'Created a key', es: 'Creó una llave' },
  KeyRevoked: { en: 'Revoked a key', es: 'Revocó una llave' },
  WebhookCreated: { en: 'Made a webhook', es: 'Creó un webhook' },
  WebhookSecretRotated: { en: "Rotated a webhook's secret", es: 'Cambió el secreto de un webhook' },
  WebhookReplayRequested: { en: 'Sent events again to a webhook', es: 'Reenvió eventos a un webhook' },
  WebhookDeleted: { en: 'Deleted a webhook', es: 'Eliminó un webhook' },
  FindingRaised: { en: 'Reported a finding', es: 'Notificó un hallazgo' },
  MeterFellSilent: { en: 'Reported a silent meter', es: 'Notificó un medidor sin lecturas' },
  MeterResumed: {
    en: 'Reported that a meter has resumed',
    es: 'Notificó que un medidor volvió a enviar lecturas',
  },
});
