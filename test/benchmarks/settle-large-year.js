// `settle-large` on a year of 2,000 loads, which is more than fits in memory at once.
const { measure } = require('./settle-large');

module.exports = { run: () => measure({ loads: 2000, months: 12, rounds: 1 }) };
