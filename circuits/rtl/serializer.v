// Sends a word bit by bit, and then its parity. It has two inner modules, and a synchronous reset.
module serializer (
  input        clock,
  input        reset,
  input        load,
  input  [3:0] word,
  output       line,
  output       busy
);
  wire       load_held;
  wire [3:0] word_held;
  wire       start = load_held && !busy;
  reg  [4:0] bits;

  stage #(5) inputs (.clock(clock), .reset(reset), .d({load, word}), .q({load_held, word_held}));
  countdown timer (.clock(clock), .reset(reset), .start(start), .running(busy));

  always @(posedge clock)
    if (reset) bits <= 0;
    else bits <= start ? {^word_held, word_held} : bits >> 1;

  assign line = bits[0];
endmodule

module stage #(parameter WIDTH = 1) (
  input                  clock,
  input                  reset,
  input      [WIDTH-1:0] d,
  output reg [WIDTH-1:0] q
);
  always @(posedge clock) q <= reset ? 0 : d;
endmodule

module countdown (
  input  clock,
  input  reset,
  input  start,
  output running
);
  reg [2:0] left;

  always @(posedge clock)
    if (reset) left <= 0;
    else if (start) left <= 5;
    else if (running) left <= left - 3'd1;

  assign running = left != 0;
endmodule
