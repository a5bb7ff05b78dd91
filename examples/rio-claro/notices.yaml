# Invented, like the rest of this case. Times are on the contract's clock.

- kind: maintenance
  from: 2025-04-21T06:00
  to: 2025-04-24T18:00
  note: The yearly overhaul, in the dry season.

- kind: requested
  from: 2025-06-24T18:00
  to: 2025-06-24T23:00
  kw: 3000
  note: The suministrador asks for emergency energy in a heat wave.

- kind: sale
  month: 2025-09
  kwh: 3000000
  periods: [base]
  note: The bank holds more than the dry months will need.
