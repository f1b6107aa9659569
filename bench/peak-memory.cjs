// Preloaded into the measured process: reports its peak resident memory, in kilobytes, on file descriptor 3.
const { readFileSync, writeSync } = require('node:fs');

// On Linux, maxRSS starts at that of the parent.
const peak = () =>
  process.platform === 'linux'
    ? /VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]
    : String(process.resourceUsage().maxRSS);
process.on('exit', () => writeSync(3, peak()));
