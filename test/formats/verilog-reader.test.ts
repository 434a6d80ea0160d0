import { describe, expect, it } from 'vitest';
import type { Bit } from '../../src/core/types.js';
import { X } from '../../src/core/types.js';
import { parseCircuit } from '../../src/formats/circuit.js';
import { encodeText } from '../../src/formats/text.js';
import { readVerilog } from '../../src/formats/verilog/reader.js';
import { Kind } from '../../src/netlist/netlist.js';
import { allVectors, step } from '../support/oracle.js';
import { read, refusal, truthTables } from './helpers.js';

const inModule = (body: string, ports = 'input a, b, output y') => `module m(${ports});\n${body}\nendmodule`;
const tables = (text: string) => truthTables(read('v', text)).join(' ');
const refused = (text: string) => refusal(() => read('v', text));
const modulesOf = (text: string) => readVerilog({ file: 't.v', text }, () => undefined);

describe('Verilog logic', () => {
  it.each([
    ['nand #(1:2:3, 4) g (y, a, b);', '1110'],
    ['and (strong0, weak1) #1.5 (n, a, b), g2 (y, n, 1);', '0001'],
    ['not (p, q, a); and (y, p, q, b);', '0010'],
    ["xor (y, a, b, 1'b1);", '1001'],
    ["assign y = 4'h2 >> {b, a};", '0100'],
    ['wire \\n[0] = a, \\wire = ~b; assign #2 y = \\n[0] & \\wire ;', '0100'],
    ['supply1 one; supply0 zero; assign y = a ? one : b ? zero : one;', '1101'],
    ['wire [0:3] v; assign {v[0:1], v[2 +: 2]} = {a, {3{b}}}; assign y = v[0] & ~v[3];', '0100'],
    ["localparam W = 2, K = 2'b10; wire [W-1:-1] v = {K, a}; assign y = v[W - 1] & v[-1];", '0101'],
    ['wire [1:0] v = ~a; assign y = v[1];', '1111'],
    ['wire [1:0] v = $signed(a); assign y = v[1];', '0101'],
    ["assign y = ~a == 2'b10;", '0101'],
    ['wire unused = 1\'bx; assign y = a & (* src = "*)" *) b; // c\n/* d */', '0001'],
    ['specify (a *> y) = (1, 2); endspecify buf (y, a);', '0101'],
    ['always @(*) if (a) y = b; else y = 1;', '1011'],
    ['always @(a or b) begin y <= 0; if (a) y <= b; end', '0001'],
    ['wire constructor = a, __proto__ = b; NOR (y, constructor, __proto__);', '1000'],
  ])('reads %s', (body, table) => {
    expect(tables(inModule(body))).toBe(table);
  });

  it('makes one gate of an inverted operator, and no gate of a copy', () => {
    const { kinds, names, outputs } = read('v', inModule('assign n = ~(a & b & a), y = n;'));
    expect([...kinds]).toEqual([Kind.Input, Kind.Input, Kind.Nand]);
    expect([names[2], outputs[0].name]).toEqual(['n', 'y']);
  });

  it('connects by name and by position, and takes keywords in capitals', () => {
    const inner =
      'module AND(p, q, r); input [0:1] p; input q; output r; assign r = p[0] & ~p[1] | q; endmodule\n';
    expect(tables(inner + inModule('AND u({a, b}, 0, y);'))).toBe('0100');
    expect(tables(inner + inModule('AND u(.r(y), .q(a & b), .p({b, a}));'))).toBe('0011');
    const capitals = 'MODULE m(a, b, y); INPUT a, b; OUTPUT y; AND g(y, a, b); ENDMODULE';
    expect(tables(capitals)).toBe('0001');
    expect(modulesOf(inner + capitals)[1].refusal?.reason).toMatch(
      /could be the gate primitive or the module/,
    );
  });

  it('takes a port that is input and output, and an output listed twice', () => {
    expect(tables('module m(a, y, y); input a; output y, a; not (y, a); endmodule')).toBe('10 01');
  });

  it('resolves macros, conditions and included files', () => {
    const head = '`timescale 1 ns / 1ps\n`celldefine\n`include "d.vh"\n';
    const body = "`ifndef W\n`bad\n`elsif OP\nassign y = a `OP b & `W'b1;\n`else\nbad\n`endif";
    const open = () => ({ file: 'd.vh', text: '`define W 1 // one\n`define OP \\\n ^' });
    expect(truthTables(parseCircuit(encodeText(head + inModule(body)), 't.v', { open }))).toEqual(['0110']);
  });

  it('reads long chains without recursion', () => {
    const long = (part: string) => tables(inModule(`assign y = ${part.repeat(12_000)} a;`));
    expect(long('a & b | b ^ ')).toBe('0111');
    expect(long('b ? b : ')).toBe('0111');
  });
});

