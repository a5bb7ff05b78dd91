import { wordings } from '../wording';

/** What a month shows about the contract. */
export const FINDINGS = wordings({
  'low-demand': {
    en: 'The highest demand of {point} in six months is {highestKw} kW, under half of its {capacityKw} kW. The suministrador must redefine its capacity as {proposedKw} kW.',
    es: 'La demanda máxima de {point} en seis meses es de {highestKw:number} kW, menos de la mitad de los {capacityKw:number} kW convenidos. El suministrador debe redefinir la potencia convenida en {proposedKw:number} kW.',
  },
  'capacity-exceeded': { en: '{excesses:sentences}', es: '{excesses:sentences}' },
  'generation-above-declared': {
    en: 'Generation reached {reachedKw} kW, above a capacityKw of {declaredKw}. {consequence}',
    es: 'La generación alcanzó {reachedKw:number} kW, por encima de los {declaredKw:number} kW declarados. {consequence}',
  },
  'local-load-above-declared': {
    en: 'The local load reached {reachedKw} kW, above a localLoadKw of {declaredKw}. {consequence}',
    es: 'La carga local alcanzó {reachedKw:number} kW, por encima de los {declaredKw:number} kW declarados. {consequence}',
  },
  'increase-was-notified': {
    en: 'The increase was notified in time, so it is not back-dated.',
    es: 'El aumento se avisó a tiempo, así que no es retroactivo.',
  },
  'increase-is-back-dated': {
    en: 'Unless it was notified, the declared value is raised from six months back.',
    es: 'Si no se avisó, el valor declarado se aumenta desde seis meses atrás.',
  },
  'kvarh-incomplete': {
    en: '{intervals} intervals of {point} have kWh and no kvarh. Its power factor counts the kvarh that was measured, and may be too high.',
    es: '{intervals:number} intervalos de {point} tienen kWh y no tienen kvarh. Su factor de potencia cuenta solo los kvarh medidos, y puede resultar más alto que el real.',
  },
  'market-charge-missing': {
    en: 'The market charge applies from {from}. Give a market-charge notice for {month}.',
    es: 'El cargo de mercado aplica desde el {from:date}. Registre un aviso market-charge con los importes del CENACE de {month:month}.',
  },
  'market-charge-may-apply': {
    en: '{month} is billed by the convenio, which the market charge replaced on {began} for all who have not applied to migrate. Set convenio.exemptUntil or convenio.marketChargeFrom.',
    es: 'El mes de {month:month} se cobra según el convenio, que el cargo de mercado sustituyó el {began:date} para quienes no solicitaron migrar. Indique convenio.exemptUntil o convenio.marketChargeFrom.',
  },
  'short-notice': {
    en: '{what} was notified on {notified}, and had to be by {lastDay}.',
    es: '{what} se avisó el {notified:date}, y el plazo venció el {lastDay:date}.',
  },
  'the-test-period': {
    en: 'The test period from {from}',
    es: 'El periodo de pruebas que inicia el {from:date}',
  },
  'the-change-of-shares': {
    en: 'The change of shares from {from}',
    es: 'El cambio de participaciones desde {from:month}',
  },
  'the-dropping-of-a-load': { en: 'Dropping {load} from {from}', es: 'La baja de {load} desde {from:month}' },
  'the-raising-of-a-declared-value': {
    en: "Raising the source's {field} from {from}",
    es: 'El aumento de {field} de la fuente desde {from:month}',
  },
  'the-ending-of-the-contract': {
    en: 'Ending the contract with {lastMonth}',
    es: 'La terminación del contrato en {lastMonth:month}',
  },
  'the-force-majeure': { en: 'The force majeure of {began}', es: 'La fuerza mayor del {began:date}' },
  'shares-off-quarter': {
    en: 'The shares change from {from}. They may change only in January, April, July and October.',
    es: 'Las participaciones cambian desde {from:month}, y solo pueden cambiar en enero, abril, julio y octubre.',
  },
  'ended-in-first-year': {
    en: 'The contract ends with {lastMonth}, less than a year after it was signed on {signedDate}.',
    es: 'El contrato termina en {lastMonth:month}, antes de cumplir un año desde su firma, el {signedDate:date}.',
  },
  'inherited-compensation-order': {
    en: 'The bank of this contract still compensates one load before the next, as it did when the contract was registered. CFE pays each period for all the loads first. Amend interpretations.compensationOrder to by-period to follow it, or to by-load to keep this order. An amendment from a closed month adjusts it and those that follow.',
    es: 'El banco de este contrato aún compensa una carga antes que la siguiente, como cuando se registró. La CFE paga primero cada periodo para todas las cargas. Modifique interpretations.compensationOrder a by-period para seguirla, o a by-load para conservar este orden. Una modificación desde un mes cerrado ajusta ese mes y los siguientes.',
  },
  'the-end-of-a-supply': {
    en: 'Ending the supply of {load} with {supplyEnd}',
    es: 'El fin del suministro de {load} el {supplyEnd:date}',
  },
  'market-charge-unused': {
    en: '{month} has a market-charge notice, and the charge applies on none of its days, so it is not billed. Set convenio.marketChargeFrom, or withdraw the notice.',
    es: 'Hay un aviso market-charge para {month:month}, y el cargo no aplica en ninguno de sus días, así que no se cobra. Indique convenio.marketChargeFrom, o retire el aviso.',
  },
  'tariff-charge-unused': {
    en: "The row of {month}, tariff {tariff:quote}, region {region:quote} gives {charges:and}, which that tariff does not bill. Check the tariff's name and the columns.",
    es: 'La fila de {month:month}, tarifa {tariff:quote}, región {region:quote}, trae {charges:and}, que esa tarifa no cobra. Revise el nombre de la tarifa y las columnas.',
  },
  'tariff-charge-absent': {
    en: 'The row of {month}, tariff {tariff:quote}, region {region:quote} gives no {charges:or}, which CFE bills under that tariff. The normal supply may be too low. Add it to the row.',
    es: 'La fila de {month:month}, tarifa {tariff:quote}, región {region:quote}, no trae {charges:or}, que la CFE cobra en esa tarifa. El suministro normal puede quedar bajo. Agréguelo a la fila.',
  },
  'the-extension-of-the-start': {
    en: 'Extending the start until {until}',
    es: 'La prórroga del inicio hasta el {until:date}',
  },
});
