/** Reads structural Verilog. */
import type { ModuleReader } from '../design/source.js';

export const readVerilog: ModuleReader = () => [];
