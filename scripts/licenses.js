// The bundles hold code of the dependencies, whose licences ask that their notices go with it.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const at = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const { packages } = JSON.parse(readFileSync(at('package-lock.json'), 'utf8'));

const notices = Object.entries(packages)
  .filter(([folder, { dev }]) => folder !== '' && !dev)
  .map(([folder, { version, license }]) => {
    const files = readdirSync(at(folder)).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    const title = `== ${folder.split('node_modules/').at(-1)} ${version} (${license}), whose source is on npm`;
    return [title, ...files.map((file) => readFileSync(at(`${folder}/${file}`), 'utf8').trim())].join('\n\n');
  });
writeFileSync(at('dist/THIRD-PARTY-LICENSES.txt'), `${notices.join('\n\n\n')}\n`);