describe('Verilog registers', () => {
  const PORTS = 'input c, r, e, d, output reg q';
  type Rule = (r: Bit, e: Bit, d: Bit, q: Bit) => [shown: number, next: number];
  it.each<[string, Rule]>([
    ['always @(posedge c) if (r) q <= 0; else if (e) q <= #1 d;', (r, e, d, q) => [q, r ? 0 : e ? d : q]],
    ['always @(negedge c) begin q <= d; if (r) if (e) q <= ~q; end', (r, e, d, q) => [q, r & e ? 1 - q : d]],
    [
      'always @(negedge r or posedge c) begin if (!r) q <= 1; else q <= d; end',
      (r, _, d, q) => (r ? [q, d] : [1, 1]),
    ],
    [
      "always @(posedge c, posedge e, posedge r) if (r == 1'b1) q <= 0; else if (e) q <= 1; else q <= d;",
      (r, e, d, q) => (r ? [0, 0] : e ? [1, 1] : [q, d]),
    ],
    ['always @(posedge c, posedge r) if (r) ; else q <= d;', (r, _, d, q) => [q, r ? q : d]],
  ])('reads %s', (body, rule) => {
    const netlist = read('v', inModule(body, PORTS));
    for (const [r, e, d, q] of allVectors(4)) {
      const { outputs, next } = step(netlist, [q], [0, r, e, d]);
      expect([outputs[0], next[0]]).toEqual(rule(r, e, d, q));
    }
  });

  it('finds start values wherever they are written', () => {
    const body = `reg [1:0] p = 2'b1x; reg s; (* init = 1'h0 *) wire copy; assign copy = t;
      always @(posedge c) {p, s, q} <= {d, p, s}; initial begin s = 0; q = 1; end
      \\$_DFF_P_ f (.C(c), .D(d), .Q(t));`;
    const { flipFlops, names } = read('v', inModule(body, PORTS));
    expect(Object.fromEntries(flipFlops.map(({ net, init }) => [names[net], init]))).toEqual({
      'p[1]': 1,
      'p[0]': X,
      s: 0,
      q: 1,
      t: 0,
    });
  });

  it.each([
    ['always @* if (e) q <= d;', ['high']],
    ['always_latch if (!e) q = d;', ['high']],
    ['trireg s, t; pmos (s, d, c); nmos (t, s, c); buf (q, t);', ['low', 'high']],
  ])('makes latches of %s', (body, senses) => {
    expect(modulesOf(inModule(body, PORTS))[0].storage.map(({ sense }) => sense)).toEqual(senses);
  });
});

describe('Verilog refusals', () => {
  it.each([
    ['assign y = a + b;', /operator '\+'/],
    ["assign y = a ? b : 1'bz;", /tri-state/],
    ['bufif1 (y, a, b);', /'bufif1' makes a tri-state/],
    ['nmos (y, a, b);', /no trireg/],
    ["assign y = a ^ 1'bx;", /constant x .* output 'y' depends/],
    ['assign y = a; assign y = b;', /driven twice/],
    ['wire [1:0] v; assign y = v[2];', /no part of 'v'/],
    ['wire [1:0] v; assign y = v[a];', /not constant/],
    ['wire [1:0] v; and (y, v, a);', /terminal of a gate has 2 bits/],
    ['assign y = v; wire [1:0] v;', /used before/],
    ['always @(a) y = a & b;', /does not wait for, 'b'/],
    ['always @(posedge a) begin t = b; y <= t; end', /'t' after a blocking assignment/],
    ['always @* begin y = t; t = a; end', /both reads and assigns 't'/],
    ['always @(posedge a, posedge b) if (!b) y <= 0; else y <= 1;', /several edges/],
    ['always @* case (a) 0: y = b; endcase', /'case'/],
    ['sub #(2) u(a, y);', /giving parameters/],
    ['wire [1048576:0] v;', /more than 1,048,576 bits/],
    ['assign y = {1000000{{1000000{a}}}};', /more than 1,048,576 bits/],
    ["assign y = 99999999999'b0;", /more than 1,048,576 bits/],
    ["assign y = 2'b12;", /no whole number/],
    ['assign y = a /* b;', /never closed/],
    ['`ifdef A', /no `endif/],
    ['`include "none.v"', /not found/],
    ['`default_nettype none assign y = n;', /'n' is not declared/],
  ])('refuses %s', (body, reason) => {
    const message = refused(inModule(body));
    expect(message).toMatch(/^t\.v:2: /);
    expect(message).toMatch(reason);
  });

  it.each(['(', '{', '~', 'a ? ', 'a[', '{1'])('bounds the nesting of %s', (opening) => {
    expect(refused(inModule(`assign y = ${opening.repeat(50_000)}`))).toMatch(/nested more than 256/);
  });

  it('bounds macros that use themselves or double', () => {
    expect(refused('`define A `A\n`A')).toMatch(/nested more than 256/);
    const doubling = Array.from({ length: 60 }, (_, i) => `\`define M${i + 1} \`M${i} \`M${i}\n`).join('');
    expect(refused(`\`define M0 ${' '.repeat(500)}\n${doubling}\`M60`)).toMatch(/add more than/);
  });

  it('refuses a module only where it is used', () => {
    const others =
      'module box(input p, output q); endmodule module rtl(output q); function f; endfunction endmodule\n';
    const top = (body: string) => parseCircuit(encodeText(others + inModule(body)), 't.v', { tops: ['m'] });
    expect(truthTables(top('buf (y, a);'))).toEqual(['0101']);
    expect(refusal(() => top('box u(a, y);'))).toMatch(/'box' is a black box/);
    expect(refusal(() => top('rtl u(y);'))).toMatch(/'function' is beyond/);
  });

  it('names the cause in a refused top, and not the modules under it', () => {
    const inner = 'module n(input p, output q); buf (q, p); endmodule\n';
    expect(refused(inner + inModule('integer i; n u(a, y);'))).toMatch(/'integer' is beyond/);
    expect(refused(inModule('assign y = a;', 'input a, inout y'))).toMatch(/inout port 'y' is driven/);
  });
});
