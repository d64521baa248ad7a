// An HT162x with its real pins, for simulation only. Compile it with the files of rtl/ht162x.
// docs/hardware/core.md describes it.
//
//   ht162x_chip #(.CHIP("ht1621")) lcd (.cs_n(cs_n), .wr_n(wr_n), .rd_n(rd_n), .data(data), .irq_n(irq_n));
//
// The core inside has no steady clock. It gets a burst of clocks when a pin changes, and one clock
// for each cycle of the oscillator. They take no simulated time, so the chip answers at once.
//
// The checks of frames are the second module here, so that a bench needs only this one file.

// Open pins and a bench with no timescale are both intended. Their warnings would point into the
// user's file, where a comment here cannot reach, so they are matched by their text. Verilator stops
// at any warning, so a narrower match would fail released benches that mix files with and without a
// timescale. The macro hides this syntax from formatters.
`ifdef VERILATOR
`ifndef HT162X_NO_WAIVERS
`define HT162X_WAIVERS \
    `verilator_config \
    lint_off -rule PINMISSING -file "*" -match "*'rd_n'*" \
    lint_off -rule PINMISSING -file "*" -match "*'irq_n'*" \
    lint_off -rule PINMISSING -file "*" -match "*'osci'*" \
    lint_off -rule PINMISSING -file "*" -match "*'osco'*" \
    lint_off -rule PINMISSING -file "*" -match "*'bz'*" \
    lint_off -rule PINMISSING -file "*" -match "*'bz_n'*" \
    lint_off -rule PINMISSING -file "*" -match "*'com'*" \
    lint_off -rule PINMISSING -file "*" -match "*'seg'*" \
    lint_off -rule TIMESCALEMOD -file "*" -match "*" \
    `verilog
`HT162X_WAIVERS
`undef HT162X_WAIVERS
`endif
`endif

// A finer precision would overflow the time of a bench that counts in seconds: see `unit`.
`timescale 1ns / 1ns
`default_nettype none

// The ports are declared below the sizes, because their widths come from them.
module ht162x_chip (
    // verilog_format: off
    cs_n, wr_n, rd_n, data, irq_n, osci, osco, bz, bz_n, com, seg
    // verilog_format: on
);
  // Inlined, the delays would take the bench's time unit in version 5.006.
  /* verilator no_inline_module */

  parameter [63:0] CHIP = "ht1621";
  parameter real VDD = 5.0;

  localparam IS_HT1621 = CHIP == "ht1621" || CHIP == "ht1621b";
  localparam integer COMS = IS_HT1621 || CHIP == "ht1620" ? 4 : CHIP == "ht1626" ? 16 : 8;
  localparam integer SEGS = CHIP == "ht1625" ? 64 : CHIP == "ht1623" || CHIP == "ht1626" ? 48 : 32;
  localparam integer NIBBLES = SEGS * COMS / 4;
  localparam integer CRYSTAL_HZ = 32_768, NOMINAL_HZ = IS_HT1621 ? 262_144 : 32_768;

  parameter integer RC_HZ = NOMINAL_HZ;
  parameter integer OSC_FITTED = 1;  // an idle OSCI stands for a source at the nominal rate
  parameter integer MAX_MESSAGES = 100;

  input wire cs_n, wr_n, rd_n;
  inout wire data;
  output wire irq_n;
  input wire osci;
  output wire osco, bz, bz_n;
  output wire [3*COMS-1:0] com;
  output wire [3*SEGS-1:0] seg;

  // ht162x_by_name refuses an unknown CHIP in the same way.
  generate
    if (VDD < 2.4 || VDD > 5.5) begin : g_bad_vdd
      VDD_must_be_from_2v4_to_5v5 stop ();
    end
    if (RC_HZ < 1 || RC_HZ > 100_000_000) begin : g_bad_rc
      RC_HZ_must_be_from_1_Hz_to_100_MHz stop ();
    end
  endgenerate

  // ---- What a bench may read ----

  integer timing_violations = 0, contentions = 0;
  wire [31:0] errors = timing_violations + contentions;
  wire [31:0] frame_faults;
  reg [3:0] ram[0:NIBBLES-1];
  wire [15:0] settings;

  localparam [1:0] CRYSTAL = 1, RC = 2, EXTERNAL = 3;
  wire [1:0] source = settings[3:2];
  wire running = settings[0] || source == EXTERNAL;

  function pixel(input integer s, input integer c);
    pixel = s >= 0 && s < SEGS && c >= 0 && c < COMS ? ram[(COMS*s+c)/4][c%4] : 1'bx;
  endfunction

  function lit(input integer s, input integer c);
    lit = pixel(s, c) && settings[1] && running && (COMS > 4 || c < 2 + {30'd0, settings[6:5]});
  endfunction

  function integer faults(input [8*16:1] id);
    faults = u_frames.faults(id);
  endfunction

  // ---- The core and its pads ----

  localparam integer CS = 3, WR = 2, RD = 1, DATA = 0;

  // X and Z count as the pull-ups' level.
  wire [3:0] pins = {cs_n !== 1'b0, wr_n !== 1'b0, rd_n !== 1'b0, data !== 1'b0};
  reg [3:0] seen = 4'b1111;
  reg clk_rises = 1'b0, clk_falls = 1'b0, rst = 1'b1, powered = 1'b0;
  wire clk = clk_rises ^ clk_falls;
  wire data_o, data_oe, irq_released, ram_we;
  wire [7:0] ram_addr;
  wire [3:0] ram_wdata;

  ht162x_by_name #(
      .CHIP(CHIP)
  ) u_chip (
      .clk(clk),
      .rst(rst),
      .cs_n(seen[CS]),
      .wr_n(seen[WR]),
      .rd_n(seen[RD]),
      .data_i(seen[DATA]),
      .osc_i(1'b0),
      .data_o(data_o),
      .data_oe(data_oe),
      .irq_n(irq_released),
      .bz(bz),
      .bz_n(bz_n),
      .bias(),
      .com(com),
      .seg(seg),
      .ram_we(ram_we),
      .ram_addr(ram_addr),
      .ram_wdata(ram_wdata),
      .settings(settings),
      .com_count(),
      .seg_count()
  );

  wire driving = !rst && data_oe;

  pullup (data);
`ifdef VERILATOR
  // With no X, a 1 wins every clash. Leaving it to the pull-up lets a host's 0 show.
  assign data = driving && !data_o ? 1'b0 : 1'bz;
