// One chip, and everything that is proved of it. It powers up in any state, but for the initial values
// that BLOCK_RAM has, and gets one clock of reset. After that nothing at all is assumed of its inputs.
//
//   pins --+--> chip ------ ports ------------+--> prove_*
//          `--> *_tracker -- what is due -----'
//
// The trackers and the properties see only the chip's ports. The lemmas alone look inside it.

`default_nettype none

`define SLOT_TICKS (`COMS == 4 ? 128 : 512 / `COMS)

module proof (
    input wire       clk,
    input wire [5:0] free_pins,
    input wire       simulating
);

  reg powered = 1'b0;  // the first reset is over
  always @(posedge clk) powered <= 1'b1;

  // Whatever holds for one freely chosen bit of RAM holds for all. Rule R1 gives its pixel.
  localparam NIBBLES_PER_SEG = `COMS / 4;
  (* anyconst *) reg [`ADDRESS_BITS-1:0] watched_address;
  (* anyconst *) reg [1:0] watched_bit;
  wire [7:0] watched_seg = watched_address / NIBBLES_PER_SEG;
  wire [3:0] watched_com = 4 * (watched_address % NIBBLES_PER_SEG) + watched_bit;
  wire exists = watched_seg < `SEGS;

  wire [5:0] host_pins;
  random_host u_host (
      .clk(clk),
      .watched_address(watched_address),
      .pins(host_pins)
  );

  localparam CS = 0, WR = 1, RD = 2, DATA = 3, OSC = 4, RST = 5;
  wire [5:0] pins = simulating ? host_pins : free_pins;
  wire rst = pins[RST] || !powered;

  wire data_o, data_oe, irq_n, bz, bz_n, ram_we;
  wire [2:0] bias;
  wire [3*`COMS-1:0] com;
  wire [3*`SEGS-1:0] seg;
  wire [7:0] ram_addr;
  wire [3:0] ram_wdata;
  wire [15:0] settings;

`ifdef RC_HZ
  localparam CLK_HZ = `CLK_HZ, RC_HZ = `RC_HZ;
`else
  localparam CLK_HZ = 12_000_000, RC_HZ = `SOURCE_HZ;  // what the chip's defaults must be
`endif

  `CHIP #(
`ifdef RC_HZ
      .CLK_HZ(CLK_HZ),
      .RC_HZ(RC_HZ),
`endif
      .BLOCK_RAM(`BLOCK_RAM)
  ) chip (
      .clk(clk),
      .rst(rst),
      .cs_n(pins[CS]),
      .wr_n(pins[WR]),
      .rd_n(pins[RD]),
      .data_i(pins[DATA]),
      .osc_i(pins[OSC]),
      .data_o(data_o),
      .data_oe(data_oe),
      .irq_n(irq_n),
      .bz(bz),
      .bz_n(bz_n),
      .bias(bias),
      .com(com),
      .seg(seg),
      .ram_we(ram_we),
      .ram_addr(ram_addr),
      .ram_wdata(ram_wdata),
      .settings(settings)
  );

  // Rules P1 and P2: the coming edge acts on the last sample but one.
  reg [OSC:CS] newest, acting, previous;
  always @(posedge clk) {previous, acting, newest} <= rst ? ~15'd0 : {acting, newest, pins[OSC:CS]};

  // Rules K3, K4 and L5. prove_commands holds `settings` to the commands that were sent.
  wire running = settings[0] || settings[3:2] == 3;
  wire driven = settings[1] && running;
  wire [4:0] commons = `FIXED_BIAS ? `COMS : 2 + settings[6:5];

  reg [2:0] seg_level, com_level;
  integer pin;
  always @* begin
    {seg_level, com_level} = 0;
    for (pin = 0; pin < `SEGS; pin = pin + 1) if (pin == watched_seg) seg_level = seg[3*pin+:3];
    for (pin = 0; pin < `COMS; pin = pin + 1) if (pin == watched_com) com_level = com[3*pin+:3];
  end

  wire deselected, commands, writes, reads, hands_back;
  wire [3:0] frame_bits, nibble;
  wire [2:0] frame_id;
  wire [7:0] recent;
  wire [`ADDRESS_BITS-1:0] frame_address;
  wire [1:0] next_read_bit;
  frame_tracker u_frame (
      .clk(clk),
      .rst(rst),
      .cs_n(acting[CS]),
      .wr_n({previous[WR], acting[WR]}),
      .rd_n({previous[RD], acting[RD]}),
      .data(acting[DATA]),
      .bits(frame_bits),
      .id(frame_id),
      .recent(recent),
      .address(frame_address),
      .read_bit(next_read_bit),
      .nibble(nibble),
      .deselected(deselected),
      .commands(commands),
      .writes(writes),
      .reads(reads),
      .hands_back(hands_back)
  );

  wire tick;
  wire [31:0] rc_remainder;
  wire [2:0] fast_cycles;
  wire [6:0] t;
  tick_tracker #(
      .CLK_HZ(CLK_HZ),
      .RC_HZ(RC_HZ)
  ) u_tick (
      .clk(clk),
      .rst(rst),
      .osc({previous[OSC], acting[OSC]}),
      .source(settings[3:2]),
      .running(running),
      .rc_remainder(rc_remainder),
      .fast_cycles(fast_cycles),
      .tick(tick),
      .t(t)
  );

  wire slot_ends, shown_tick;
  wire [3:0] scanned_com, shown_com;
  wire [6:0] shown_phase;
  scan_tracker u_scan (
      .clk(clk),
      .driven(driven),
      .commons(commons),
      .tick(tick),
      .t(t),
      .slot_ends(slot_ends),
      .scanned_com(scanned_com),
      .shown_com(shown_com),
      .shown_tick(shown_tick),
      .shown_phase(shown_phase)
  );

  wire stores, in_ram, pauses, in_copy, in_row;
  wire [`ADDRESS_BITS-1:0] last_address;
  wire [2:0] age, bits_copied;
  copy_tracker u_copy (
      .clk(clk),
      .stores(stores),
      .address(frame_address),
      .slot_ends(slot_ends),
      .watched_address(watched_address),
      .watched_bit(watched_bit),
      .in_ram(in_ram),
      .last_address(last_address),
      .age(age),
      .bits_copied(bits_copied),
      .pauses(pauses),
      .in_copy(in_copy),
      .in_row(in_row)
  );
  wire settled = age >= 6 || last_address != watched_address;

  prove_bus u_bus (
      .clk(clk),
      .powered(powered),
      .rst(rst),
      .data_o(data_o),
      .data_oe(data_oe),
      .ram_we(ram_we),
      .ram_addr(ram_addr),
      .ram_wdata(ram_wdata),
      .deselected(deselected),
      .writes(writes),
      .reads(reads),
      .hands_back(hands_back),
      .address(frame_address),
      .nibble(nibble),
      .read_bit(next_read_bit),
      .watched_address(watched_address),
      .watched_bit(watched_bit),
      .stores(stores),
      .in_ram(in_ram)
  );

  wire clr_timer, clr_wdt;
  prove_commands u_commands (
      .clk(clk),
      .powered(powered),
      .rst(rst),
      .settings(settings),
      .commands(commands),
      .code(recent),
      .clr_timer(clr_timer),
      .clr_wdt(clr_wdt)
  );

  wire [9:0] timer_chain;
  prove_timer u_timer (
      .clk(clk),
      .powered(powered),
      .rst(rst),
      .irq_n(irq_n),
      .settings(settings),
      .tick(tick),
      .t(t),
      .clr_timer(clr_timer),
      .clr_wdt(clr_wdt),
      .time_base(timer_chain[7:0]),
      .periods(timer_chain[9:8])
  );

  prove_tone u_tone (
      .clk(clk),
      .powered(powered),
      .bz(bz),
      .bz_n(bz_n),
      .settings(settings),
      .running(running),
      .t(t)
  );

  prove_lcd u_lcd (
      .powered(powered),
      .bias(bias),
      .com_level(com_level),
      .seg_level(seg_level),
      .settings(settings),
      .driven(driven),
      .shown_com(shown_com),
      .shown_phase(shown_phase),
      .watched_com(watched_com),
      .exists(exists),
      .in_ram(in_ram),
      .in_row(`BLOCK_RAM ? in_row : in_ram),
      .settled(settled)
  );

  prove_no_dc u_no_dc (
      .clk(clk),
      .powered(powered),
      .com_level(com_level),
      .seg_level(seg_level),
      .settings(settings),
      .shown_tick(shown_tick),
      .shown_phase(shown_phase),
      .exists(exists),
      .ram_rests(!rst && !stores && (!`BLOCK_RAM || bits_copied == 4))
  );

  `include "lemmas.vh"
  `include "ram_lemmas.vh"

endmodule

`default_nettype wire
