// Loaded before a command that is measured.
if (require('node:worker_threads').isMainThread)
  process.on('exit', () => require('node:fs').writeSync(3, String(1024 * process.resourceUsage().maxRSS)));
