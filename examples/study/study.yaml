# A hydro plant in the sierra wheels 24.6 MW to three loads. The network and every figure are invented.
name: Hidroeléctrica La Sierra
pricesOf: 2025-01
plantFactor: 0.62
losses: paid
adminChargePerLoad: 500

loads:
  acero: { bus: 7, capacityKw: 20000, powerFactor: 0.95 }
  papel:
    bus: 8
    capacityKw: 4000
    powerFactor: 0.95
    distribution:
      kind: point
      reserveFactor: 1.25
      discountPercent: 12
      feeder: { kv: 23, powerFactor: 0.95, withoutKw: 3500, yearlyKwh: 42000000 }
      transformer:
        capacityKw: 28500
        replacementCost: 32000000
        lifeYears: 30
        oaMva: 18
        ironLossKw: 17
        copperLossKw: 82
        withoutMva: 12
      lines:
        - { km: 3.2, ohmPerKm: 0.19, capacityKw: 14000, replacementCost: 2600000, lifeYears: 30 }
        - { km: 1.1, ohmPerKm: 0.38, capacityKw: 9000, replacementCost: 700000, lifeYears: 30, withoutKw: 900 }
      om:
        substationsCost: 21000000
        installedKva: 420000
        linesCost: 64000000
        mediumVoltagePercent: 60
        linesKm: 3100
  tiendas:
    bus: 5
    capacityKw: 600
    powerFactor: 0.9
    distribution:
      kind: dispersed
      meanPrice: 2.35
      zone: { demandKw: 310000, yearlyCost: 540000000, monthlyLossKwh: 9800000, lossPercent: 6.4 }

transmission:
  sourceBus: 6
  loadFactor: 0.6
  maximum: { case: sierra.m }
  minimum: { case: sierra.m, scale: 0.55 }
  generation: least-cost
  qLimits: true
  situations:
    - { name: one unit out, sourceKw: 12300 }
    - { name: steel mill stopped, loadsKw: { acero: 0 } }
  regions: { 1: Oriente, 2: Central }
  elements:
    - { from: 1, to: 2, km: 80, name: Puerto-Llano }
    - { from: 1, to: 2, circuit: 2, km: 80, name: Puerto-Llano }
    - { from: 1, to: 3, km: 170, name: Puerto-Valle }
    - { from: 2, to: 3, km: 95, name: Llano-Valle }
    - { from: 2, to: 4, name: Llano transformer }
    - { from: 3, to: 5, name: Valle transformer }
    - { from: 4, to: 6, km: 40, name: Llano-Sierra }
    - { from: 6, to: 7, km: 55, name: Sierra-Parque }
    - { from: 5, to: 7, km: 25, name: Valle-Parque }
    - { from: 5, to: 8, km: 30, name: Valle-Ribera }
  costs:
    ct: 14000000
    cmcGen: 145
    cmcTrans:
      - { kv: 230, cost: 38 }
      - { kv: 115, cost: 55 }
      - { kv: 115, region: Central, cost: 61 }
    lines:
      - { kv: 230, cost: 14000 }
      - { kv: 115, cost: 27000 }
    transformers: 420000
  periods:
    punta: { scenario: maximum, hours: 66, price: 1.9 }
    intermedio: { scenario: maximum, hours: 418, price: 1.45 }
    base: { scenario: minimum, hours: 236, price: 0.85 }
  accounts:
    staff: 6900000000
    contracted: 1400000000
    materials: 800000000
    taxes: 250000000
    majorMaintenance: 3200000000
    carriedKwh: 235000000000
