/** Small valid circuits and a library that, between them, use most of each format. */

export const BENCH = `# two flip-flops
INPUT(a)
INPUT(b)
OUTPUT(y)
q = DFF(d)
r = DFF(e)
d = AND(a, q)
e = OR(d, r)
g = NAND(a, b, b)
y = XOR(g, r)
`;

export const BENCH_WITH_TABLES = `INPUT(a)\nINPUT(b)\nOUTPUT(y)\nOUTPUT(a)
one = vdd\nn = NOT(a)\nt = LUT 0x96 (a, b, n)\ny = LUT 0x8 (t, one)\n`;

export const LIBERTY = String.raw`/* cells */
library (tiny) {
  time_unit : "1ns" ;
  capacitive_load_unit (1, pf);
  cell (AOI) {
    area : 3
    pg_pin (VDD) { pg_type : primary_power; }
    pin (A, B, C) { direction : input; }
    pin (Y) { direction : output; function : "!((A B) + C)"; timing () { values ("1, 2", \
      "3, 4"); } }
  }
  cell ("HALF") {
    pin (A, B) { direction : input; }
    pin (S) { direction : output; function : "A ^ B"; }
    pin (C) { direction : output; function : A & S' | 0; }
  }
  cell (FLOP) {
    ff (IQ, IQN) {
      next_state : "(D * !SE) + (SI * SE)"; clocked_on : "CK"; clear : "!RN"; preset : "S";
      clear_preset_var1 : L; clear_preset_var2 : L;
    }
    pin (D, SE, SI, CK, RN, S) { direction : input; }
    pin (Q) { direction : output; function : "IQ"; }
    pin (QN) { direction : output; function : "IQN"; }
  }
  cell (GATE) {
    statetable ("CK E", "M") { table : "L L/H : - : L/H, H - : - : N"; }
    pin (CK, E) { direction : input; }
    pin (M) { direction : internal; internal_node : "M"; }
    pin (G) { direction : output; state_function : "CK & M"; }
  }
}
`;

export const MAPPED_BLIF = `.model mapped
.inputs clk a b
.outputs y z
.gate AOI A=a B=b C=q Y=n
.cname u1
.subckt HALF A=n B=a S=s C=y
.mlatch FLOP D=s SE=a SI=b RN=a S=b CK=clk Q=q QN=m clk 1
.subckt $_SDFFE_PN0P_ C=clk D=m R=a E=b Q=z
.attr src "here"
.end
`;

export const SEARCHED_BLIF = '.model inv\n.inputs a\n.outputs y\n.names a y\n0 1\n.end\n';

export const SDC = `# two clocks
set period 10.0
create_clock -name a -period $period -waveform {0 4} [get_ports {phi1}]
create_clock -period [expr {$period * 2}] \\
  -waveform [list 5 9 12 15] "phi2"; set_input_delay 1 -clock a [all_inputs]
create_clock -name virtual -period 3
`;

export const BLIFS = [
  `.model latches\n.inputs clk d e\n.outputs q r\n.names d q n\n01 1\n10 1\n.latch n m al clk 0\n.latch m q ah clk 1
.names clk e g\n11 1\n.latch q p re g 2\n.latch d r fe p 0\n.end\n`,
  MAPPED_BLIF,
  `.model flat\n.inputs a \\\n b clk\n.outputs y q\n.input_arrival a 1 1\n.latch y q re clk 0\n.latch q r re clk
.names $undef\n.names a b r y # cover\n1-0 1\n-11 1\n.conn a c\n.exdc\n.inputs a b\n.outputs y\n.names a b y\n11 1\n.end\n`,
  `.search inv.blif\n.model top\n.inputs a\n.outputs y\n.clock c\n.subckt two i=a k=c o=y\n.end
.model two\n.inputs i k\n.outputs o\n.subckt inv a=i y=m\n.latch m o fe k 3\n.end
.model box\n.inputs a\n.outputs y\n.blackbox\n.end\n`,
];

export const VERILOGS = [
  `module top (input clk, e, d, output reg q, output y);
  reg m = 0, open; trireg t; wire g = clk & open;
  always @* if (!clk) m <= d ^ q;
  always @(clk or e) if (~clk) open = e;
  always_latch if (g) q <= m;
  nmos (t, m, clk); not (y, t);
endmodule
`,
  `\`timescale 1ns/1ps
// vectors and expressions
module top (input clk, input [3:0] a, input \\b.c , output [1:0] y, output reg q);
  (* keep *) wire [0:2] w;
  wire n = a[0] ? ~a[1] : &a[3:2];
  assign {w[0], w[1:2]} = {2'b01, \\b.c } ^ {3{n}};
  nand #1 g1 (y[0], w[0], n), g2 (y[1], w[1], q);
  initial q = 1'b0;
  always @(posedge clk) if (n) q <= w[2]; else q <= 1'h1;
endmodule
`,
  `module top (clk, rst, a, y, z);
  input clk, rst; input [1:0] a; output y, z;
  wire m, n; supply1 one;
  AOI u1 (.A(a[0]), .B(one), .C(1'b0), .Y(m));
  \\$_MUX_ u2 (.A(m), .B(a[1]), .S(y), .Y(n));
  HALF u3 (.A(m), .B(n), .S(z), .C());
  store u4 (clk, rst, n, y); /* by position */
endmodule
module store (c, r, d, q);
  input c, r, d; output q; reg q;
  always @(posedge c or negedge r) begin
    if (!r) q <= 0; else q <= d;
  end
endmodule
`,
];

export const AAGS = [
  'aag 5 2 1 1 2\n2\n4\n6 10 1\n11\n8 2 6\n10 9 5\ni0 a\nl0 q\no0 y\nc\nnote\n',
  'aag 4 1 2 0 1 1 1 1 1\n2\n4 8 4\n6 5\n8\n3\n2\n4\n7\n6\n8 2 7\nb0 bad\nc0 holds\nj0 live\nf0 fair\n',
];

export const AIGS = [
  'aig 5 2 1 1 2\n10 1\n11\n\x02\x04\x01\x04i0 a\nl0 q\no0 y\nc\nnote\n',
  'aig 4 1 2 0 1 1 1 1 1\n8 4\n5\n8\n3\n2\n4\n7\n6\n\x01\x05b0 bad\nj0 live\n',
];
