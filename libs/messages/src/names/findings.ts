import { wordings } from '../wording';

/** The title of each kind of finding about a contract. */
export const finding = wordings({
  'low-demand': {
    en: 'Demand under half of the agreed capacity',
    es: 'Demanda menor a la mitad de la potencia convenida',
  },
  'capacity-exceeded': { en: 'Declared capacity exceeded', es: 'Capacidad declarada excedida' },
  'kvarh-incomplete': { en: 'Reactive energy incomplete', es: 'Energía reactiva incompleta' },
  'market-charge-unused': {
    en: 'Market charge given and not applied',
    es: 'Cargo de mercado registrado y no aplicado',
  },
  'tariff-charge-unused': {
    en: 'A charge that the tariff does not bill',
    es: 'Cargo que la tarifa no cobra',
  },
  'tariff-charge-absent': { en: 'The tariff lacks a charge', es: 'Falta un cargo de la tarifa' },
  'short-notice': { en: 'Short notice', es: 'Aviso fuera de plazo' },
  'shares-off-quarter': {
    en: 'Shares changed within a quarter',
    es: 'Cambio de participaciones fuera de trimestre',
  },
  'ended-in-first-year': { en: 'Ended in the first year', es: 'Terminación en el primer año' },
  'market-charge-may-apply': { en: 'The market charge may apply', es: 'Puede aplicar el cargo de mercado' },
  'market-charge-missing': { en: 'The market charge is missing', es: 'Falta el cargo de mercado' },
  'inherited-compensation-order': {
    en: 'Earlier order of compensation',
    es: 'Orden de compensación anterior',
  },
  'energy-given-away': {
    en: 'Energy given to a socio for nothing',
    es: 'Energía entregada sin cobro a un socio',
  },
});

/** What a finding means, without its figures. It stands in for one that was stored without parameters. */
export const findingAdvice = wordings({
  'low-demand': {
    en: 'In six months the demand did not reach half of the agreed capacity, which the suministrador must redefine.',
    es: 'En seis meses la demanda no llegó a la mitad de la potencia convenida, y el suministrador debe redefinirla.',
  },
  'capacity-exceeded': {
    en: 'The declared capacity was exceeded. Unless it was notified, the declared value is raised from six months back.',
    es: 'Se rebasó la capacidad declarada. Si no se avisó, el valor declarado se aumenta desde seis meses atrás.',
  },
  'short-notice': {
    en: "The notice was given after the clause's term.",
    es: 'El aviso se dio después del plazo de la cláusula.',
  },
  'kvarh-incomplete': {
    en: 'Some intervals have kWh and no kvarh. The power factor counts the kvarh that was measured, and may be too high.',
    es: 'Hay intervalos con kWh y sin kvarh. El factor de potencia cuenta solo los kvarh medidos y puede resultar más alto que el real.',
  },
  'shares-off-quarter': {
    en: 'The shares of the self-supplied power change this month. They may change only in January, April, July and October.',
    es: 'Las participaciones en la potencia autoabastecida cambian este mes, y solo pueden cambiar en enero, abril, julio y octubre.',
  },
  'inherited-compensation-order': {
    en: 'The bank still compensates one load before the next. CFE pays each period for all the loads first.',
    es: 'El banco aún compensa una carga antes que la siguiente. La CFE paga primero cada periodo para todas las cargas.',
  },
  'ended-in-first-year': {
    en: 'The contract ends less than a year after it was signed.',
    es: 'El contrato termina antes de cumplir un año desde su firma.',
  },
  'market-charge-may-apply': {
    en: 'The month is billed by the convenio, which the market charge replaced on 19 October 2026 for all who have not applied to migrate. Set convenio.exemptUntil or convenio.marketChargeFrom.',
    es: 'El mes se cobra según el convenio, que el cargo de mercado sustituyó el 19 de octubre de 2026 para quienes no solicitaron migrar. Indique convenio.exemptUntil o convenio.marketChargeFrom en el contrato.',
  },
  'market-charge-missing': {
    en: "The market charge applies to this month, and CENACE's amounts are not recorded. The month cannot be closed without them.",
    es: 'El cargo de mercado aplica a este mes y no se han registrado los importes del CENACE. El mes no puede cerrarse sin ellos.',
  },
});

/** The title of each kind of finding about a meter. */
export const meterFinding = wordings({
  gap: { en: 'Gap in the readings', es: 'Hueco en las lecturas' },
  spike: { en: 'Isolated spike', es: 'Pico aislado' },
  'over-capacity': { en: 'Power above the capacity', es: 'Potencia sobre la capacidad' },
  'flat-line': { en: 'Constant reading', es: 'Lectura constante' },
  'backup-disagrees': { en: 'The backup meter disagrees', es: 'El medidor de respaldo difiere' },
  'meter-in-doubt': { en: 'Meter in doubt', es: 'Medidor en duda' },
  'sent-ahead': { en: 'Readings sent ahead', es: 'Lecturas enviadas antes de tiempo' },
  substituted: { en: 'Substituted readings', es: 'Lecturas sustituidas' },
});

/** What each of those means for the bill. */
export const meterFindingAdvice = wordings({
  gap: { en: 'Readings are missing.', es: 'Faltan lecturas.' },
  spike: {
    en: 'The reading is far above those before and after it, and is taken as it was read.',
    es: 'La lectura supera por mucho a la anterior y a la siguiente, y se toma tal como se leyó.',
  },
  'over-capacity': {
    en: 'The reading is more than the point should carry, and is taken as it was read.',
    es: 'La lectura rebasa lo que el punto debería conducir, y se toma tal como se leyó.',
  },
  'flat-line': {
    en: 'The reading does not change for hours. The meter may have stopped.',
    es: 'La lectura no cambia durante horas; el medidor puede estar detenido.',
  },
  'backup-disagrees': {
    en: 'The meter and its backup differ by more than the tolerance.',
    es: 'El medidor y su respaldo difieren más de lo tolerado.',
  },
  'meter-in-doubt': {
    en: 'It is taken as it was read, after a fault and with no later test or replacement.',
    es: 'Se toma tal como se leyó, tras una falla y sin prueba ni cambio de medidor posterior.',
  },
  'sent-ahead': {
    en: 'The readings were sent before their time was over, so they cannot have been measured. They are billed until measured ones come.',
    es: 'Las lecturas se enviaron antes de terminar su intervalo, así que no pudieron medirse. Se facturan hasta que lleguen las medidas.',
  },
  substituted: {
    en: 'The meter was declared inaccurate (clause X.2), and its readings were substituted.',
    es: 'El medidor se declaró inexacto (cláusula X.2), y sus lecturas se sustituyeron.',
  },
});
