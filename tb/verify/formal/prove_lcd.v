// The levels of the watched pixel's COM and SEG, by rules R1, L1, L2, L4, L5, P10 and M3 to M5.

`default_nettype none

module prove_lcd (
    input wire powered,

    input wire [ 2:0] bias,
    input wire [ 2:0] com_level,
    input wire [ 2:0] seg_level,
    input wire [15:0] settings,

    input wire       driven,
    input wire [3:0] shown_com,
    input wire [6:0] shown_phase,
    input wire [3:0] watched_com,
    input wire       exists,
    input wire       in_ram,
    input wire       in_row,       // `in_ram`, as late as BLOCK_RAM makes it
    input wire       settled       // the nibble was not stored on the last six edges
);

  wire [2:0] b = `FIXED_BIAS ? `FIXED_BIAS : 2 + settings[4];
  wire selected = driven && shown_com == watched_com;
  wire second_half = shown_phase >= `SLOT_TICKS / 2;

  // The table of levels.
  wire [2:0] com_selected = second_half ? b : 0, com_other = second_half ? 1 : b - 1;
  wire [2:0] seg_on = second_half ? 0 : b, seg_off = second_half ? 2 : b - 2;

  wire on_show = selected && exists;

  always @*
    if (powered) begin
      bias_is_as_set : assert (bias == b);
      bias_is_as_set_cover : cover (bias > 2);

      commons_take_whole_slots_in_order :
      assert (!driven || (com_level == 0 || com_level == b) == selected);
      commons_take_whole_slots_in_order_cover :
      cover (selected && watched_com == `COMS - 1 && shown_phase == `SLOT_TICKS - 1);

      polarity_inverts_in_mid_slot :
      assert (!driven || com_level == (selected ? com_selected : com_other));
      polarity_inverts_in_mid_slot_cover : cover (selected && shown_phase == `SLOT_TICKS / 2);

      seg_shows_its_own_pixel : assert (!on_show || seg_level == (in_row ? seg_on : seg_off));
      seg_shows_its_own_pixel_cover_lit : cover (on_show && in_row && second_half);
      seg_shows_its_own_pixel_cover_dark : cover (on_show && !in_row && !second_half);

      seg_shows_ram_within_six_clocks :
      assert (!(on_show && settled) || (seg_level == seg_on) == in_ram);
      seg_shows_ram_within_six_clocks_cover : cover (on_show && settled && seg_level == seg_on);

      undriven_glass_rests : assert (driven || com_level == 0 && (!exists || seg_level == 0));
      undriven_glass_rests_cover : cover (!driven && settings[1]);
    end

endmodule

`default_nettype wire
