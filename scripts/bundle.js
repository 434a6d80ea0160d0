// Bundles the command line, once for each kind of thread, with the bytecode that a short run leaves.
// Loading hundreds of modules and compiling them takes several times as long as a small proof.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const at = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const THREADS = ['main', 'worker'];

/** Stand-ins for packages that are slow to set up their tables, and seldom needed: for `--help`, and for gzip. */
const STAND_INS = {
  cliui: `export default (...list) => require('cliui').default(...list);`,
  'string-width': `export default (...list) => require('string-width').default(...list);`,
  fflate: `
    export const gzipSync = (...list) => require('fflate').gzipSync(...list);
    export function Gzip(...list) { return new (require('fflate').Gzip)(...list); }
    export function Gunzip(...list) { return new (require('fflate').Gunzip)(...list); }`,
};

const lazily = {
  name: 'lazily',
  setup(bundler) {
    bundler.onResolve({ filter: /^(cliui|string-width|fflate)$/ }, ({ path, importer, namespace }) =>
      namespace !== 'lazy' && (path === 'fflate' || /[\\/]yargs[\\/]/.test(importer))
        ? { path, namespace: 'lazy', pluginData: importer }
        : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'lazy' }, ({ path, pluginData }) => ({
      contents: STAND_INS[path],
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
const seqsat = (...words) =>
  execFileSync(process.execPath, [at('bin/seqsat.js'), ...words], { stdio: ['ignore', 'ignore', 'inherit'] });
// A file of each flat format, so that both readers are compiled.
const pair = ['circuits/arbiter.bench', 'dist/bundle/example.blif'].map(at);
seqsat('convert', at('circuits/arbiter.opt.bench'), pair[1]);
// The first flag sends the job to a worker.
for (const flags of [['--all'], []]) seqsat('equiv', ...pair, ...flags);
rmSync(pair[1]);
for (const name of THREADS) copyFileSync(at('scripts/loader.cjs'), at(`dist/bundle/${name}.js`));
