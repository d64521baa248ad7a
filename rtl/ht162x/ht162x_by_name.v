// The table of the family, and the chip that CHIP names in it. The modules named after the chips
// are wrappers of this one. docs/hardware/core.md describes the ports.

`default_nettype none
// verilator lint_off TIMESCALEMOD

// The ports are declared below the table, because their widths come from it.
module ht162x_by_name (
    // verilog_format: off
    clk, rst, cs_n, wr_n, rd_n, data_i, osc_i, data_o, data_oe, irq_n, bz, bz_n, bias, com, seg,
    ram_we, ram_addr, ram_wdata, settings, com_count, seg_count
    // verilog_format: on
);

  parameter [63:0] CHIP = "ht1621";
  parameter integer CLK_HZ = 12_000_000;

  // ht162x_core explains these traits and the table's columns.
  localparam [4:0] HAS_256K = 1, HT1621_CODES = 2, TIMER_SELECTOR = 4, TONE_SELF_STARTS = 8;
  localparam [4:0] AS_HT1621 = HAS_256K | HT1621_CODES | TIMER_SELECTOR, UNKNOWN = 16;

  // scripts/chips.sh reads the name, SEGS and COMS of each row. A chip with no RC has an RC_HZ of 0.
  // verilog_format: off
  localparam [76:0] ROW =
      //                                 ADDR  FIXED SLOT
      //                   SEGS   COMS   BITS  BIAS  TICKS   RC_HZ       traits
      CHIP == "ht1620"  ? {8'd32, 8'd4,  8'd6, 8'd0, 8'd128, 32'd0,      TONE_SELF_STARTS} :
      CHIP == "ht1621"  ? {8'd32, 8'd4,  8'd6, 8'd0, 8'd128, 32'd262144, AS_HT1621} :
      CHIP == "ht1621b" ? {8'd32, 8'd4,  8'd6, 8'd0, 8'd128, 32'd262144, AS_HT1621 | TONE_SELF_STARTS} :
      CHIP == "ht1622"  ? {8'd32, 8'd8,  8'd6, 8'd4, 8'd64,  32'd32768,  TONE_SELF_STARTS} :
      CHIP == "ht16220" ? {8'd32, 8'd8,  8'd6, 8'd4, 8'd64,  32'd0,      TONE_SELF_STARTS} :
      CHIP == "ht1623"  ? {8'd48, 8'd8,  8'd7, 8'd4, 8'd64,  32'd32768,  TONE_SELF_STARTS} :
      CHIP == "ht1625"  ? {8'd64, 8'd8,  8'd7, 8'd4, 8'd64,  32'd32768,  TONE_SELF_STARTS} :
      CHIP == "ht1626"  ? {8'd48, 8'd16, 8'd8, 8'd5, 8'd32,  32'd32768,  TONE_SELF_STARTS} :
                          {8'd32, 8'd4,  8'd6, 8'd0, 8'd128, 32'd0,      UNKNOWN};
  // verilog_format: on

  localparam integer SEGS = {24'd0, ROW[69+:8]};
  localparam integer COMS = {24'd0, ROW[61+:8]};
  localparam integer ADDR_BITS = {24'd0, ROW[53+:8]};
  localparam integer FIXED_BIAS = {24'd0, ROW[45+:8]};
  localparam integer SLOT_TICKS = {24'd0, ROW[37+:8]};
  localparam integer NOMINAL_RC_HZ = ROW[5+:32];
  localparam [4:0] TRAITS = ROW[0+:5];

  parameter integer RC_HZ = NOMINAL_RC_HZ;
  // A design for any chip can ask for more pins than this one has. The spare ones are at level 0.
  parameter integer COM_PINS = COMS;
  parameter integer SEG_PINS = SEGS;
  parameter integer BLOCK_RAM = 0;

  input wire clk, rst, cs_n, wr_n, rd_n, data_i, osc_i;
  output wire data_o, data_oe, irq_n, bz, bz_n;
  output wire [2:0] bias;
  output wire [3*COM_PINS-1:0] com;
  output wire [3*SEG_PINS-1:0] seg;
  output wire ram_we;
  output wire [7:0] ram_addr;
  output wire [3:0] ram_wdata;
  output wire [15:0] settings;
  // Constants, as ports because synthesis cannot read a parameter from outside its module.
  output wire [7:0] com_count, seg_count;

  assign com_count = COMS[7:0];
  assign seg_count = SEGS[7:0];

  generate
    if (TRAITS == UNKNOWN) begin : g_bad_parameters
      CHIP_must_name_a_chip_of_the_family stop ();
    end
    if (COM_PINS > COMS) begin : g_spare_coms
      assign com[3*COM_PINS-1:3*COMS] = {3 * (COM_PINS - COMS) {1'b0}};
    end
    if (SEG_PINS > SEGS) begin : g_spare_segs
      assign seg[3*SEG_PINS-1:3*SEGS] = {3 * (SEG_PINS - SEGS) {1'b0}};
    end
  endgenerate

  ht162x_core #(
      .CLK_HZ(CLK_HZ),
      .RC_HZ(RC_HZ),
      .SEGS(SEGS),
      .COMS(COMS),
      .ADDR_BITS(ADDR_BITS),
      .FIXED_BIAS(FIXED_BIAS),
      .SLOT_TICKS(SLOT_TICKS),
      .HAS_RC(NOMINAL_RC_HZ != 0),
      .HAS_256K(|(TRAITS & HAS_256K)),
      .HT1621_CODES(|(TRAITS & HT1621_CODES)),
      .TIMER_SELECTOR(|(TRAITS & TIMER_SELECTOR)),
      .TONE_SELF_STARTS(|(TRAITS & TONE_SELF_STARTS)),
      .BLOCK_RAM(BLOCK_RAM != 0)
  ) u_core (
      .clk(clk),
      .rst(rst),
      .cs_n(cs_n),
      .wr_n(wr_n),
      .rd_n(rd_n),
      .data_i(data_i),
      .osc_i(osc_i),
      .data_o(data_o),
      .data_oe(data_oe),
      .irq_n(irq_n),
      .bz(bz),
      .bz_n(bz_n),
      .bias(bias),
      .com(com[3*COMS-1:0]),
      .seg(seg[3*SEGS-1:0]),
      .ram_we(ram_we),
      .ram_addr(ram_addr),
      .ram_wdata(ram_wdata),
      .settings(settings)
  );

endmodule

`default_nettype wire
