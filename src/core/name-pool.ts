/** Hands out names that differ from each other and from those reserved. */
export class NamePool {
  private readonly taken: Set<string>;
  private readonly lastSuffix = new Map<string, number>();

  constructor(reserved: Iterable<string> = []) {
    this.taken = new Set(reserved);
  }

  /** `wish` if that is free, and otherwise `wish` with a number. */
  take(wish: string): string {
    let name = wish;
    while (this.taken.has(name)) {
      const suffix = (this.lastSuffix.get(wish) ?? 0) + 1;
      this.lastSuffix.set(wish, suffix);
      name = `${wish}_${suffix}`;
    }
    this.taken.add(name);
    return name;
  }
}
