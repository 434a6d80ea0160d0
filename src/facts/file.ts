/** The facts file. */
export type { StoredFacts } from './file-reader.js';
export { parseFacts, parseStoredFacts } from './file-reader.js';
export { formatFacts } from './file-writer.js';
