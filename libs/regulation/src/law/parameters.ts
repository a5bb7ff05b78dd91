/**
 * Every rate and term that the law fixes, with the clause that fixes it. Shares are decimal text, since they multiply
 * money. Days are calendar days unless the name says otherwise. The tariffs' hours and load factors are in `calendar/`.
 */
export const LAW = {
  // The bank
  /** Of the mean CTCP, for sobrante that is sold. */
  SOBRANTE_SALE_SHARE: { value: '0.85', clause: 'XV.3 i' },
  /** Of the bank year's energy. */
  MAX_CARRY_OVER_SHARE: { value: '0.05', clause: 'XV.3 i' },
  BANK_YEAR_MONTHS: { value: 12, clause: 'XV.3 i' },

  // Energy outside normal service
  /** Of the CTCP. */
  TEST_ENERGY_SHARE: { value: '0.7', clause: 'XV.2' },
  /** Times `precio_medio`. XIII.2 says it in words, where the scanned formula of XV.1 shows 1.9. */
  REQUESTED_EMERGENCY_FACTOR: { value: '1.5', clause: 'XIII.2, XV.1 i' },
  /** Of the CTCP. */
  UNREQUESTED_EMERGENCY_SHARE: { value: '0.9', clause: 'XV.1 ii' },
  /** Of what the expected energy would have paid. */
  LATE_START_SHARE: { value: '0.5', clause: 'CUARTA b' },

  // Capacity and transmission
  /** Of `demanda_reservada`. */
  CONEXOS_SHARE: { value: '0.4', clause: 'XV.5' },
  /** Of the capacity that is held. */
  MINIMUM_USE_SHARE: { value: '0.25', clause: 'Convenio OCTAVA' },
  /** In a calendar year. */
  MAINTENANCE_ALLOWANCE_HOURS: { value: 720, clause: 'Convenio OCTAVA' },
  DEMAND_WINDOW_MONTHS: { value: 6, clause: 'Convenio OCTAVA' },
  /** Of a load's capacity. */
  LOW_DEMAND_SHARE: { value: '0.5', clause: 'Convenio OCTAVA' },
  /** How far back it is charged. */
  UNDECLARED_CAPACITY_MONTHS: { value: 6, clause: 'XV.5' },
  /** The text says two hours and lists three. `peakHourCount` overrides it. */
  PEAK_HOURS: { value: 3, clause: 'Anexo F-H II.4' },
  INDEX_LAG_MONTHS: { value: 2, clause: 'Anexo TB' },

  // Normal supply, under CFE's tariffs
  LOW_VOLTAGE_METERING_SHARE: { value: '0.02', clause: 'XV.3 iii' },
  /** Where the row has no `fp_minimo`. */
  MINIMUM_POWER_FACTOR_PERCENT: { value: 90, clause: 'XV.3 iii' },
  POWER_FACTOR_SURCHARGE_SLOPE: { value: 60, clause: 'XV.3 iii' },
  POWER_FACTOR_SURCHARGE_MAX_PERCENT: { value: 120, clause: 'XV.3 iii' },
  POWER_FACTOR_BONUS_SLOPE: { value: -25, clause: 'XV.3 iii' },
  POWER_FACTOR_BONUS_MAX_PERCENT: { value: '-2.5', clause: 'XV.3 iii' },

  // The market charge
  MARKET_CHARGE_BEGAN: { value: '2026-10-19', clause: 'CNE agreement of 2026' },
  LAST_EXEMPT_DAY: { value: '2028-10-06', clause: 'CNE agreement of 2026' },
  MIGRATION_CALENDAR_PUBLISHED: { value: '2026-09-08', clause: "SENER's calendar of 2026" },
  MIGRATION_INTEREST_BY: { value: '2026-12-18', clause: "SENER's calendar of 2026" },
  MIGRATION_APPLICATION_BY: { value: '2027-01-15', clause: "SENER's calendar of 2026" },
  MIGRATION_RESOLVED_BY: { value: '2027-05-14', clause: "SENER's calendar of 2026" },
  MIGRATING_LOADS_LEAVE_FROM: { value: '2027-06-07', clause: "SENER's calendar of 2026" },
  MIGRATING_LOADS_LEAVE_BY: { value: '2027-07-02', clause: "SENER's calendar of 2026" },
  LEGACY_CONTRACTS_END_FROM: { value: '2028-09-04', clause: "SENER's calendar of 2026" },
  LEGACY_CONTRACTS_END_BY: { value: '2028-10-06', clause: "SENER's calendar of 2026" },

  // Billing and disputes
  /** After the month's end. */
  STATEMENT_BUSINESS_DAYS: { value: 10, clause: 'XVI' },
  /** After the statement's receipt. */
  INVOICE_BUSINESS_DAYS: { value: 5, clause: 'XVI' },
  /** After the invoice's receipt. */
  PAYMENT_BUSINESS_DAYS: { value: 10, clause: 'XVII' },
  INACCURATE_METER_PAYMENT_DAYS: { value: 30, clause: 'X.2' },
  DISPUTE_DAYS: { value: 30, clause: 'XVI' },
  RECONCILIATION_BUSINESS_DAYS: { value: 4, clause: 'XVI' },
  CORRECTED_INVOICE_BUSINESS_DAYS: { value: 10, clause: 'XVI' },
  CONVENIO_REVIEW_MONTHS: { value: 60, clause: 'Convenio SEXTA' },

  // Breach, late start and arbitration
  /** To cure it, or else to present a plan. */
  BREACH_CURE_DAYS: { value: 30, clause: 'CUARTA' },
  /** To accept that plan or object to it. */
  BREACH_PLAN_ANSWER_DAYS: { value: 10, clause: 'CUARTA' },
  /** To agree on the objections, before arbitration. */
  BREACH_OBJECTION_DAYS: { value: 15, clause: 'CUARTA' },
  START_EXTENSION_MONTHS: { value: 6, clause: 'CUARTA b' },
  /** Before the committed date. */
  START_EXTENSION_NOTICE_BUSINESS_DAYS: { value: 30, clause: 'CUARTA b' },
  /** After which a dispute that is still open goes to arbitration or to court. */
  DISPUTE_ESCALATION_DAYS: { value: 30, clause: 'XXIII' },

  // Notice periods
  SHARES_NOTICE_DAYS: { value: 10, clause: 'Anexo F-H II.4' },
  DROP_LOAD_NOTICE_DAYS: { value: 30, clause: 'OCTAVA' },
  TEST_PERIOD_NOTICE_DAYS: { value: 20, clause: 'XIV.2' },
  /** After it begins. */
  FORCE_MAJEURE_NOTICE_DAYS: { value: 3, clause: 'VIGÉSIMA' },
  TERMINATION_NOTICE_MONTHS: { value: 6, clause: 'CUARTA c' },
  /** Of the month before. */
  INCREASE_NOTICE_DAY_OF_MONTH: { value: 15, clause: 'XV.5' },
  METER_TEST_NOTICE_DAYS: { value: 15, clause: 'X.1 b' },
  METER_FAILURE_TEST_HOURS: { value: 48, clause: 'X.1 b' },
  METER_REQUESTED_TEST_DAYS: { value: 20, clause: 'X.1 b' },
} as const satisfies Record<string, { value: string | number; clause: string }>;
