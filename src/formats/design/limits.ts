/** The bounds on a design's source. Each is checked before the memory that it guards is spent. */

/** Bits in one vector, constant or expression. */
export const MAX_WIDTH = 1 << 20;
/** Levels of hierarchy, of included files, and of brackets, groups or statements inside each other. */
export const MAX_DEPTH = 256;
