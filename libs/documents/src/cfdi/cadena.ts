import { type Element, xmlCharacters } from '../files/xml';
import { childrenOf, localName } from './node';

/**
 * The order of SAT's cadenaoriginal_4_0.xslt and Pagos20.xslt. A word is an attribute, which `?` makes optional;
 * `/A/B` is every element at that path. A row is named for its element, with its parent's name where two share one.
 */
const ORDER: Record<string, string> = {
  Comprobante: `Version Serie? Folio? Fecha FormaPago? NoCertificado CondicionesDePago? SubTotal Descuento? Moneda
    TipoCambio? Total TipoDeComprobante Exportacion MetodoPago? LugarExpedicion Confirmacion?
    /InformacionGlobal /CfdiRelacionados /Emisor /Receptor /Conceptos/Concepto /Impuestos /Complemento/Pagos`,
  InformacionGlobal: 'Periodicidad Meses Año',
  CfdiRelacionados: 'TipoRelacion /CfdiRelacionado',
  CfdiRelacionado: 'UUID',
  Emisor: 'Rfc Nombre RegimenFiscal FacAtrAdquirente?',
  Receptor:
    'Rfc Nombre DomicilioFiscalReceptor ResidenciaFiscal? NumRegIdTrib? RegimenFiscalReceptor UsoCFDI',
  Concepto: `ClaveProdServ NoIdentificacion? Cantidad ClaveUnidad Unidad? Descripcion ValorUnitario Importe Descuento? ObjetoImp
    /Impuestos/Traslados/Traslado /Impuestos/Retenciones/Retencion /ACuentaTerceros /InformacionAduanera /CuentaPredial /Parte`,
  Traslado: 'Base Impuesto TipoFactor TasaOCuota? Importe?',
  'Concepto Retencion': 'Base Impuesto TipoFactor TasaOCuota Importe',
  ACuentaTerceros:
    'RfcACuentaTerceros NombreACuentaTerceros RegimenFiscalACuentaTerceros DomicilioFiscalACuentaTerceros',
  InformacionAduanera: 'NumeroPedimento',
  CuentaPredial: 'Numero',
  Parte:
    'ClaveProdServ NoIdentificacion? Cantidad Unidad? Descripcion ValorUnitario? Importe? /InformacionAduanera',
  Impuestos: '/Retenciones/Retencion TotalImpuestosRetenidos? /Traslados/Traslado TotalImpuestosTrasladados?',
  Retencion: 'Impuesto Importe',

  Pagos: 'Version /Totales /Pago',
  Totales: `TotalRetencionesIVA? TotalRetencionesISR? TotalRetencionesIEPS? TotalTrasladosBaseIVA16? TotalTrasladosImpuestoIVA16?
    TotalTrasladosBaseIVA8? TotalTrasladosImpuestoIVA8? TotalTrasladosBaseIVA0? TotalTrasladosImpuestoIVA0?
    TotalTrasladosBaseIVAExento? MontoTotalPagos`,
  Pago: `FechaPago FormaDePagoP MonedaP TipoCambioP? Monto NumOperacion? RfcEmisorCtaOrd? NomBancoOrdExt? CtaOrdenante?
    RfcEmisorCtaBen? CtaBeneficiario? TipoCadPago? CertPago? CadPago? SelloPago?
    /DoctoRelacionado /ImpuestosP/RetencionesP/RetencionP /ImpuestosP/TrasladosP/TrasladoP`,
  DoctoRelacionado: `IdDocumento Serie? Folio? MonedaDR EquivalenciaDR? NumParcialidad ImpSaldoAnt ImpPagado ImpSaldoInsoluto
    ObjetoImpDR /ImpuestosDR/RetencionesDR/RetencionDR /ImpuestosDR/TrasladosDR/TrasladoDR`,
  RetencionDR: 'BaseDR ImpuestoDR TipoFactorDR TasaOCuotaDR ImporteDR',
  TrasladoDR: 'BaseDR ImpuestoDR TipoFactorDR TasaOCuotaDR? ImporteDR?',
  RetencionP: 'ImpuestoP ImporteP',
  TrasladoP: 'BaseP ImpuestoP TipoFactorP TasaOCuotaP? ImporteP?',
};

/** The text that a seal signs. */
export function cadenaOriginalOf(comprobante: Element): string {
  return `||${fieldsOf(comprobante, '').join('|')}||`;
}

/** False where a complement other than the stamp and Pagos has its part in the text. */
export function isCadenaKnown(comprobante: Element): boolean {
  const complements = childrenOf(comprobante, 'Complemento').flatMap(({ children = [] }) => children);
  return (
    complements.every((each) => ['Pagos', 'TimbreFiscalDigital'].includes(localName(each))) &&
    childrenOf(comprobante, 'Conceptos/Concepto/ComplementoConcepto').every(
      ({ children }) => !children?.length,
    )
  );
}

function fieldsOf(element: Element, parent: string): string[] {
  const name = localName(element);
  return (ORDER[`${parent} ${name}`] ?? ORDER[name]!).split(/\s+/).flatMap((step) => {
    if (step.startsWith('/'))
      return childrenOf(element, step.slice(1)).flatMap((child) => fieldsOf(child, name));
    const value = element.attributes?.[step.replace('?', '')];
    return value === undefined && step.endsWith('?') ? [] : [normalizedSpace(value ?? '')];
  });
}

/** As XPath has it: a no-break space is not one. */
function normalizedSpace(text: string): string {
  return xmlCharacters(text)
    .replace(/[ \t\r\n]+/g, ' ')
    .replace(/^ | $/g, '');
}
