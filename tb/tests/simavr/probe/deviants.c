/* Chips that each behave the other way on one assumed rule. */
#include <string.h>

#include "chip.h"

enum { COMMAND = 4, WRITE = 5, READ = 6, HEADER_BITS = 9 };
enum { SYS_DIS, SYS_EN, LCD_OFF, LCD_ON, TIMER_DIS, WDT_DIS, TIMER_EN, WDT_EN };
enum { CLR_TIMER = 0x0D, CLR_WDT = 0x0F, RC = 0x18, TONE_2K = 0x60, F4 = 0xA2, NORMAL = 0xE3 };
enum { BIAS_3_COM = 0x25, BIAS_4_COM = 0x29, BIAS_AB_11 = 0x2D };

static bool is_at(const struct chip *chip, unsigned id, unsigned bits)
{
    return chip->frame.id == id && chip->frame.bits == bits;
}

static bool sent(const struct chip *chip, unsigned code)
{
    return is_at(chip, COMMAND, 12) && chip->frame.code == code;
}

static void put_out(ht162x_outputs *outputs, bool level)
{
    outputs->data_oe = true;
    outputs->data_o = level;
}

/* The serial interface */

static void command_clears_ram(struct chip *chip)
{
    if (sent(chip, F4))
        chip_inject_write(chip, 0, 0);
}

static void eight_bits_suffice(struct chip *chip)
{
    if (is_at(chip, COMMAND, 11))
        chip_inject_bits(chip, 0, 1);
}

static unsigned hide_ninth_bit(const struct chip *chip, unsigned pins)
{
    return is_at(chip, COMMAND, 12) ? pins & ~(unsigned)HT162X_WR : pins;
}

static void give_ninth_bit(struct chip *chip)
{
    if (is_at(chip, COMMAND, 12))
        chip_inject_bits(chip, 0, 1);
}

static void three_bits_suffice(struct chip *chip)
{
    if (is_at(chip, WRITE, HEADER_BITS + 3))
        chip_inject_bits(chip, 0, 1);
}

static void read_on_in_next_nibble(const struct chip *chip, ht162x_outputs *outputs)
{
    unsigned nibble = ht162x_model_ram(&chip->model)[chip->frame.address + 1];
    put_out(outputs, nibble >> (chip->frame.reads - 1) % 4 & 1);
}

static void reads_advance(const struct chip *chip, ht162x_outputs *outputs)
{
    if (is_at(chip, WRITE, HEADER_BITS) && chip->frame.reads > 4)
        read_on_in_next_nibble(chip, outputs);
}

static void write_keeps_bit_count(const struct chip *chip, ht162x_outputs *outputs)
{
    if (is_at(chip, WRITE, HEADER_BITS + 4) && outputs->data_oe)
        read_on_in_next_nibble(chip, outputs);
}

static unsigned wr_clocks_reads(const struct chip *chip, unsigned pins)
{
    bool reading = chip->frame.id == READ && chip->frame.bits >= HEADER_BITS;
    return reading && !(pins & HT162X_WR) ? pins & ~(unsigned)HT162X_RD : pins;
}

static void answers_before_rd(const struct chip *chip, ht162x_outputs *outputs)
{
    if (is_at(chip, READ, HEADER_BITS) && chip->frame.reads == 0)
        put_out(outputs, chip->frame.address < chip->model.chip->nibbles &&
                             ht162x_model_ram(&chip->model)[chip->frame.address] & 1);
}

static void hold_answer(const struct chip *chip, ht162x_outputs *outputs, bool wr_low)
{
    if (chip->frame.id == WRITE && chip->frame.reads && chip->frame.wr_low_at_read == wr_low)
        put_out(outputs, chip->frame.last_answer);
}

static void drives_through_wr(const struct chip *chip, ht162x_outputs *outputs)
{
    hold_answer(chip, outputs, false);
}

static void drives_after_rd(const struct chip *chip, ht162x_outputs *outputs)
{
    hold_answer(chip, outputs, true);
}

static void answers_in_address(const struct chip *chip, ht162x_outputs *outputs)
{
    if (chip->frame.reads && chip->frame.bits < HEADER_BITS)
        put_out(outputs, false);
}

static void id_001_writes(struct chip *chip)
{
    if (is_at(chip, 1, HEADER_BITS + 4))
        chip_inject_write(chip, chip->frame.address, 0xA);
}

static void id_000_commands(struct chip *chip)
{
    if (is_at(chip, 0, HEADER_BITS + 4))
        chip_inject_command(chip, chip->frame.code);
}

static void id_111_reads(const struct chip *chip, ht162x_outputs *outputs)
{
    if (chip->frame.id == 7 && chip->frame.reads)
        put_out(outputs, false);
}

static void address_sticks(struct chip *chip)
{
    if (is_at(chip, WRITE, HEADER_BITS + 8) && chip->frame.address == 63)
        chip_inject_write(chip, 0, chip->frame.first_nibble_before);
}

static void wraps_at_end_of_ram(struct chip *chip)
{
    if (is_at(chip, WRITE, HEADER_BITS + 8) && chip->frame.address == 31)
        chip_inject_write(chip, 0, ht162x_model_ram(&chip->model)[31]);
}

static void reads_ones_beyond_ram(const struct chip *chip, ht162x_outputs *outputs)
{
    outputs->data_o |= chip->frame.address >= 32;
}

/* Clocks and timers */

static void counters_start_anywhere(struct chip *chip)
{
    chip_inject_command(chip, SYS_EN);
    chip_advance(chip, chip->clock_hz / 200);
    chip_inject_command(chip, SYS_DIS);
}

