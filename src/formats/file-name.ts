/** The parts of a file's name, under either kind of path separator. */

function split(file: string): [stem: string, extension: string] {
  const base = file.slice(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
  const dot = base.lastIndexOf('.');
  return dot < 0 ? [base, ''] : [base.slice(0, dot), base.slice(dot)];
}

export function withoutGzip(file: string): string {
  return file.replace(/\.gz$/i, '');
}

export function stemOf(file: string): string {
  return split(withoutGzip(file))[0];
}

/** In lower case, with its dot. Empty if there is none. */
export function extensionOf(file: string): string {
  return split(file)[1].toLowerCase();
}
