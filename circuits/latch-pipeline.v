// Adds two 2-bit numbers in a pipeline of latches on two clocks that do not overlap, and
// keeps the parity of all carries. The clocks are in latch-pipeline.sdc.
module latch_pipeline (
  input phi1, phi2,
  input [1:0] a, b,
  output [2:0] sum,
  output parity
);
  // On phi1: which bits propagate a carry, and which generate one.
  reg [1:0] p = 0, g = 0;
  always @* if (phi1) p <= a ^ b;
  always @* if (phi1) g <= a & b;

  // On phi2: the sum.
  reg [2:0] s = 0;
  always @* if (phi2) s <= {g[1] | p[1] & g[0], p[1] ^ g[0], p[0]};

  // On phi1 again: the result, and a loop through both clocks.
  reg [2:0] result = 0;
  reg odd = 0, was_odd = 0;
  always @* if (phi1) result <= s;
  always @* if (phi1) odd <= was_odd ^ s[2];
  always @* if (phi2) was_odd <= odd;

  assign sum = result;
  assign parity = odd;
endmodule
