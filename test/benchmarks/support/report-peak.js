// Loaded ahead of a command, it ends that one's standard error with its peak of memory, in MB.
const { peakMb } = require('./measure');

process.on('exit', () => console.error(peakMb()));
