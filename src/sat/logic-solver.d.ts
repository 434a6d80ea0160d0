/** The part of logic-solver's Emscripten build of MiniSat that we use. Variables are numbered from 1. */
declare module 'logic-solver/minisat.js' {
  export interface NativeMiniSat {
    readonly HEAP8: Int8Array;
    readonly HEAP32: Int32Array;
    print: (text: string) => void;
    printErr: (text: string) => void;
    _malloc(bytes: number): number;
    _free(address: number): void;
    _createTheSolver(): void;
    _ensureVar(variable: number): void;
    /** Takes the address of DIMACS literals that end with 0. */
    _addClause(address: number): number;
    _solve(): number;
    /** Assumes that the variable is true. A negative argument corrupts the heap. */
    _solveAssuming(variable: number): number;
    /** The address of one byte per variable, which is 0 for true. */
    _getSolution(): number;
  }

  /** Each call makes an independent instance with a heap of its own. */
  export default function instantiate(): NativeMiniSat;
}
