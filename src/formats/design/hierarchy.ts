/** Finds the top module, and the module or cell behind each instance. */
import { InputError } from '../../core/errors.js';
import { nearestName } from '../../core/nearest.js';
import { grouped, shortList } from '../../core/words.js';
import { MAX_NETS } from '../../netlist/wiring.js';
import { excerpt } from '../text.js';
import { yosysCell } from '../yosys-cells.js';
import { MAX_DEPTH } from './limits.js';
import type { Catalog, Instance, Module } from './module.js';

/** What a module comes to when it is flattened. */
interface Extent {
  /** Wires and instances, without the ports. */
  readonly size: number;
  readonly depth: number;
}

export class Hierarchy {
  private readonly modules = new Map<string, Module>();
  private readonly resolved = new Map<string, Module>();
  private readonly extents = new Map<Module, Extent>();

  /** `own` are the modules of the circuit's file. They hide those of the same name in `included`. */
  constructor(
    private readonly own: readonly Module[],
    included: readonly Module[],
    private readonly libraries: readonly Catalog[],
  ) {
    for (const group of [included, own])
      for (const [name, module] of byName(group)) this.modules.set(name, module);
  }

  /** Throws `InputError` unless the module can be flattened, within the limits. */
  top(wanted: readonly string[], file: string): Module {
    const top = this.chooseTop(wanted, file);
    if (top.refusal !== undefined) throw top.refusal;
    this.extentOf(top, [top]);
    return top;
  }

  /** Precondition: the instance lies under the top. */
  moduleOf({ type }: Instance): Module {
    return this.resolved.get(type) as Module;
  }

  private chooseTop(wanted: readonly string[], file: string): Module {
    const named = wanted.flatMap((name) => this.modules.get(name) ?? []);
    if (named.length > 0) return named.find((module) => this.own.includes(module)) ?? named[0];
    const names = (modules: Iterable<Module>): string => shortList(Array.from(modules, ({ name }) => name));
    if (this.own.length === 0)
      throw new InputError('the file holds no module', 'Check the step that wrote it.', { file });
    const own = [...byName(this.own).values()];
    // Of two files that are compared, one may be flat and have a name of its own.
    if (own.length === 1 && own[0].isTop) return own[0];
    if (wanted.length > 0) {
      const advice = `Give --top with one of: ${names(own)}. It can be repeated, once for each file.`;
      throw new InputError(`there is no module ${wanted.map(excerpt).join(' or ')}`, advice, { file });
    }
    const used = new Set<string>();
    for (const { instances } of own) for (const { type } of instances) used.add(type);
    const roots = own.filter(({ name }) => !used.has(name));
    const top = own.find(({ isTop }) => isTop) ?? (roots.length > 1 ? undefined : (roots.at(0) ?? own[0]));
    if (top !== undefined) return top;
    throw new InputError(
      `any of these modules could be the top: ${names(roots)}`,
      'Choose one with --top NAME.',
      { file },
    );
  }

  /** `path` leads from the top to `module`. */
  private extentOf(module: Module, path: Module[]): Extent {
    const known = this.extents.get(module);
    if (known !== undefined) return known;
    let size = Math.max(0, module.size - module.ports.reduce((sum, { wires }) => sum + wires.length, 0));
    let depth = 0;
    for (const instance of module.instances) {
      const refusal = (reason: string, advice: string): InputError =>
        new InputError(reason, advice, { file: instance.file ?? module.file, line: instance.line });
      const child = this.resolved.get(instance.type) ?? this.resolve(instance, refusal);
      if (path.includes(child)) {
        const loop = [...path.slice(path.indexOf(child)), child].map(({ name }) => name);
        throw refusal(
          `module ${excerpt(child.name)} instantiates itself: ${shortList(loop, ' -> ')}`,
          'Remove the recursion.',
        );
      }
      const inner =
        path.length > MAX_DEPTH
          ? undefined
          : (this.extents.get(child) ?? this.extentOf(child, [...path, child]));
      if (inner === undefined || inner.depth >= MAX_DEPTH)
        throw refusal(`the hierarchy is more than ${MAX_DEPTH} levels deep`, 'Flatten a part of it first.');
      depth = Math.max(depth, inner.depth + 1);
      size += child.isCell ? inner.size : inner.size + 1;
      if (size > MAX_NETS)
        throw refusal(
          `flattened, module ${excerpt(module.name)} has more than ${grouped(MAX_NETS)} nets and instances`,
          'Analyze it block by block, with --top.',
        );
    }
    this.extents.set(module, { size, depth });
    return { size, depth };
  }

  /** A library cell stands in for a stub or a behavioural model of the same name. */
  private resolve({ type, name }: Instance, refusal: (reason: string, advice: string) => InputError): Module {
    const written = this.modules.get(type);
    const cell = (): Module | undefined =>
      this.libraries.find((cells) => cells.has(type))?.get(type)?.() ?? yosysCell(type);
    let module: Module | undefined;
    try {
      module = written !== undefined && written.refusal === undefined ? written : (cell() ?? written);
      if (module?.refusal !== undefined) throw module.refusal;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const [cause] = error.message.split('\n');
      throw refusal(
        `instance ${excerpt(name)} of ${excerpt(type)} cannot be modelled: ${cause}`,
        error.advice,
      );
    }
    if (module === undefined)
      throw refusal(
        `instance ${excerpt(name)} is of ${excerpt(type)}, which is no known module or cell`,
        this.adviceOn(type),
      );
    this.resolved.set(type, module);
    return module;
  }

  private adviceOn(type: string): string {
    if (type.startsWith('$'))
      return 'It is one of the word-level cells of Yosys. Run "techmap; opt_clean" before writing the netlist.';
    const nearest = nearestName(type, [
      ...this.modules.keys(),
      ...this.libraries.flatMap((cells) => [...cells.keys()]),
    ]);
    const hint =
      this.libraries.length === 0 || nearest === undefined ? '' : ` The nearest name is ${excerpt(nearest)}.`;
    return `Give its Liberty library with --lib FILE, or its source with --include FILE.${hint}`;
  }
}

/** A name that is defined twice is refused where it is used. */
function byName(modules: readonly Module[]): Map<string, Module> {
  const named = new Map<string, Module>();
  for (const module of modules) {
    const first = named.get(module.name);
    if (first === undefined) named.set(module.name, module);
    else if (first.file !== module.file || first.line !== module.line) {
      const reason = `module ${excerpt(module.name)} is defined twice (first at ${first.file ?? ''}:${first.line})`;
      first.refusal = module.error(reason, 'Remove or rename one of them.', module.line);
    }
  }
  return named;
}
