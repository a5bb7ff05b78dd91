# Four months of an invented 3 MW plant. No name, term, reading or price here is real.
# ../generate.js writes the readings and the prices.
#
# A plant of 30 MW or less keeps the same bank, and pays for wheeling by a postage stamp: a price for each kWh and each
# voltage level that it crosses. What to look for in `porteo settle examples/arroyo-frio`:
#   every month            a STAMP line for each load, and no minimum or servicios conexos
#   January and February   the bank fills
#   March and April        it pays the faltante until it is empty
#   15 April               farmacia leaves, and needs no later readings

id: arroyo-frio
name: Minihidráulica Arroyo Frío
system: SIN
timeZone: America/Mexico_City
normalOperationDate: 2025-01-01
firstMonth: 2025-01
peakHourCount: 1
interpretations: {peakDays: business}

source: {id: PI, meter: AF-PI, rpu: "100000000001", tariff: GDMTH, region: Oriente, capacityKw: 3000}

convenio:
  kind: stamp
  rates: # pesos per kWh, kept up to date by the consumer price index
    high: {amount: 0.058, pricesOf: 2024-06, index: inpc}
    medium: {amount: 0.058, pricesOf: 2024-06, index: inpc}
    low: {amount: 0.116, pricesOf: 2024-06, index: inpc}

bank: {yearStart: 2025-01}

loads:
  plaza:
    name: Plaza del Río
    meter: AF-PLAZA
    rpu: "100000000002"
    tariff: GDMTH
    region: Oriente
    capacityKw: 2400
    priority: 1
    selfSupplyShare: 0.95
    levels: [high, medium]
  tienda:
    name: Tienda del Centro
    meter: AF-TIENDA
    rpu: "100000000003"
    tariff: GDMTO
    region: Oriente
    capacityKw: 70
    priority: 2
    selfSupplyShare: 0.04
    levels: [high, medium]
  farmacia:
    name: Farmacia del Puente
    meter: AF-FARMACIA
    rpu: "100000000004"
    tariff: PDBT
    region: Oriente
    capacityKw: 20
    priority: 3
    selfSupplyShare: 0.01
    levels: [high, medium, low]
    supplyEnd: 2025-04-15
