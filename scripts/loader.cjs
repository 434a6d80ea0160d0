// Stands in for NAME.code.js beside it. V8 takes the stored bytecode if it made it, and otherwise compiles anew.
const { existsSync, readFileSync } = require('node:fs');
const { pathToFileURL } = require('node:url');
const { Script } = require('node:vm');

const [filename, cache] = ['.code.js', '.bytecode'].map((ending) => __filename.replace(/\.js$/, ending));
const script = new Script(
  `(function (module, exports, require, ownUrl) {${readFileSync(filename, 'utf8')}\n})`,
  {
    filename,
    cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
  },
);
script.runInThisContext()(module, exports, require, pathToFileURL(__filename).href);