`else
  assign data = driving ? data_o : 1'bz;
`endif
  assign irq_n = !rst && !irq_released ? 1'b0 : 1'bz;
  assign osco  = osci !== 1'b1;

  reg [8*256:1] path;
  integer address;

  // Simulators disagree on edges at time 0, so the first clock comes just after it.
  initial begin
    $sformat(path, "%m");
    for (address = 0; address < NIBBLES; address = address + 1) ram[address] = 4'd0;
    #1 powered = 1'b1;
  end

  // ---- The oscillator: each cycle toggles `phase` ----

  real unit = 1.0;  // simulated nanoseconds in one of the chip's
  real cycle_ends;
  reg own_phase = 1'b0, osci_phase = 1'b0, osci_driven = 1'b0;
  wire phase = own_phase ^ osci_phase;
  wire own_source = !rst && running && (source == RC || OSC_FITTED != 0 && !osci_driven);
  wire [31:0] own_hz = source == RC ? RC_HZ : source == CRYSTAL ? CRYSTAL_HZ : NOMINAL_HZ;

  // Aiming at an absolute time keeps the rounding of delays from adding up.
  // Newer Verilator cannot see that the delay is never 0.
  initial
    forever begin
      wait (own_source);
      cycle_ends = $realtime;
      while (own_source) begin
        cycle_ends = cycle_ends + unit * 1e9 / own_hz;
        // verilator lint_off ZERODLY
        #(cycle_ends - $realtime);
        // verilator lint_on ZERODLY
        if (own_source) own_phase = !own_phase;
      end
    end

  always @(posedge osci)
    if (!rst && osci === 1'b1) begin
      osci_driven <= 1'b1;
      if (running && source != RC) osci_phase <= !osci_phase;
    end

  // ---- The core's clock ----

  localparam [1:0] CORE_LATENCY = 3;

  reg [1:0] clocks_owed = 0;
  reg counted_phase = 1'b0, is_cycle = 1'b0;
  wire wants_clock = powered && !clk && (rst || clocks_owed != 0 || pins != seen || phase != counted_phase);

  // The core would derive its oscillator from `clk`, so it is told which clocks are cycles.
  // Newer Verilator goes wrong if two statements force one net.
  always @(posedge wants_clock) begin
    is_cycle = phase != counted_phase;
    force u_chip.u_core.u_prescaler.cycle = is_cycle;
    counted_phase <= phase;
    clk_rises     <= !clk_falls;
  end

  // This block ends each clock itself. $finish can kill it, and a free clock would then never stop.
  always @(posedge clk) begin
    rst <= 1'b0;
    if (!rst && ram_we) ram[ram_addr[$clog2(NIBBLES)-1:0]] <= ram_wdata;
    if (clocks_owed != 0) clocks_owed <= clocks_owed - 2'd1;
    else if (pins != seen) begin
      // The levels of time 0 may have been there for ever.
      if (!rst) check_edges(pins & ~seen, ~pins & seen);
      seen        <= pins;
      clocks_owed <= CORE_LATENCY;
    end
    clk_falls <= clk_rises;
  end

  // ---- The checks. docs/reference/diagnosis.md gives the limits (ns) and which edges count ----

  localparam AT_3V = VDD < 5.0 || CHIP == "ht1620";
  localparam integer WR_PULSE = AT_3V ? 3340 : 1670, WR_PERIOD = AT_3V ? 6666 : 3333;
  localparam integer RD_PULSE = AT_3V ? 6670 : 3340, RD_PERIOD = AT_3V ? 13333 : 6666;
  localparam integer DATA_SETUP = COMS == 4 ? 120 : 60, DATA_HOLD = COMS == 4 ? 120 : 500;
  localparam integer CS_SETUP = COMS == 4 ? 100 : 500, CS_HOLD = COMS == 4 ? 100 : 700;
  localparam integer CS_HIGH = COMS == 4 ? 250 : 500;
  localparam real LONG = 1e30, ROUNDING = 0.0005;

  real cs_fell = -LONG, cs_rose = -LONG, wr_fell = -LONG, wr_rose = -LONG;
  real rd_fell = -LONG, rd_rose = -LONG, data_changed = -LONG, longest_cs_high = LONG;
  reg frame_has_bits = 1'b0, rd_pulse = 1'b0, unit_known = 1'b0;

  wire answers_rd = u_chip.u_core.u_serial.in_write || u_chip.u_core.u_serial.in_read;
  wire takes_bits = u_chip.u_core.u_serial.in_id || u_chip.u_core.u_serial.in_command ||
      u_chip.u_core.u_serial.in_address || u_chip.u_core.u_serial.in_write;

  ht162x_chip_frames #(
      .CHIP(CHIP),
      .NIBBLES(NIBBLES),
      .MAX_MESSAGES(MAX_MESSAGES)
  ) u_frames (
      .path(path),
      .muted(errors >= MAX_MESSAGES),
      .total(frame_faults)
  );

  task report(input [8*80:1] message);
    begin
      if (timing_violations + contentions <= MAX_MESSAGES)
        $display("%0s at %0.0f ns: %0s", path, $realtime / unit, message);
      if (timing_violations + contentions == MAX_MESSAGES)
        $display("%0s: further faults are counted, but not printed", path);
    end
  endtask

  task measure(input [8*10:1] what, input real length, input integer limit);
    reg [8*80:1] message;
    if (length / unit + ROUNDING < limit) begin
      timing_violations = timing_violations + 1;
      $sformat(message, "timing violation: %0s was %0g ns, and needs %0d ns at %0d V", what,
               length / unit, limit, AT_3V ? 3 : 5);
      report(message);
    end
  endtask

  // Icarus runs a bench with no timescale in seconds, where each bit would take hours to simulate.
  task find_unit(input real now);
    begin
      unit_known = 1'b1;
      if (now == 1e9 * $floor(now / 1e9) && now - wr_fell >= 1e9) begin
        unit          = 1e9;
        u_frames.unit = unit;
        $display("%0s: the bench seems to have no timescale, so its unit is taken as 1 ns", path);
      end
    end
  endtask

  task check_bit(input real now);
    begin
      if (!unit_known) find_unit(now);
      if (!frame_has_bits) begin
        // Any one long enough pulse since the last frame has reset the interface.
        measure("CS high", longest_cs_high, CS_HIGH);
        measure("CS setup", now - cs_fell, CS_SETUP);
        longest_cs_high = 0.0;
      end
      measure("WR low", now - wr_fell, WR_PULSE);
      measure("WR period", now - wr_rose, WR_PERIOD);
      measure("DATA setup", now - data_changed, DATA_SETUP);
