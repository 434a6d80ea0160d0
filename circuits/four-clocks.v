// Takes a bit at each edge of a fast clock, pairs the bits, hands each pair on through two
// latches, and counts the pairs 11 on a slow, gated clock. The clocks are in four-clocks.sdc.
module four_clocks (
  input fast, early, late, slow,
  input serial, enable,
  output [1:0] pair, count
);
  reg first = 0, second = 0;
  always @(posedge fast) first <= serial;
  always @(negedge fast) second <= serial;

  // early and late overlap, so a pair can flow through both latches in one phase.
  reg [1:0] caught = 0, passed = 0;
  always @* if (early) caught <= {first, second};
  always @* if (late) passed <= caught;

  // A clock gate: its latch keeps the enable steady while slow is high.
  reg enabled = 0;
  always @* if (!slow) enabled <= enable & passed[1] & passed[0];
  wire gated = slow & enabled;

  reg [1:0] total = 0;
  always @(posedge gated) total <= {total[1] ^ total[0], ~total[0]};

  assign pair = passed;
  assign count = total;
endmodule
