// Writes and reads, by rules R2, R3, S1 to S14, P10, P11, M1 and M2.

`default_nettype none

module prove_bus (
    input wire clk,
    input wire powered,
    input wire rst,

    input wire       data_o,
    input wire       data_oe,
    input wire       ram_we,
    input wire [7:0] ram_addr,
    input wire [3:0] ram_wdata,

    input wire                     deselected,
    input wire                     writes,
    input wire                     reads,
    input wire                     hands_back,
    input wire [`ADDRESS_BITS-1:0] address,
    input wire [              3:0] nibble,
    input wire [              1:0] read_bit,
    input wire [`ADDRESS_BITS-1:0] watched_address,
    input wire [              1:0] watched_bit,

    output wire stores,
    output reg  in_ram   // what the watched bit must hold
);

  assign stores = writes && address < `SEGS * `COMS / 4;

  initial in_ram = 1'b0;
  always @(posedge clk)
    if (rst && !`BLOCK_RAM) in_ram <= 1'b0;
    else if (stores && address == watched_address) in_ram <= nibble[watched_bit];

  reg driving, read_watched, wanted_bit;
  reg was_deselected, was_driving, set_before_a_reset = 1'b0;

  always @(posedge clk) begin
    driving <= (driving || reads) && !deselected && !hands_back;
    if (reads) read_watched <= address == watched_address && read_bit == watched_bit;
    if (reads) wanted_bit <= in_ram;

    was_deselected     <= deselected;
    was_driving        <= powered && !rst && data_oe;
    set_before_a_reset <= in_ram && (rst || set_before_a_reset);
  end

  wire shows_watched = data_oe && read_watched;

  always @*
    if (powered) begin
      cs_releases_data : assert (!was_deselected || !data_oe && data_o);
      cs_releases_data_cover : cover (was_deselected && was_driving);

      data_is_driven_exactly_in_a_read : assert (data_oe == driving && (data_oe || data_o));
      data_is_driven_exactly_in_a_read_cover : cover (was_driving && !data_oe && !was_deselected);

      ram_we_marks_every_store :
      assert (rst || ram_we == stores && (!stores || ram_addr == address && ram_wdata == nibble));
      ram_we_marks_every_store_cover : cover (stores);

      a_read_returns_ram : assert (!shows_watched || data_o == wanted_bit);
      a_read_returns_ram_cover :
      cover (shows_watched && data_o && (set_before_a_reset || !`BLOCK_RAM));
    end

endmodule

`default_nettype wire
