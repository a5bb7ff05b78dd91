# A year of an invented hydro plant. No name, term, reading or price here is real.
# ../generate.js writes the readings and the prices.
#
# What to look for in `porteo settle examples/rio-claro`:
#   January and February   the river gives more than the loads take, and the bank fills
#   March to May           the dry season empties it, and the loads buy normal supply
#   June                   the suministrador asks for emergency energy (PEE1)
#   June                   bombeo has not reached half of its capacity in six months: a finding
#   July                   an amendment lowers that capacity
#   June to October        the rains fill the bank again, and part of it is sold in September (PES)
#   Every month            three socios pay for their loads' energy, and the summary shows what each saved
#   December               the bank pays the faltante, and the year's end carries some over and sells the rest

id: rio-claro
name: Hidroeléctrica Río Claro
system: SIN
timeZone: America/Mexico_City
normalOperationDate: 2025-01-01
firstMonth: 2025-01

# The Punto de Interconexión. Its tariff gives the bank its periods and its prices.
source:
  id: PI
  meter: RC-PI
  tariff: DIT
  region: Oriente
  capacityKw: 32000 # RES/065/2010 covers plants above 30 MW
  localLoadKw: 120 # what the plant draws while it stands still
  adminCharge: {amount: 2500, pricesOf: 2024-06} # indexed from the prices of that month

# M1: transmission is paid by the kWh.
convenio:
  kind: M1
  adminChargePerLoad: 450
  m: {amount: 0.041, pricesOf: 2024-06}
  losses: paid

bank:
  yearStart: 2025-01
  carryOverKwh: 4000000 # kept at the year's end, up to 5 % of the year's energy

# When the river falls short, the load with the lowest priority is cut first, down to its firstLimitKw.
loads:
  acero:
    name: Acería del Valle
    meter: RC-ACERO
    tariff: DIT
    region: Oriente
    capacityKw: 9000 # what it draws above this is complementaria, and is never wheeled
    priority: 1
    firstLimitKw: 3000
    selfSupplyShare: 0.5
  papel:
    name: Papelera La Ceiba
    meter: RC-PAPEL
    tariff: DIST
    region: Oriente
    capacityKw: 6000
    priority: 2
    firstLimitKw: 3500
    selfSupplyShare: 0.42
  bombeo:
    name: Bombeo de agua potable
    meter: RC-BOMBEO # it also gives kvarh, so the load has a power factor
    tariff: GDMTH
    region: Oriente
    capacityKw: 2400
    priority: 3
    selfSupplyShare: 0.05
    distribution: # below 69 kV, so it pays for the distribution network
      kind: point
      fixed: {amount: 21000, pricesOf: 2024-06}
      om: {amount: 5200, pricesOf: 2024-06}
      lossPercent: 1.8
  alumbrado:
    name: Alumbrado público
    tariff: APMT # a flat tariff
    region: Oriente
    capacityKw: 400
    priority: 4
    selfSupplyShare: 0.03
    distribution:
      kind: dispersed
      fixed: {amount: 6800, pricesOf: 2024-06}
      lossPercent: 5.5
    profile: # street lighting has no meter: these are its agreed kW, from 00:00 to 23:00
      weekday: [400, 400, 400, 400, 400, 400, 200, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 200, 400, 400, 400, 400, 400]
      saturday: [400, 400, 400, 400, 400, 400, 200, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 200, 400, 400, 400, 400, 400]
      sunday: [400, 400, 400, 400, 400, 400, 200, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 200, 400, 400, 400, 400, 400]

# Who owns the loads, and what each pays the permisionario for their energy.
socios:
  aceria:
    name: Aceros del Valle
    loads: [acero]
    price: {kind: fixed, amount: {base: 0.95, intermedio: 1.6, punta: 1.95}, pricesOf: 2024-06, index: inpc}
    wheeling: passed-through # it also pays its part of what CFE charges for wheeling
  papelera:
    name: Grupo Papelero La Ceiba
    loads: [papel]
    price: {kind: discount, percent: 12} # off what the plant takes off its bill from CFE
  municipio:
    name: Municipio de Río Claro
    loads: [bombeo, alumbrado]
    price: {kind: discount, percent: 10, of: bill} # off all that it would pay CFE alone
    paymentDays: 45

amendments:
  - from: 2025-07
    note: Redefines the capacity of bombeo, as the low-demand finding of June proposes.
    terms: {loads: {bombeo: {capacityKw: 1958}}}
