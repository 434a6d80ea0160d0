/** Every reader, with what the fuzzer starts from. */
import { gzipSync } from 'fflate';
import { parseCertificate } from '../../src/evidence/certificate-reader.js';
import { seal } from '../../src/facts/file-lines.js';
import { parseFacts, parseStoredFacts } from '../../src/facts/file-reader.js';
import { fingerprintOf } from '../../src/facts/fingerprint.js';
import { parseBridgeList } from '../../src/formats/bridge-list.js';
import { parseCircuit } from '../../src/formats/circuit.js';
import { parseDelays } from '../../src/formats/delays.js';
import type { ReadOptions } from '../../src/formats/design/options.js';
import { readDimacs } from '../../src/formats/dimacs.js';
import { parseFaultList } from '../../src/formats/fault-list.js';
import { readLiberty } from '../../src/formats/liberty/reader.js';
import { parsePortMap } from '../../src/formats/port-map.js';
import { parseReplaceWitness } from '../../src/formats/replace-witness.js';
import { parseSdc } from '../../src/formats/sdc.js';
import { decodeText } from '../../src/formats/text.js';
import { parseVectors } from '../../src/formats/vectors.js';
import { parseWitness, waveformsOfWitness } from '../../src/formats/witness.js';
import { PathGraph } from '../../src/paths/graph.js';
import { parsePathList } from '../../src/paths/list.js';
import { parseModelTraces } from '../../src/sim/model-trace.js';
import * as SEEDS from './fuzz-seeds.js';
import type { FuzzTarget } from './fuzz.js';
import { bytesOf } from './fuzz.js';

const FILE = 'input';
const netlist = parseCircuit(bytesOf(SEEDS.BENCH), 't.bench');
const graph = new PathGraph(netlist);
const OPTIONS: ReadOptions = {
  libraries: [readLiberty({ file: 't.lib', text: SEEDS.LIBERTY })],
  open: (file) => (file === 'inv.blif' ? { file, text: SEEDS.SEARCHED_BLIF } : undefined),
};

function circuit(name: string, file: string, seeds: readonly string[], words?: string): FuzzTarget {
  return { name, seeds, words: words?.split(/\s+/), read: (bytes) => parseCircuit(bytes, file, OPTIONS) };
}

function text(
  name: string,
  read: (text: string, file: string) => unknown,
  seeds: readonly string[],
  words?: string,
): FuzzTarget {
  return { name, seeds, words: words?.split(/\s+/), read: (bytes) => read(decodeText(bytes, FILE), FILE) };
}

function readAndUseLiberty(text: string, file: string): void {
  const library = readLiberty({ file, text });
  for (const make of library.values()) make();
  parseCircuit(bytesOf(SEEDS.MAPPED_BLIF), 't.blif', { libraries: [library] });
}

const packed = (content: string): string =>
  Buffer.from(gzipSync(bytesOf(content), { mtime: 0, filename: 't' })).toString('latin1');
const utf16 = (content: string): string => Buffer.from(`\ufeff${content}`, 'utf16le').toString('latin1');
const json = (counterexample: object, more = {}): string =>
  JSON.stringify({ formatVersion: 1, verdict: 'refuted', ...more, counterexample }, undefined, 1);

const CYCLES = [
  { a: 0, b: 1 },
  { a: 1, b: 1 },
];
const RUN = { cycle: 1, output: 'y', inputs: CYCLES };
const FINGERPRINT = fingerprintOf(netlist);

const FACTS = `circuit "t"\nfingerprint ${FINGERPRINT}\ninput 1 "a"\ninput 2 "b"\nflip-flop 3 "q"\nflip-flop 4 "r"
net 5 "g"\nnet 6 "y"\nnet 7 "d"\nnet 8 "e"\nalways\nimply -8 -8@1 -7\nafter 2\nequal 3 -4 7\nreachable\ndepth 1
start [0x]\nsynchronize [01] [11]\nclause -3\nclause 3 4@1 -5`;

const certificate = (kind: string, body: string): string =>
  `seqsat-certificate 1\nkind ${kind}\n${`circuit ${FINGERPRINT} "t"\n`.repeat(kind === 'prove' ? 1 : 2)}${body}
stage 1\nand 4 -3 1\nequal 2 -1 kept\nequal 3 false\nclause 4 -2 true\nend\n`;
const PORTS = 'input "a" "a"\ninput "b" "b"\noutput "y" "y"';
const SIGNALS = 'signal 1 impl "q"\nsignal 2 impl "r"\nand 3 1 -2';

