// Part of proof.v. The lemmas, as in lemmas.vh, that find the watched bit in either form of RAM.

wire [`ADDRESS_BITS+1:0] watched = {watched_address, watched_bit};

generate
  if (!`BLOCK_RAM) begin : \chip.u_chip.u_core.g_flip_flops.u_ram
    (* hierconn *) wire [`SEGS*`COMS-1:0] bits;
    always @* if (powered) ram_lemma : assert (in_ram == (exists && bits[watched]));
  end

  if (`BLOCK_RAM) begin : \chip.u_chip.u_core.g_block_ram.u_ram
    (* hierconn *) wire busy, slot_starts, read;
    (* hierconn *) wire [`ADDRESS_BITS-1:0] address;
    (* hierconn *) wire [`ADDRESS_BITS+1:0] place;
    (* hierconn *) wire [3:0] held_nibble;
    (* hierconn *) wire [`SEGS-1:0] row;
    (* hierconn *) wire bits[0:4*2**`ADDRESS_BITS-1];

    wire [4*2**`ADDRESS_BITS-1:0] bus_copy;
    wire [`SEGS-1:0] watched_row;

    genvar i;
    for (i = 0; i < 4 * 2 ** `ADDRESS_BITS; i = i + 1) assign bus_copy[i] = bits[i];
    for (i = 0; 16 * i < `SEGS; i = i + 1) begin : g_block
      localparam WIDTH = `SEGS - 16 * i < 16 ? `SEGS - 16 * i : 16;
      (* hierconn *) wire [WIDTH-1:0] rows[0:`COMS-1];
      assign watched_row[16*i+:WIDTH] = rows[watched_com];
    end

    wire writing = in_write_frame && past_header;
    wire [3:0] bits_since_store = writing ? frame_bits - HEADER_BITS : frame_bits;
    wire pending = busy && last_address == watched_address && bits_copied <= watched_bit;
    wire [1:0] bits_ahead = watched_bit - bits_copied;

    always @*
      if (powered) begin
        // A bit takes two clocks on the bus, so nothing else happens there while a nibble is copied.
        bus_is_slow_lemma :
        assert (age == 7 || 2 * bits_since_store + !previous[WR] <= age &&
                (!writing || frame_address - last_address == 1'b1));
        one_pause_lemma :
        assert (!busy || slot_starts == pauses &&
                (age == bits_copied || age == bits_copied + 1 && !pauses && t % `SLOT_TICKS <= age));
        copier_lemma :
        assert (busy == (bits_copied != 4) && bits_copied <= 4 && place[1:0] == bits_copied[1:0] &&
                (!busy || place >> 2 == last_address && place < `SEGS * `COMS));
        copies_lemma :
        assert (bus_copy[watched] == in_copy && (exists && watched_row[watched_seg]) == in_copy &&
                (pending ? held_nibble[bits_ahead] : in_copy) == in_ram);
        row_lemma :
        assert ((!settled || in_row == in_ram) &&
                (!(driven && exists && shown_com == watched_com) || row[watched_seg] == in_row));

        // The RTL promises this to synthesis, with `no_rw_check`. No port can show it.
        no_read_meets_a_write : assert (!(busy && read && address == place >> 2));
        no_read_meets_a_write_cover : cover (busy && read);
      end
  end
endgenerate
