import { wordings } from '../wording';

/** The title of each kind of line. */
export const line = wordings({
  CFAC: { en: 'Administration of the convenio', es: 'Cargo fijo por administración del convenio' },
  CMIN: { en: 'Minimum transmission charge', es: 'Costo mínimo por el servicio de transmisión' },
  CFUR: { en: 'Fixed charge for use of the network', es: 'Costo fijo por el uso de la red' },
  CVUR: { en: 'Variable charge for use of the network', es: 'Costo variable por el uso de la red' },
  CF: { en: 'Fixed charge below 69 kV', es: 'Cargo fijo en tensiones menores a 69 kV' },
  COM: {
    en: 'Operation and maintenance below 69 kV',
    es: 'Operación y mantenimiento en tensiones menores a 69 kV',
  },
  CP: { en: 'Losses below 69 kV', es: 'Pérdidas en tensiones menores a 69 kV' },
  STAMP: { en: 'Postage-stamp wheeling charge', es: 'Porteo estampilla' },
  MARKET_TRANSMISSION: { en: 'Market transmission charge', es: 'Cargo de mercado: transmisión' },
  MARKET_DISTRIBUTION: { en: 'Market distribution charge', es: 'Cargo de mercado: distribución' },
  MARKET_OPERATION: { en: 'Operation of the market', es: 'Cargo de mercado: operación del CENACE' },
  MARKET_ANCILLARY: { en: 'Market ancillary services', es: 'Cargo de mercado: servicios conexos' },
  ADMIN: { en: 'Administration of the contract', es: 'Administración del contrato' },
  CONEXOS: { en: 'Servicios conexos', es: 'Servicios conexos' },
  PEE3: {
    en: 'Emergency energy that the suministrador supplied',
    es: 'Energía en emergencia entregada por el suministrador',
  },
  LATE: { en: 'Late start of normal operation', es: 'Retraso en el inicio de la operación normal' },
  PES: { en: 'Sobrante sold', es: 'Energía sobrante vendida' },
  PEE1: { en: 'Emergency energy requested', es: 'Energía en emergencia solicitada' },
  PEE2: { en: 'Emergency energy not requested', es: 'Energía en emergencia no solicitada' },
  PEP: { en: 'Test energy', es: 'Energía del periodo de pruebas' },
  NS_ENERGY: { en: 'Normal supply: energy', es: 'Suministro normal: energía' },
  NS_FIXED: { en: 'Normal supply: fixed charge', es: 'Suministro normal: cargo fijo' },
  NS_DEMAND: { en: 'Normal supply: demand', es: 'Suministro normal: demanda' },
  NS_DISTRIBUTION: { en: 'Normal supply: distribution', es: 'Suministro normal: distribución' },
  NS_LOW_VOLTAGE: {
    en: 'Normal supply: metering at low voltage',
    es: 'Suministro normal: medición en baja tensión',
  },
  NS_POWER_FACTOR: { en: 'Normal supply: power factor', es: 'Suministro normal: factor de potencia' },
  SOCIO_ENERGY: { en: 'Energy sold to a socio', es: 'Energía vendida al socio' },
  SOCIO_WHEELING: { en: 'Wheeling passed through to a socio', es: 'Porteo trasladado al socio' },
});