export const FUZZ_TARGETS: readonly FuzzTarget[] = [
  circuit('bench', 't.bench', [SEEDS.BENCH, SEEDS.BENCH_WITH_TABLES], 'BUFF XNOR MUX DFFRSE LUT gnd 0xF 0x'),
  circuit(
    'blif',
    't.blif',
    SEEDS.BLIFS,
    `.model .end .exdc .blackbox .search .param .cname .clock .start_kiss .barbuf .names .gate .mlatch ah al as NIL
     _const0_ GATE $_DLATCH_P_ $_SR_PN_ $_ALDFF_PP_ $_TBUF_ $_FF_ $_MUX4_ $and top box`,
  ),
  circuit('aag', 't.aag', SEEDS.AAGS),
  circuit('aig', 't.aig', SEEDS.AIGS),
  circuit(
    'verilog',
    't.v',
    SEEDS.VERILOGS,
    `inout signed tri wand parameter localparam defparam generate specify function primitive case bufif1 buf top
     \`define \`ifdef \`endif \`include 1'bx 4'bz 'd3 0'b0 99999999999'b1 << == + +: && ~^ GATE FLOP`,
  ),
  text(
    'liberty',
    readAndUseLiberty,
    [SEEDS.LIBERTY],
    'latch enable data_in three_state bus inout internal test_cell H N T X R clocked_on_also input_map',
  ),
  circuit('gzip', 't.gz', [
    packed(SEEDS.BENCH),
    packed(SEEDS.AIGS[0]),
    packed('# a\n') + packed(SEEDS.BENCH),
  ]),
  circuit('unnamed', FILE, [SEEDS.BENCH, SEEDS.AIGS[0], utf16(SEEDS.AAGS[0]), utf16(SEEDS.SEARCHED_BLIF)]),
  text('sdc', parseSdc, [SEEDS.SDC], 'source puts expr get_nets -add -comment ${period} 1e9 0.000001 / ( )'),
  text('dimacs', readDimacs, ['c note\np cnf 3 3\n1 -2 0\n2 3\n-1 0\n-3 0\n'], '% c p cnf'),
  text('vectors', (content, file) => parseVectors(content, file, netlist), [
    '.version 1\n.inputs b a\n.test one\n.start q=1 r=x\n1 0\n0x\n.test "two, too"\n11 # note\n',
    'a,b\n0,1\n1,1\n',
  ]),
  text('waveforms', waveformsOfWitness, [json(RUN, { phases: { clocks: { a: [0, 1], b: [1, 0] } } })]),
  text('witness', parseWitness, [json({ ...RUN, values: { spec: 0, impl: 1 }, start: { spec: { q: 1 } } })]),
  text('trace', (content, file) => parseModelTraces(content, file, netlist), [
    json(RUN),
    'c note\n1\nb0\n00\n01\nx1\n.\n',
  ]),
  text('replace-witness', parseReplaceWitness, [
    json({ powerUp: { q: 1 }, warmUp: CYCLES, inputs: CYCLES, outputs: [{ y: 0 }, { y: 1 }] }, { delay: 2 }),
  ]),
  text('port-map', parsePortMap, ['spec,impl\na,"a ""1"""\nb,c # note\n', 'sep=;\nimpl;spec\na;b\n']),
  text('delays', (content, file) => parseDelays(content, file, netlist), [
    '.version 1\ntype,delay\nand,1.5\ndff 2e-1\ndefault 1\n',
  ]),
  text('paths', (content, file) => parsePathList(content, file, graph), [
    '.version 1\na d e @ff=r rising\nb g @2 y @output=y\nq -> d @any\n',
    'path,transition,length,verdict\na g y @output=y,falling,2,testable\n',
  ]),
  text('faults', parseFaultList, ['a /1\nb->g /0 /1\n', 'site,stuck_at,verdict\nd,/0,testable\n']),
  text('bridges', (content, file) => parseBridgeList(content, file, netlist, new Set()), [
    'net1,net2\na,g\n"q" y\ng a\n',
  ]),
  text('facts', parseStoredFacts, [seal(FACTS.split('\n'))]),
  // The checksum is made after the mutation, or it would stop nearly every case.
  text(
    'sealed-facts',
    (content, file) => {
      const lines = content.split('\n').map((line) => line.trim());
      return parseFacts(seal(lines.filter((line) => /^[^#]/.test(line))), file, netlist);
    },
    [FACTS],
  ),
  text('certificate', parseCertificate, [
    certificate('equiv', `init declared\n${PORTS}\n${SIGNALS}`),
    certificate('prove', `init zero\n${SIGNALS}`),
    certificate('replace', `delay 1\n${PORTS}\n${SIGNALS}\nstart -3 "q"`),
  ]),
];
