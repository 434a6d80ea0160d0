/** The machine's own files. */
import {
  appendFileSync,
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import paths from 'node:path';
import type { Disk, Draft, EntryKind } from '../commands/files/disk.js';

/** Written under a temporary name. A link and the permissions are kept. */
class FileDraft implements Draft {
  private descriptor: number | undefined;
  /** Absent for a pipe or a device, which a rename would replace. */
  private readonly names: { readonly temporary: string; readonly target: string } | undefined;

  constructor(path: string) {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (path === '' || path.endsWith('/') || existing?.isFile() === false) {
      this.descriptor = openSync(path, 'w');
      return;
    }
    const target = existing === undefined ? path : realpathSync(path);
    const temporary = paths.join(paths.dirname(target), `.seqsat-${crypto.randomUUID()}.tmp`);
    this.descriptor = openSync(temporary, 'wx', existing?.mode);
    this.names = { temporary, target };
  }

  write(data: string | Uint8Array): void {
    if (this.descriptor !== undefined) writeFileSync(this.descriptor, data);
  }

  finish(): void {
    this.close();
    if (this.names !== undefined) renameSync(this.names.temporary, this.names.target);
  }

  dispose(): void {
    this.close();
    if (this.names !== undefined) rmSync(this.names.temporary, { force: true });
  }

  private close(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function kindOf(path: string): EntryKind | undefined {
  if (!existsSync(path)) return undefined;
  const status = statSync(path);
  if (status.isFile()) return 'file';
  if (status.isDirectory()) return 'folder';
  return status.isFIFO() ? 'pipe' : 'device';
}

function canonical(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return paths.resolve(path);
  }
}

export const REAL_DISK: Disk = {
  paths,
  kindOf,
  canonical,
  sizeOf: (path) => statSync(path).size,
  read: (path) => readFileSync(path),
  append: appendFileSync,
  create: (path) => new FileDraft(path),
  makeFolder: (path) => void mkdirSync(path, { recursive: true }),
};
