// Drives ht162x_chip with the intervals that the plusargs give, and prints what it finds.
// With +edges=FILE it plays that file instead: edges.awk describes it.
// PER_NS is the number of the bench's time units in a nanosecond. The test supplies the timescale.
// verilator lint_off ZERODLY

module chip_bench;

  parameter [63:0] CHIP = "ht1621";
  parameter real VDD = 5;
  parameter integer ADDR_BITS = 6, SEGS = 32, COMS = 4, PER_NS = 1, OSC_FITTED = 1;

  reg cs_n, wr_n, rd_n, host_drives, host_bit, osci;
  wire data, bz;
  tri1 irq_n;
  wire [3*COMS-1:0] com;
  assign data = host_drives ? host_bit : 1'bz;

  ht162x_chip #(
      .CHIP(CHIP),
      .VDD(VDD),
      .MAX_MESSAGES(1000),
      .OSC_FITTED(OSC_FITTED)
  ) lcd (
      .cs_n(cs_n),
      .wr_n(wr_n),
      .rd_n(rd_n),
      .data(data),
      .irq_n(irq_n),
      .osci(osci),
      .bz(bz),
      .com(com)
  );

  integer wr_low, wr_high, rd_low, rd_high, setup, hold, cs_high, cs_setup, cs_hold;
  integer fight, source, osci_half, i, j;
  reg [3:0] first, second;

  task pause(input integer ns);
    #(64'd1 * ns * PER_NS);
  endtask

  // Outside its setup and hold times, DATA is the opposite of the bit. Each task ends on a rise.
  task put(input [11:0] bits, input integer count);
    for (i = count - 1; i >= 0; i = i - 1) begin
      pause(hold);
      host_bit = !host_bit;
      pause(wr_high - hold);
      {wr_n, host_drives, host_bit} = {2'b01, !bits[i]};
      pause(wr_low - setup);
      host_bit = bits[i];
      pause(setup);
      wr_n = 1'b1;
    end
  endtask

  task get(output [3:0] nibble);
    for (j = 0; j < 4; j = j + 1) begin
      pause(rd_high);
      {rd_n, host_drives, host_bit} = {1'b0, fight >= 0, fight[0]};
      pause(1);
      nibble[j] = data;
      pause(rd_low - 1);
      rd_n = 1'b1;
    end
  endtask

  task next_frame;
    begin
      pause(cs_hold);
      cs_n = 1'b1;
      pause(cs_high);
      cs_n = 1'b0;
    end
  endtask

  task command(input [7:0] code);
    begin
      put({3'b100, code, 1'b0}, 12);
      next_frame;
    end
  endtask

  localparam integer LAST = SEGS * COMS / 4 - 1;

  task use_ram;
    begin
      {cs_n, wr_n, rd_n, host_drives, host_bit} = 5'b10111;
      pause(wr_low);
      cs_n = 1'b0;
      pause(cs_setup);
      wr_n = 1'b1;
      put(12'b01, 2);
      put(LAST[11:0], ADDR_BITS);
      get(first);
      put(12'b1011, 4);
      next_frame;
      put(12'b110, 3);
      put(LAST[11:0], ADDR_BITS);
      get(second);
      next_frame;
      $display("read %h then %h, RAM %h, pixels %b%b, lit %b", first, second, lcd.ram[LAST],
               lcd.pixel(SEGS - 1, COMS - 1), lcd.pixel(SEGS - 1, COMS - 3), lcd.lit(SEGS - 1,
                                                                                     COMS - 1));
    end
  endtask

  real cleared, tone, frame, timer;
  real bz_rose, com_fell, irq_fell;
  wire com0_low = com[2:0] == 3'd0;

  always @(posedge bz) begin
    tone    = $realtime - bz_rose;
    bz_rose = $realtime;
  end
  always @(posedge com0_low) begin
    frame    = $realtime - com_fell;
    com_fell = $realtime;
  end
  always @(negedge irq_n) begin
    timer    = $realtime - irq_fell;
    irq_fell = $realtime;
  end

  // The bus stays busy while the periods are measured, because its clocks must not count as time.
  task use_clocks;
    begin
      command(source[7:0]);
      command(8'h01);  // SYS EN
      command(8'h29);  // BIAS 1/3, 4 commons
      command(8'h03);  // LCD ON
      command(8'h40);  // TONE 4K
      command(8'h09);  // TONE ON
      command(8'h06);  // TIMER EN
      command(8'h88);  // IRQ EN
      repeat (36) begin
        command(8'he3);  // NORMAL
        pause(900_000);
      end
      $display("tone %0.0f Hz, scan %0.0f Hz, timer %0.0f Hz, lit %b", hz(tone), hz(frame), hz(
               timer), lcd.lit(SEGS - 1, COMS - 1));
      command(8'h04);  // TIMER DIS
      command(8'h0d);  // CLR TIMER
      command(8'h0f);  // CLR WDT
      cleared = $realtime;
      command(8'h07);  // WDT EN
      pause(33_000_000);
      if (!irq_n) $display("watchdog %0.0f ms", (irq_fell - cleared) / PER_NS / 1e6);
    end
  endtask

  reg [8*64:1] edges_path;
  reg [4:0] levels;
  integer edges;

  task play_edges;
    begin
      edges = $fopen(edges_path, "r");
      while ($fscanf(
          edges, "%b", levels
      ) == 1) begin
        {cs_n, wr_n, rd_n, host_bit, host_drives} = levels;
        pause(10_000);
        lcd.u_frames.noted = 0;  // so that every note is printed, and can be counted
      end
      $display("%0d frame faults, %0d bad IDs, %0d of no such id", lcd.frame_faults, lcd.faults(
               "bad-id"), lcd.faults("bad_id"));
      lcd.explain_blank;
    end
  endtask

  function real hz(input real period);
    hz = period > 0 ? 1e9 * PER_NS / period : 0;
  endfunction

  initial
    if ($value$plusargs("osci_half=%d", osci_half)) begin
      osci = 1'b0;
      forever #(osci_half * PER_NS) osci = !osci;
    end

  initial begin
    if (!($value$plusargs("wr_low=%d", wr_low) && $value$plusargs("wr_high=%d", wr_high))) $stop;
    if (!($value$plusargs("rd_low=%d", rd_low) && $value$plusargs("rd_high=%d", rd_high))) $stop;
    if (!($value$plusargs("data_setup=%d", setup) && $value$plusargs("data_hold=%d", hold))) $stop;
    if (!($value$plusargs("cs_setup=%d", cs_setup) && $value$plusargs("cs_hold=%d", cs_hold)))
      $stop;
    if (!$value$plusargs("cs_high=%d", cs_high)) $stop;
    if (!$value$plusargs("fight=%d", fight)) fight = -1;
`ifdef VERILATOR
    {cs_n, wr_n, rd_n} = 3'b111;
`endif
    pause(1000);
    if ($value$plusargs("edges=%s", edges_path)) play_edges;
    else use_ram;
    if ($value$plusargs("source=%h", source)) use_clocks;
    $display("%0d violations, %0d contentions", lcd.timing_violations, lcd.contentions);
    $finish;
  end

endmodule
