#!/usr/bin/env node
// Node exits with 1 after a crash, which scripts would read as "refuted".
function crash(error) {
  const unbuilt = error?.code === 'ERR_MODULE_NOT_FOUND';
  const advice = unbuilt ? 'seqsat is not built or not fully installed. Run "npm ci" in its folder.\n' : '';
  process.stderr.write(
    `seqsat: internal error: ${unbuilt ? error.message : (error?.stack ?? error)}\n${advice}`,
  );
  if (process.argv.includes('--json')) process.stdout.write(`${JSON.stringify({ error: String(error) })}\n`);
  process.exit(4);
}

process.on('uncaughtException', crash);
// One bundle for each thread loads in a fraction of the time that its modules take.
import('../dist/bundle/main.js').then(({ main }) => main(process.argv.slice(2))).catch(crash);
