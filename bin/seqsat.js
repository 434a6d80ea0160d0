#!/usr/bin/env node
// Node exits with 1 after a crash, which scripts would read as "refuted".
function crash(error) {
  const unbuilt = error?.code === 'MODULE_NOT_FOUND';
  const advice = unbuilt ? 'seqsat is not built or not fully installed. Run "npm ci" in its folder.\n' : '';
  process.stderr.write(
    `seqsat: internal error: ${unbuilt ? error.message.split('\n')[0] : (error?.stack ?? error)}\n${advice}`,
  );
  if (process.argv.includes('--json')) process.stdout.write(`${JSON.stringify({ error: String(error) })}\n`);
  process.exit(4);
}

process.on('uncaughtException', crash);
// This folder is CommonJS, because starting Node's loader of ES modules would slow every run.
require('../dist/bundle/main.js').main(process.argv.slice(2)).catch(crash);
