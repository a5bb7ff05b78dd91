// `settle-large` on a month of 10,000 loads.
const { measure } = require('./settle-large');

module.exports = { run: () => measure({ loads: 10_000, months: 1, rounds: 1 }) };
