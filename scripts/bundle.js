// Bundles the command line, once for each kind of thread, with the bytecode that a short run leaves.
// Loading hundreds of modules and compiling them takes several times as long as a small proof.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const at = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const THREADS = ['main', 'worker'];

/** yargs needs these two functions only for `--help`, and setting up their Unicode tables is slow. */
const lazily = {
  name: 'lazily',
  setup(bundler) {
    bundler.onResolve({ filter: /^(cliui|string-width)$/ }, ({ path, importer, namespace }) =>
      namespace !== 'lazy' && /[\\/]yargs[\\/]/.test(importer)
        ? { path, namespace: 'lazy', pluginData: importer }
        : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'lazy' }, ({ path, pluginData }) => ({
      contents: `export default (...list) => require('${path}').default(...list);`,
      resolveDir: dirname(pluginData),
    }));
  },
};

rmSync(at('dist/bundle'), { recursive: true, force: true });
mkdirSync(at('dist/bundle'));
await build({
  entryPoints: { 'main.code': at('dist/cli/main.js'), 'worker.code': at('dist/node/worker.js') },
  outdir: at('dist/bundle'),
  bundle: true,
  platform: 'node',
  format: 'cjs',
  conditions: ['import'],
  external: ['logic-solver', 'elkjs', 'd3-scale'],
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': 'ownUrl' },
  plugins: [lazily],
  minifyWhitespace: true,
  lineLimit: 200,
  logLevel: 'warning',
});
writeFileSync(at('dist/bundle/package.json'), '{ "type": "commonjs" }\n');

// A worker runs its whole command inside the first listener for the message.
const KEEP_BYTECODE = `
const { parentPort } = require('node:worker_threads');
(parentPort ?? process).on(parentPort ? 'message' : 'exit', () => {
  require('node:fs').writeFileSync(cache, script.createCachedData());
});`;
const loader = readFileSync(at('scripts/loader.cjs'), 'utf8');
for (const name of THREADS) writeFileSync(at(`dist/bundle/${name}.js`), loader + KEEP_BYTECODE);
const pair = ['circuits/arbiter.bench', 'circuits/arbiter.opt.bench'].map(at);
// The first flag sends the job to a worker.
for (const flags of [['--all'], []]) {
  const words = [at('bin/seqsat.js'), 'equiv', ...pair, ...flags];
  execFileSync(process.execPath, words, { stdio: ['ignore', 'ignore', 'inherit'] });
}
for (const name of THREADS) copyFileSync(at('scripts/loader.cjs'), at(`dist/bundle/${name}.js`));
