#!/usr/bin/env bash
# Installs the last commit as a user would, from the packed tarball and from a git URL. Each time the command line and
# a strict TypeScript program must prove an example pair. Run it before a release; it needs the npm registry.
set -euo pipefail
root=$(realpath "$(dirname "$0")/..")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

git clone --quiet "$root" "$work/clone"
cd "$work/clone"
npm ci --no-audit --no-fund --loglevel=error >/dev/null
npm pack --pack-destination "$work" --loglevel=error >/dev/null
tarball=$(echo "$work"/seqsat-*.tgz)
if tar -tzf "$tarball" | grep -vE '^package/((bin|dist|circuits)/|(package.json|README.md|LICENSE)$)'; then
  echo 'FAILED: the package holds the files above' >&2
  exit 1
fi

for source in "$tarball" "git+file://$work/clone"; do
  cd "$(mktemp -d -p "$work")"
  echo '{ "private": true, "type": "module" }' >package.json
  npm install --no-audit --no-fund --loglevel=error "$source" typescript@6 @types/node@20 >/dev/null
  examples=node_modules/seqsat/circuits
  npx seqsat equiv $examples/fifo.bench $examples/fifo.opt.bench --report report.html
  cat >main.ts <<END
import { readFile } from 'node:fs/promises';
import { equiv } from 'seqsat';

const { json } = await equiv(await readFile('$examples/fifo.bench'), await readFile('$examples/fifo.opt.bench'));
const verdict: 'proved' | 'refuted' | 'undecided' = json.verdict;
if (verdict !== 'proved') throw new Error(verdict);
END
  npx tsc --strict --module nodenext --target es2022 --types node main.ts
  node main.js
  echo "installed from $source: both prove the pair"
done
