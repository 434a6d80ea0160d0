/** Divides BLIF files into models. A construct that could change the function is modelled or refused. */
import { InputError } from '../../core/errors.js';
import { BlifModel } from './model.js';
import type { ModuleReader, SourceText } from '../design/source.js';
import { stemOf } from '../file-name.js';
import { excerpt, forEachLine, withoutComment } from '../text.js';

/** Timing and annotations. */
const WITHOUT_FUNCTION = new Set(
  `.area .delay .wire_load_slope .wire .input_arrival .default_input_arrival .output_required
   .default_output_required .input_drive .default_input_drive .output_load .default_output_load
   .max_input_load .default_max_input_load .and_gate_delay .cycle .clock_event .latch_order
   .attr`.split(/\s+/),
);

/** These say something only about a model that is open. */
const ONLY_IN_MODEL = new Set(['.clock', '.param', '.cname']);

/** The first model is the top. The models of the files that `.search` names come after those of `source`. */
export const readBlif: ModuleReader = (source, open) => {
  const models: BlifModel[] = [];
  const missing: string[] = [];
  const sources = new Map([[source.file, source]]);
  for (const current of sources.values()) {
    const search = (name: string, line: number): void => {
      const found = open(name, current.file);
      if (found === undefined)
        missing.push(`there is no file ${excerpt(name)}, which line ${line} of ${current.file} searches`);
      else if (!sources.has(found.file)) sources.set(found.file, found);
    };
    new BlifFile(current, models, search).read();
  }

  const modules = models.map(({ module }) => module);
  const [top] = modules;
  top.isTop = true;
  if (top.instances.length > 0) {
    for (const note of missing) top.notes.push(note);
  } else if (modules.at(1)?.file === source.file) {
    top.notes.push(
      `only the first model, '${top.name}', is read; it uses nothing from line ${modules[1].line} on`,
    );
  }
  models.forEach((model, index) => {
    attempt(model, index === 0, () => {
      model.finish(index === 0);
    });
  });
  return modules;
};

/** An error in any model but the top matters only if that model is used. */
function attempt(model: BlifModel, isTop: boolean, action: () => void): void {
  if (model.module.refusal !== undefined) return;
  try {
    action();
  } catch (error) {
    if (isTop || !(error instanceof InputError)) throw error;
    model.module.refusal = error;
  }
}

/** Visits the words of each line, with continuations joined, and the number of the line it starts on. */
function forEachStatement(text: string, visit: (words: string[], line: number) => void): void {
  let pending = '';
  let start = 0;
  const flush = (): void => {
    const statement = pending.trim();
    pending = '';
    if (statement !== '') visit(statement.split(/\s+/), start);
  };
  forEachLine(text, (content, line) => {
    if (pending === '') start = line;
    const code = withoutComment(content);
    if (code.endsWith('\\')) {
      pending += `${code.slice(0, -1)} `;
    } else {
      pending += code;
      flush();
    }
  });
  flush();
}

class BlifFile {
  /** The last one begun in this file. */
  private model: BlifModel | undefined;
  /** A model is `unnamed` if it begins without `.model`. */
  private stage: 'outside' | 'named' | 'unnamed' = 'outside';

  constructor(
    private readonly source: SourceText,
    private readonly models: BlifModel[],
    private readonly search: (name: string, line: number) => void,
  ) {}

  read(): void {
    forEachStatement(this.source.text, (words, line) => {
      if (words[0].startsWith('.')) {
        this.directive(words[0].toLowerCase(), words.slice(1), line);
      } else {
        this.inModel(line, (model) => {
          model.row(words, line);
        });
      }
    });
    this.noteMissingEnd();
    if (this.models.length === 0) this.begin(undefined, 1);
  }

  private directive(keyword: string, words: string[], line: number): void {
    if (this.model !== undefined) {
      this.inModel(line, (model) => {
        model.closeTable();
      });
    }
    if (WITHOUT_FUNCTION.has(keyword) || (this.stage === 'outside' && ONLY_IN_MODEL.has(keyword))) return;
    if (keyword === '.search') {
      for (const name of words) this.search(name.replace(/^"(.*)"$/, '$1'), line);
    } else if (keyword === '.model') {
      if (this.stage === 'unnamed')
        this.refuse('.model comes inside a model', 'Put .model first, and close each model with .end.', line);
      this.noteMissingEnd();
      this.begin(words.at(0), line);
      this.stage = 'named';
    } else if (keyword === '.end') {
      this.stage = 'outside';
      this.model ??= this.begin(undefined, line);
    } else if (this.model !== undefined && this.stage === 'outside') {
      this.refuse(`${excerpt(keyword)} comes after .end`, 'Move it into the model, or delete it.', line);
    } else {
      this.inModel(line, (model) => {
        model.directive(keyword, words, line);
      });
    }
  }

  private begin(name: string | undefined, line: number): BlifModel {
    const { file } = this.source;
    this.model = new BlifModel(name ?? stemOf(file), file, line);
    this.models.push(this.model);
    return this.model;
  }

  private inModel(line: number, action: (model: BlifModel) => void): void {
    if (this.model === undefined) this.stage = 'unnamed';
    const model = this.model ?? this.begin(undefined, line);
    attempt(model, model === this.models[0], () => {
      action(model);
    });
  }

  private refuse(reason: string, advice: string, line: number): void {
    this.inModel(line, () => {
      throw new InputError(reason, advice, { file: this.source.file, line });
    });
  }

  private noteMissingEnd(): void {
    if (this.stage !== 'outside')
      this.model?.module.notes.push('there is no .end; check that the file is complete');
  }
}
