// Bundles the library for browsers: one module, with the source of its worker inside.
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const at = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const common = { bundle: true, platform: 'browser', target: 'es2022', logLevel: 'warning' };

const worker = await build({
  ...common,
  entryPoints: [at('dist/browser/worker.js')],
  minify: true,
  write: false,
});

const browserHost = {
  name: 'browser-host',
  setup(bundler) {
    bundler.onResolve({ filter: /\/node\/host\.js$/ }, () => ({ path: at('dist/browser/host.js') }));
  },
};

await build({
  ...common,
  entryPoints: [at('dist/index.js')],
  outfile: at('dist/index.browser.js'),
  format: 'esm',
  define: { WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text) },
  plugins: [browserHost],
});
