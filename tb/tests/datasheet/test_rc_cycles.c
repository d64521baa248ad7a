/* Rule P4 puts each cycle of the RC on an exact clock, but even the 4 kHz tone shows only one in 4,
 * or one in 32 of a 256 kHz source. Starting the system clock a cycle later shows the next ones. */
#include "tests/datasheet/bench.h"

/* Both nominal rates complete a whole number of cycles in 1/256 s, so the pattern then repeats. It
 * is watched twice, because a small error may take the first time round to build up. */
enum { CLK_HZ = 12000000, PATTERN_CLOCKS = CLK_HZ / 256, TICKS_AN_EDGE = 4 };

CHIP_TEST_WITH(every_cycle_of_the_rc_is_on_its_clock, is_ht1621_or_ht1622, CLK_HZ, BOTH_FORMS)
{
    unsigned cycles_a_tick = bench->sheet->external_hz > CRYSTAL_HZ ? 8 : 1;
    for (unsigned late = 0; late < TICKS_AN_EDGE * cycles_a_tick; late++) {
        reset_chip(bench);
        sound(bench, TONE_4K);
        rig_wait_clocks(&bench->rig, (uint64_t)late * CLK_HZ / CRYSTAL_HZ / cycles_a_tick);
        SEND(bench, SYS_EN);
        struct trace tone = watch(bench, buzzer_pins, 2.1 * PATTERN_CLOCKS / CLK_HZ);
        assert_near(frequency_of(&tone), 4096, 0.2);
    }
}
