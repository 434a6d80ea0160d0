/** Reads structural Verilog. */
import { Module } from '../design/module.js';
import type { ModuleReader } from '../design/source.js';
import { excerpt } from '../text.js';
import { blackBox, ModuleParser } from './module-parser.js';
import { Token } from './scanner.js';
import { Tokens } from './tokens.js';

export const readVerilog: ModuleReader = (source, open) => {
  const tokens = new Tokens(source, open);
  const foldedGates = new Map<Module, ReadonlySet<string>>();
  const modules: Module[] = [];
  for (tokens.next(); !tokens.has(Token.End);) {
    if (tokens.accept(';')) continue;
    tokens.foldCase();
    const keyword = tokens.word;
    if (!['module', 'macromodule', 'primitive'].includes(keyword)) throw tokens.unexpected("'module'");
    const module = begin(tokens);
    modules.push(module);
    if (keyword === 'primitive') {
      module.refusal = tokens.behavioural(`the user-defined primitive ${excerpt(module.name)}`, module.line);
      tokens.skipPast('endprimitive');
    } else {
      const parser = new ModuleParser(module, tokens);
      parser.parse();
      foldedGates.set(module, parser.foldedGates);
    }
    tokens.foldsCase = false;
    if (keyword !== 'primitive') tokens.next();
    if (tokens.accept(':')) tokens.name();
  }
  const names = new Set(modules.map(({ name }) => name));
  for (const [module, words] of foldedGates) {
    const word = [...words].find((each) => names.has(each));
    if (word !== undefined)
      module.refusal ??= module.error(
        `${excerpt(word)} could be the gate primitive or the module of that name`,
        'Write keywords in lower case.',
        module.line,
      );
  }
  return modules;
};

/** Reads the keyword and the name. */
function begin(tokens: Tokens): Module {
  const { file, line } = tokens;
  const isSet = (name: string): boolean => /^(?!(?:\d*'s?[bodh])?0+$)./i.test(tokens.attribute(name) ?? '');
  const [isTop, isBlackBox] = [isSet('top'), isSet('blackbox')];
  tokens.next();
  const module = new Module(tokens.name(), file, line);
  module.isTop = isTop;
  if (isBlackBox) module.refusal = blackBox(module);
  return module;
}
