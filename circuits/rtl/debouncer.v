// Follows a button once four samples agree, and counts the presses. The reset is asynchronous and active low.
module debouncer (
  input            clock,
  input            reset_n,
  input            button,
  output reg       pressed,
  output reg [2:0] presses
);
  reg [3:0] samples;
  reg       high, low;

  always @(posedge clock or negedge reset_n)
    if (!reset_n) begin
      samples <= 0;
      {high, low} <= 0;
      pressed <= 0;
      presses <= 0;
    end else begin
      samples <= {samples[2:0], button};
      high <= &samples;
      low <= ~|samples;
      if (high) pressed <= 1;
      else if (low) pressed <= 0;
      if (high && !pressed) presses <= presses + 3'd1;
    end
endmodule
