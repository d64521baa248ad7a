// Part of proof.v. These lemmas tie the chip's registers to the trackers, which makes every property
// provable by induction. They are proved along with the properties, and never merely assumed.
//
// Each block bears the name of an instance in the chip. When Yosys flattens the design, it joins the
// block's `hierconn` wires to the nets of the same names in that instance.

localparam HEADER_BITS = 3 + `ADDRESS_BITS;
wire in_command_frame = frame_bits >= 3 && frame_id == 3'b100;
wire in_write_frame = frame_bits >= 3 && frame_id == 3'b101;
wire in_read_frame = frame_bits >= 3 && frame_id == 3'b110;
wire past_header = frame_bits >= HEADER_BITS;

function integer gcd(input integer a, input integer b);
  begin
    while (a != 0 && b != 0)
    if (a > b) a = a % b;
    else b = b % a;
    gcd = a + b;
  end
endfunction

generate
  if (1) begin : \chip.u_chip.u_core.u_sync
    (* hierconn *) wire [4:0] first, level;

    always @*
      if (powered)
        samples_lemma :
        assert (first == {newest[CS], newest[DATA], newest[OSC], newest[RD], newest[WR]} &&
                level == {acting[CS], acting[DATA], acting[OSC], acting[RD], acting[WR]});
  end

  if (1) begin : \chip.u_chip.u_core.u_serial
    (* hierconn *) wire in_id, in_command, in_address, in_write, in_read, read_frame;
    (* hierconn *) wire [3:0] countdown;
    (* hierconn *) wire [7:0] shifter;
    (* hierconn *) wire [`ADDRESS_BITS-1:0] address;
    (* hierconn *) wire [1:0] read_bit;

    wire [3:0] field_end = in_id ? 3 : in_command ? 3 + 9 : HEADER_BITS + (in_write ? 4 : 0);
    wire [`ADDRESS_BITS-1:0] received = ~(~0 << frame_bits - 3);

    always @*
      if (powered) begin
        field_lemma :
        assert (in_id == (frame_bits < 3) && in_command == in_command_frame &&
                in_address == ((in_write_frame || in_read_frame) && !past_header) &&
                in_write == (in_write_frame && past_header) &&
                in_read == (in_read_frame && past_header) &&
                (!in_address || read_frame == in_read_frame));
        countdown_lemma :
        assert (!(in_id || in_command || in_address || in_write) ||
                frame_bits < field_end && countdown == field_end - frame_bits - 4'd2);
        shifter_lemma : assert (shifter == recent && read_bit == next_read_bit);
        address_lemma :
        assert (in_address ? ((address ^ recent) & received) == 0 :
                !(in_write || in_read) || address == frame_address);
      end
  end

  if (`SOURCE_HZ != 0) begin : \chip.u_chip.u_core.g_rc.u_rc
    localparam COMMON = gcd(CLK_HZ, RC_HZ);
    (* hierconn *) wire signed [$clog2(CLK_HZ/COMMON):0] phase;

    always @*
      if (powered)
        rc_lemma :
        assert (rc_remainder < CLK_HZ && $signed(rc_remainder) == phase * COMMON + CLK_HZ - RC_HZ);
  end else begin : g_crystal_only
    always @* if (powered) crystal_lemma : assert (settings[3:2] == 1);
  end

  if (`SOURCE_HZ == 262_144) begin : \chip.u_chip.u_core.u_prescaler.g_divide_by_8
    (* hierconn *) wire [2:0] cycles;
    always @* if (powered) divide_by_8_lemma : assert (cycles == fast_cycles);
  end

  if (1) begin : \chip.u_chip.u_core.u_timer
    (* hierconn *) wire [6:0] ticks;
    (* hierconn *) wire [7:0] time_base;
    (* hierconn *) wire [1:0] periods;
    always @* if (powered) counters_lemma : assert ({periods, time_base, ticks} == {timer_chain, t});
  end

  if (1) begin : \chip.u_chip.u_core.u_lcd
    (* hierconn *) wire [$clog2(`COMS)-1:0] slot;
    always @* if (powered) scan_lemma : assert (commons <= `COMS && (!driven || slot == scanned_com));
  end
endgenerate