`ifndef VERILATOR
      if (data === 1'bx) begin
        timing_violations = timing_violations + 1;
        report("timing violation: DATA was X as WR rose, and is taken as 1");
      end
`endif
      frame_has_bits = 1'b1;
      wr_rose        = now;
    end
  endtask

  task check_edges(input [3:0] rose, input [3:0] fell);
    real now;
    begin
      now = $realtime;
      if (rose[CS]) begin
        measure("CS hold", now - (rd_rose > wr_rose ? rd_rose : wr_rose), CS_HOLD);
        cs_rose                    = now;
        wr_rose                    = -LONG;
        rd_rose                    = -LONG;
        rd_fell                    = -LONG;
        {frame_has_bits, rd_pulse} = 2'b00;
      end
      if (fell[CS]) begin
        if (now - cs_rose > longest_cs_high) longest_cs_high = now - cs_rose;
        cs_fell = now;
      end
      if (rose[RD] && rd_pulse) begin
        measure("RD low", now - rd_fell, RD_PULSE);
        rd_rose  = now;
        rd_pulse = 1'b0;
      end
      if (fell[RD] && !pins[CS] && answers_rd) begin
        measure("RD high", now - rd_rose, RD_PULSE);
        measure("RD period", now - rd_fell, RD_PERIOD);
        rd_fell  = now;
        rd_pulse = 1'b1;
      end
      if ((rose[DATA] || fell[DATA]) && !driving) begin
        measure("DATA hold", now - wr_rose, DATA_HOLD);
        data_changed = now;
      end
      if (fell[WR]) begin
        measure("WR high", now - wr_rose, WR_PULSE);
        wr_fell = now;
      end
      if (rose[WR] && !pins[CS] && takes_bits) check_bit(now);

      if (rose[CS]) u_frames.end_frame;
      if (fell[RD] && !pins[CS]) u_frames.give_bit;
      if (rose[WR] && !pins[CS]) u_frames.take_bit(pins[DATA]);
    end
  endtask

  wire clash = driving && data !== data_o;

  // A handover within one instant is not contention.
  initial
    forever begin
      wait (clash);
      #1;
      if (clash) begin
        contentions = contentions + 1;
        report("contention: the host drives DATA while the chip answers a read");
        wait (!clash);
      end
    end

  // ---- Why the glass is blank ----

  task explain_blank;
    integer s, c, set, showing;
    reg clock_missing;
    begin
      set     = 0;
      showing = 0;
      for (s = 0; s < SEGS; s = s + 1)
      for (c = 0; c < COMS; c = c + 1) begin
        if (pixel(s, c)) set = set + 1;
        if (lit(s, c)) showing = showing + 1;
      end
      clock_missing = source != RC && OSC_FITTED == 0 && !osci_driven;

      if (showing > 0 && !clock_missing)
        $display("%0s: the glass is not blank: %0d pixels are lit", path, showing);
      else begin
        $display("%0s: the glass is blank", path);
        u_frames.explain;
        if (!running) $display("  not-displayed: the system clock is off; send SYS EN");
        if (!settings[1]) $display("  not-displayed: the LCD is off; send LCD ON");
        if (clock_missing)
          $display("  not-displayed: the selected clock is missing; supply it on OSCI");
        if (set == 0 && u_frames.ram_written) $display("  every bit of the RAM is 0");
        if (set > 0 && showing == 0 && running && settings[1])
          $display("  the bits that are set lie on commons that BIAS has not put in use");
      end
      if (COMS == 4 && settings[1] && !u_frames.bias_sent)
        $display("  bias-not-set: send the BIAS that suits the glass, often 1/3 4 COM (0x29)");
    end
  endtask

