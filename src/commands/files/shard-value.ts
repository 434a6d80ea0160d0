/** A value in a shard's JSON result. Asking for what it is not throws `InputError`, which names the file and the key. */
import { InputError } from '../../core/errors.js';
import { fieldsOf, isCount, isDigits } from '../../core/records.js';

export class ShardValue {
  constructor(
    private readonly json: unknown,
    private readonly file: string,
    private readonly keys: readonly (string | number)[] = [],
  ) {}

  fields(): Readonly<Record<string, unknown>> {
    return fieldsOf(this.json);
  }

  has(key: string): boolean {
    return this.fields()[key] !== undefined;
  }

  at(key: string | number): ShardValue {
    return new ShardValue(this.fields()[key], this.file, [...this.keys, key]);
  }

  items(): ShardValue[] {
    if (!Array.isArray(this.json)) throw this.damage();
    return this.json.map((_, index) => this.at(index));
  }

  text(): string {
    if (typeof this.json !== 'string') throw this.damage();
    return this.json;
  }

  oneOf<Word extends string>(words: readonly Word[]): Word {
    const word = words.find((each) => each === this.json);
    if (word === undefined) throw this.damage();
    return word;
  }

  /** A number from 0 up. */
  amount(): number {
    if (typeof this.json !== 'number' || this.json < 0) throw this.damage();
    return this.json;
  }

  /** A count, which may be written as a string. */
  big(): bigint {
    const { json } = this;
    if (!isDigits(json) && !isCount(json) && json !== 2 ** 53) throw this.damage();
    return BigInt(json);
  }

  damage(reason = `the shard is damaged at "${this.keys.join('.')}"`): InputError {
    return new InputError(reason, 'Run that shard again, with --shard I/N --json.', { file: this.file });
  }
}