static void lcd_on_survives(struct chip *chip)
{
    if (sent(chip, SYS_DIS) && chip->frame.settings_before.lcd_on)
        chip_inject_command(chip, LCD_ON);
}

static void forgets_sys_en(struct chip *chip)
{
    if (sent(chip, RC) && chip->frame.settings_before.source == HT162X_EXTERNAL)
        chip_inject_command(chip, SYS_DIS);
}

static void counts_only_when_enabled(struct chip *chip)
{
    const ht162x_settings *before = &chip->frame.settings_before;
    if (sent(chip, WDT_EN) && !before->wdt_en && !before->timer_en)
        chip_inject_command(chip, CLR_WDT);
}

/* Skips ahead to where the stage is at 0, and repeats the clear there. */
static void clears_first_stage(struct chip *chip)
{
    if (!sent(chip, chip->deviant->trigger))
        return;
    uint64_t wrap = 128ULL * chip->clock_hz;
    uint64_t left = wrap - chip->running_clocks * chip->tick_hz % wrap;
    chip_advance(chip, left / chip->tick_hz);
    chip_inject_command(chip, chip->deviant->trigger);
}

static void timer_is_inverted(const struct chip *chip, ht162x_outputs *outputs)
{
    ht162x_settings settings = chip_settings(chip);
    outputs->irq_n ^= settings.irq_en && settings.timer_en && !settings.wdt_en;
}

static void watchdog_hides_timer(const struct chip *chip, ht162x_outputs *outputs)
{
    ht162x_settings settings = chip_settings(chip);
    outputs->irq_n |= settings.wdt_en && !settings.wdt_flag;
}

static void buzzer_rests_apart(const struct chip *chip, ht162x_outputs *outputs)
{
    (void)chip;
    outputs->bz_n = !outputs->bz;
}

/* The LCD */

static bool driven(const struct chip *chip)
{
    ht162x_settings settings = chip_settings(chip);
    return settings.lcd_on && settings.sys_en;
}

static void halves_are_swapped(const struct chip *chip, ht162x_outputs *outputs)
{
    if (!driven(chip))
        return;
    for (size_t com = 0; com < sizeof outputs->com; com++)
        outputs->com[com] = (uint8_t)(outputs->bias - outputs->com[com]);
    outputs->seg[0] = (uint8_t)(outputs->bias - outputs->seg[0]);
}

static void spare_com_repeats(const struct chip *chip, ht162x_outputs *outputs)
{
    if (chip_settings(chip).commons == 2)
        outputs->com[3] = outputs->com[1];
}

static void rests_at_vlcd(const struct chip *chip, ht162x_outputs *outputs)
{
    if (driven(chip))
        return;
    memset(outputs->com, outputs->bias, sizeof outputs->com);
    memset(outputs->seg, outputs->bias, sizeof outputs->seg);
}

/* K2 needs no shim: the rig takes the RC's rate as an option. */
static const struct deviant deviants[] = {
    {"R3", .closed = command_clears_ram},
    {"S7/early", .closing = eight_bits_suffice},
    {"S7/late", .pins = hide_ninth_bit, .closing = give_ninth_bit},
    {"S8", .closing = three_bits_suffice},
    {"S9-repeat", .outputs = reads_advance},
    {"S9-restart", .outputs = write_keeps_bit_count},
    {"S10", .pins = wr_clocks_reads},
    {"S12-start", .outputs = answers_before_rd},
    {"S12-wr", .outputs = drives_through_wr},
    {"S12-rd", .outputs = drives_after_rd},
    {"S12-address", .outputs = answers_in_address},
    {"S13/write", .closed = id_001_writes},
    {"S13/command", .closed = id_000_commands},
    {"S13/read", .outputs = id_111_reads},
    {"S14-wrap", .closed = address_sticks},
    {"S14-write", .closed = wraps_at_end_of_ram},
    {"S14-read", .outputs = reads_ones_beyond_ram},
    {"C2", .when = AFTER_TRIGGER, .trigger = NORMAL, .extra = SYS_DIS},
    {"C3", .when = AFTER_TRIGGER, .trigger = BIAS_AB_11, .extra = BIAS_3_COM},
    {"C4-outputs", .when = AT_POWER_ON, .extra = TIMER_EN},
    {"C4-tone", .when = AT_POWER_ON, .extra = TONE_2K},
    {"C4-bias", .when = AT_POWER_ON, .extra = BIAS_4_COM},
    {"C4-counters", .powered = counters_start_anywhere},
    {"K3-lcd", .closed = lcd_on_survives},
    {"K3-counters", .when = AFTER_TRIGGER, .trigger = SYS_DIS, .extra = CLR_TIMER},
    {"K4", .closed = forgets_sys_en},
    {"T2-counts", .closed = counts_only_when_enabled},
    {"T2-stage/timer", .closed = clears_first_stage, .trigger = CLR_TIMER},
    {"T2-stage/watchdog", .closed = clears_first_stage, .trigger = CLR_WDT},
    {"T4", .outputs = timer_is_inverted},
    {"T5", .when = AFTER_TRIGGER, .trigger = TIMER_DIS, .extra = WDT_DIS},
    {"T7", .outputs = watchdog_hides_timer},
    {"B2", .outputs = buzzer_rests_apart},
    {"L2", .outputs = halves_are_swapped},
    {"L4", .outputs = spare_com_repeats},
    {"L5", .outputs = rests_at_vlcd},
};

const struct deviant *deviant_at(size_t index)
{
    return index < sizeof deviants / sizeof *deviants ? &deviants[index] : NULL;
}
