# A case to start from. It settles as it is, and every value in it is invented: replace them with yours.
# A commented-out field is optional. docs/case-folder.md in the Porteo package describes them all.
#
#   contract.yaml   these terms
#   notices.yaml    sales, emergencies and maintenance
#   readings/       a file for each meter, named after it, or files with a `meter` column
#   tariffs.csv     each month's charges, for the tariff and region of the source and of each load
#   indices.csv     producer price indices, of two months before each month settled and each `pricesOf`
#   ctcp.csv        the hourly CTCP of the source's region, for sales, emergencies and test energy

id: my-plant # it goes into invoice numbers
name: My hydro plant
system: SIN # SIN, BC or BCS
timeZone: America/Mexico_City
normalOperationDate: 2025-01-01 # wheeling starts at this day's midnight
firstMonth: 2025-01 # the first month to settle
# testPeriodStart: 2024-12-10 # from then until normal operation, generation is test energy
# testPeriodNotified: 2024-11-15 # it takes 20 days' notice
# signedDate: 2023-03-01
# lastMonth: 2044-12 # the contract's last month, in which the bank is emptied
# billedThrough: 2024-12 # months through this one were invoiced elsewhere: they only build the bank
# extraHolidays: [2025-01-06] # beside the statutory ones
# peakHours: [19, 19, 19, 20, 20, 20, 20, 20, 20, 20, 19, 19] # the peak's first hour, by month; BCS needs it
# peakHourCount: 3
# interpretations: {compensationOrder: by-period} # `porteo interpretations` says what each is worth
# vatPercent: 16
# tax: # only for CFDI invoices; a load takes the same four fields under its own `tax`
#   permisionario: {rfc: AAA010101AAA, name: MY COMPANY, regime: 601, postalCode: "91000"}
#   suministrador: {rfc: BBB010101BB1, name: MY SUPPLIER, regime: 603, postalCode: "06600"}

# The Punto de Interconexión.
source:
  id: PI
  meter: MY-PLANT # by default, the id
  tariff: DIT # GDMTH, DIST, DIT, or the older HM, HS, HSL, HT, HTL
  region: Oriente
  capacityKw: 40000
  adminCharge: {amount: 2500, pricesOf: 2024-06} # pesos a month, indexed from the prices of that month
  # linkCapacityKw: 45000
  # localLoadKw: 50 # what the plant may draw from the grid
  # meterFactor: 1 # multiplies every reading
  # backupMeter: MY-PLANT-2
  # backupMeterFactor: 1

# The transmission convenio.
convenio:
  kind: M1 # M1 and M2 pay by the kWh; N1 and N2 pay a fixed and a variable charge; for stamp, see examples/arroyo-frio
  adminChargePerLoad: 450
  m: {amount: 0.041, pricesOf: 2024-06} # M1, M2: pesos per kWh
  losses: paid # paid or in-kind
  # inKindPercent: 2.5 # with losses in kind
  # fco: 1.12 # M2, N2
  # cfur: {amount: 90000, pricesOf: 2024-06} # N1, N2: pesos a month
  # variable: {punta: {lossKw: 41, price: 1.9}, base: {lossKw: 20, price: 0.8}} # N1, N2, with paid losses
  # marketChargeFrom: 2026-10-19 # from this day CENACE's amounts replace the convenio's
  # exemptFrom: 2026-12-02 # the day after applying to migrate
  # exemptUntil: 2028-10-06 # for a permisionario that has applied to migrate

bank:
  yearStart: 2025-01 # not after the month of normalOperationDate
  # carryOverKwh: 500000 # kept at the year's end, up to 5 % of the year's energy
  # order: [factory, PI] # who is compensated first; by default by priority, and the local load last

# What a contract that is taken over in mid-life brings into firstMonth.
# opening:
#   lots: [{month: 2024-11, period: base, kwh: 120000, carried: true}] # using a lot takes its month's prices
#   deliveredKwh: 0 # so far in the bank year
#   owedKwh: {base: 0} # emergency energy that is owed in kind
#   demandKw: {factory: {2024-12: 29000}} # for the six-month window

# The Puntos de Carga, by id.
loads:
  factory:
    name: My factory
    meter: MY-FACTORY # by default, the id
    tariff: GDMTH # any name but the source's eight is a flat tariff
    region: Oriente
    capacityKw: 30000 # Potencia Convenida de Porteo
    priority: 1 # unique; the lowest is cut first
    selfSupplyShare: 1 # the shares of all loads add up to 1
    # firstLimitKw: 10000 # Demanda Límite: it is cut below this only once all loads are down to theirs
    # timeZone: America/Monterrey # by default, the contract's
    # meterFactor: 1
    # backupMeter: MY-FACTORY-2
    # backupMeterFactor: 1
    # substation: SE-1 # loads that name the same one share the 25 % minimum
    # lowVoltageMetering: true # adds 2 % to its normal supply
    # supplyStart: 2025-01-03 # a supply that begins in the load's first month; that month's charges are prorated
    # supplyEnd: 2027-06-18 # its last day served
    # rpu: "123456789012" # CFE's service number, by which its statement names the load
    # paymentDays: 10 # calendar days to pay its normal supply
    # distribution: # only below 69 kV
    #   kind: point # point or dispersed
    #   fixed: {amount: 38000, pricesOf: 2024-06}
    #   om: {amount: 9000, pricesOf: 2024-06} # point loads only
    #   lossPercent: 1.8
  # lighting:
  #   tariff: GDMTH
  #   region: Oriente
  #   capacityKw: 90
  #   priority: 2
  #   profile: # in place of a meter: the agreed kW, from 00:00 to 23:00
  #     weekday: [90, 90, 90, 90, 90, 90, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 90, 90, 90, 90, 90]
  #     saturday: [90, 90, 90, 90, 90, 90, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 90, 90, 90, 90, 90]
  #     sunday: [90, 90, 90, 90, 90, 90, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 90, 90, 90, 90, 90]

# Changes of the terms from a month on. Give only what changes; null removes a field or a load.
# amendments:
#   - from: 2025-07
#     notified: 2025-05-20 # optional: when the other party was told
#     terms: {loads: {factory: {capacityKw: 25000}}}