endmodule

// Follows the fields of each frame (S3 to S14), and reports its faults under the ids of
// docs/reference/diagnosis.md. ht162x_chip calls its tasks. It is not for use alone.
// verilator lint_off DECLFILENAME
module ht162x_chip_frames #(
    parameter         [63:0] CHIP         = "ht1621",
    parameter integer        NIBBLES      = 32,
    parameter integer        MAX_MESSAGES = 100
) (
    input  wire    [8*256:1] path,
    input  wire              muted,
    output integer           total
);
  // verilator lint_on DECLFILENAME
  /* verilator no_inline_module */

  localparam integer ADDRESS_BITS = NIBBLES <= 64 ? 6 : $clog2(NIBBLES);
  localparam integer HEADER = 3 + ADDRESS_BITS, HIGHEST = (1 << ADDRESS_BITS) - 1;
  localparam [2:0] COMMAND = 3'b100, WRITE = 3'b101, READ = 3'b110;

  // ---- The tally ----

  localparam integer BAD_ID = 0, PARTIAL_COMMAND = 1, PARTIAL_NIBBLE = 2, UNKNOWN_COMMAND = 3;
  localparam integer TEST_MODE = 4, ADDRESS_RANGE = 5, WR_IN_READ = 6, KINDS = 7;

  function [8*16:1] id_of(input integer kind);
    case (kind)
      BAD_ID:          id_of = "bad-id";
      PARTIAL_COMMAND: id_of = "partial-command";
      PARTIAL_NIBBLE:  id_of = "partial-nibble";
      UNKNOWN_COMMAND: id_of = "unknown-command";
      TEST_MODE:       id_of = "test-mode";
      ADDRESS_RANGE:   id_of = "address-range";
      default:         id_of = "wr-in-read";
    endcase
  endfunction

  real unit = 1.0;
  reg [32*KINDS-1:0] counts = 0;
  reg [KINDS-1:0] noted = 0;
  reg [8*160:1] text;
  initial total = 0;

  // An unknown id gives -1, so that a misspelt one fails a test for 0.
  function integer faults(input [8*16:1] id);
    integer kind;
    begin
      faults = -1;
      for (kind = 0; kind < KINDS; kind = kind + 1)
      if (id_of(kind) == id) faults = counts[32*kind+:32];
    end
  endfunction

  // Reports `text`. What is harmless is only a note, which is not counted, and is printed once.
  task report(input integer kind, input harmless);
    if (harmless) begin
      if (!noted[kind] && !muted)
        $display("%0s at %0.0f ns: note: %0s: %0s", path, $realtime / unit, id_of(kind), text);
      noted[kind] = 1'b1;
    end else begin
      counts[32*kind+:32] = counts[32*kind+:32] + 1;
      total               = total + 1;
      if (total <= MAX_MESSAGES && !muted)
        $display("%0s at %0.0f ns: %0s: %0s", path, $realtime / unit, id_of(kind), text);
      if (total == MAX_MESSAGES && !muted)
        $display("%0s: further faults of frames are counted, but not printed", path);
    end
  endtask

  // ---- Commands: the table of docs/reference/behaviour.md ----

  function has_command(input [63:0] chip, input [7:0] code);
    reg ht1621;
    begin
      ht1621 = chip == "ht1621" || chip == "ht1621b";
      casez (code)
        8'b0000_0???, 8'b0000_1000: has_command = 1'b1;  // SYS, LCD, TIMER, WDT and TONE OFF
        8'b0000_1001:               has_command = ht1621;  // TONE ON
        8'b0000_11??:               has_command = ht1621 || code[0];  // CLR TIMER and CLR WDT
        8'b0001_01??:               has_command = ht1621;  // XTAL
        8'b0001_1???:               has_command = chip != "ht1620" && chip != "ht16220";  // RC, EXT
        8'b0010_????:               has_command = ht1621 || chip == "ht1620";  // BIAS
        8'b010?_????:               has_command = 1'b1;  // TONE 4K
        8'b011?_????:               has_command = ht1621 || !code[4];  // TONE 2K
        8'b100?_????:               has_command = 1'b1;  // IRQ
        8'b101?_????:               has_command = ht1621 || !code[3];  // F1 to F128
        8'b1110_0000, 8'b1110_0011: has_command = 1'b1;  // TEST and NORMAL
        default:                    has_command = 1'b0;
      endcase
    end
  endfunction

  reg bias_sent = 1'b0, ram_written = 1'b0, any_frame_ended = 1'b0;

  task check_command(input [7:0] code);
    if (!has_command(CHIP, code)) begin
      $sformat(text, "this chip has no command 0x%h, and ignores it", code);
      report(UNKNOWN_COMMAND, has_command("ht1621", code));  // which has every code of the family
    end else if (code == 8'hE0) begin
      text = "TEST puts a real chip in its factory test mode; leave it out";
      report(TEST_MODE, 1'b0);
    end else if (code[7:4] == 4'b0010) bias_sent = 1'b1;
  endtask

  // ---- Frames ----

  integer bits = 0, bits_out = 0, address = 0, last_written = 0, nibbles_written = 0;
  reg [8:0] recent = 0;  // the last bits, with the newest lowest
  reg [2:0] id = 0;  // 0 until it is complete

  task report_range(input integer at, input [8*7:1] access, input is_padding);
    begin
      $sformat(text, "address %0d was %0s, but the RAM ends at %0d", at, access, NIBBLES - 1);
      report(ADDRESS_RANGE, is_padding);
    end
  endtask

  // A nibble is judged once it is known whether another follows it.
  task check_last_write(input is_last);
    reg leads_to_wrap, is_padding;
    begin
      leads_to_wrap = nibbles_written == 1 && last_written == HIGHEST && !is_last;
      is_padding    = nibbles_written > 1 && last_written == NIBBLES && is_last && bits % 8 == 0;
      if (nibbles_written > 0 && last_written >= NIBBLES && !leads_to_wrap)
        report_range(last_written, "written", is_padding);
    end
  endtask

  task report_wr_in_read;
    begin
      text = "WR goes on after the address of a read (ID 110); write with ID 101, or read with RD";
      report(WR_IN_READ, 1'b0);
    end
  endtask

  task take_bit(input value);
    begin
      recent = {recent[7:0], value};
      bits   = bits + 1;
      if (bits == 3) begin
        id = recent[2:0];
        if (id != COMMAND && id != WRITE && id != READ) begin
          $sformat(text, "the chip ignores a frame with the ID %b; start with 100, 101 or 110", id);
          report(BAD_ID, 1'b0);
        end
      end else if (id == COMMAND) begin
        if ((bits - 3) % 9 == 0) check_command(recent[8:1]);
      end else if (bits == HEADER) address = {23'd0, recent} & HIGHEST;
      else if (id == WRITE && bits > HEADER && (bits - HEADER) % 4 == 0) begin
        check_last_write(1'b0);
        if (address < NIBBLES) ram_written = 1'b1;
        nibbles_written = nibbles_written + 1;
        last_written    = address;
        address         = (address + 1) & HIGHEST;
        bits_out        = 0;
      end else if (id == READ && bits == HEADER + 8) report_wr_in_read;  // too long for padding
    end
  endtask

  task give_bit;
    if ((id == WRITE || id == READ) && bits >= HEADER) begin
      bits_out = bits_out + 1;
      if (bits_out % 4 == 0) begin
        if (address >= NIBBLES) report_range(address, "read", 1'b0);
        if (id == READ) address = (address + 1) & HIGHEST;
      end
    end
  endtask

  task check_leftovers(input integer kind, input [8*10:1] field, input integer sent,
                       input integer length);
    if (sent % length != 0) begin
      $sformat(text, "a frame of %0d bits ended with %0d of the %0d bits of %0s, which are dropped",
               bits, sent % length, length, field);
      if (bits % 8 == 0 && nibbles_written > 1 && last_written < NIBBLES)
        $sformat(
            text,
            "%0s; if the 4 bits before are padding too, they wrote address %0d",
            text,
            last_written
        );
      report(kind, bits % 8 == 0);  // whole bytes end in SPI padding
    end
  endtask

  task end_frame;
    begin
      if (id == COMMAND) check_leftovers(PARTIAL_COMMAND, "a command", bits - 3, 9);
      else if ((id == WRITE || id == READ) && bits < HEADER)
        check_leftovers(PARTIAL_NIBBLE, "an address", bits - 3, ADDRESS_BITS);
      else if (id == WRITE) begin
        check_last_write(1'b1);
        check_leftovers(PARTIAL_NIBBLE, "a nibble", bits - HEADER, 4);
      end else if (id == READ && bits < HEADER + 8 && bits % 8 != 0) begin
        // After a read, one rise of WR may be its return to the idle level.
        if (bits > HEADER + (bits_out > 0 ? 1 : 0)) report_wr_in_read;
      end
      if (bits > 0) any_frame_ended = 1'b1;
      bits            = 0;
      bits_out        = 0;
      nibbles_written = 0;
      id              = 0;
    end
  endtask

  // What the frames have to say about a blank glass.
  task explain;
    integer kind;
    begin
      if (!any_frame_ended && bits == 0)
        $display("  no-frames: WR never rose while CS was low; check the wiring");
      else if (!any_frame_ended)
        $display("  CS has not risen in %0d bits, so they are all one frame", bits);
      for (kind = 0; kind < KINDS; kind = kind + 1)
      if (counts[32*kind+:32] != 0)
        $display("  %0s: the frames had %0d of these faults", id_of(kind), counts[32*kind+:32]);
      if (!ram_written) $display("  no nibble was written to the RAM");
    end
  endtask

endmodule

`default_nettype wire
