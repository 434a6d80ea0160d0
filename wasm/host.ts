// What the kernel imports.

/** Throws, in JavaScript. */
export declare function outOfMemory(): void;
