# What the parties have told each other. Times are on the contract's clock, and `to` is not included.
# Any notice may also have an `id`, a `note`, and the date on which it was `notified`.

# Sells banked energy at the month's end. Without `kwh` and `periods`, all that may be sold.
- {kind: sale, month: 2025-01, kwh: 20000, periods: [punta]}

# The suministrador asks for emergency energy. Without `kw`, all the sobrante.
# - {kind: requested, from: 2025-01-07T19:00, to: 2025-01-07T23:00, kw: 500}

# The grid cannot deliver to these loads, or without `loads` to any. With `sell`, what they would have taken is sold.
# - {kind: undeliverable, from: 2025-01-09T17:00, to: 2025-01-09T21:00, loads: [factory], sell: true}

# The grid cannot receive the source's power. What the loads get in its place is settled by `pay` or `return`.
# - {kind: unreceivable, from: 2025-01-13T22:00, to: 2025-01-14T09:00, settle: pay}

# The frequency is outside 59.5 to 60.5 Hz. With `sell`, what the source gives above its last power is sold.
# - {kind: frequency, from: 2025-01-16T17:00, to: 2025-01-16T19:00, settle: return, sell: true}

# Hours that do not count toward the 25 % minimum, for these loads or, without `loads`, for all.
# - {kind: maintenance, from: 2025-01-20T08:00, to: 2025-01-21T08:00}
# - {kind: force-majeure, from: 2025-01-23T00:00, to: 2025-01-24T00:00, loads: [factory]}

# Normal operation is late: a monthly charge from this month until it starts.
# - {kind: late-start, month: 2024-12, annualKwh: 20000000, rate: 0.049}

# CENACE's four amounts for a month, from convenio.marketChargeFrom on.
# - {kind: market-charge, month: 2026-11, transmission: 91200.10, distribution: 0, operation: 5310, ancillary: 3125.75}

# Another meter speaks for the point from this instant on.
# - {kind: meter-replaced, meter: MY-FACTORY, by: MY-FACTORY-3, at: 2025-02-10T12:00, meterFactor: 1}

# A meter's tests: announced, asked for, due after a failure, and done.
# - {kind: meter-test-announced, meter: MY-PLANT, at: 2025-02-03, testOn: 2025-02-20}
# - {kind: meter-test-requested, meter: MY-PLANT, at: 2025-02-04}
# - {kind: meter-failure, meter: MY-PLANT, at: 2025-02-19T09:00}
# - {kind: meter-test, meter: MY-PLANT, at: 2025-02-20T10:00, result: accurate}

# A meter is found inaccurate. The backup meter's readings replace its own, or else agreed ones.
# - {kind: meter-inaccurate, meter: MY-PLANT, at: 2025-06-16T10:00, useBackup: false, correctionFactor: 1.02}
