// Adds up the products of two small numbers, in a pipeline. The reset is synchronous.
module accumulator (
  input            clock,
  input            reset,
  input            valid,
  input      [1:0] a,
  input      [1:0] b,
  output reg [3:0] total,
  output           large_total
);
  reg [1:0] a_held, b_held;
  reg       valid_held;
  reg [3:0] product;

  always @(posedge clock)
    if (reset) begin
      {a_held, b_held, valid_held} <= 0;
      product <= 0;
      total <= 0;
    end else begin
      {a_held, b_held, valid_held} <= {a, b, valid};
      product <= valid_held ? a_held * b_held : 4'd0;
      total <= total + product;
    end

  assign large_total = total > 4'd11;
endmodule
