/* Follows the bus. It has no checksum, so a frame is judged by its length, and after a bad one no
 * address is trusted until it has been written again. */
#include <string.h>

#include "htlcd_private.h"

enum phase { BETWEEN_FRAMES, IN_ID, IN_ADDRESS, IN_DATA, IN_LOST_FRAME };
enum { NO_ADDRESS = 0xFF, WHOLE_BYTES_SPARE = 3, ONE_COMMAND_BITS = ID_BITS + COMMAND_BITS };
/* A frame that stands still for this long is over, although CS is low. */
enum { STALL_MS = 100 };
/* On a bus that is too fast, one frame in four has a good length by chance. So each loss adds to a
 * doubt that good frames wear off, and they count only once it is down to that of a single loss. */
enum { DOUBT_OF_A_LOSS = 4, MAX_DOUBT = 12 };

static const htlcd_chip *chip_of(const htlcd_listener *listener)
{
    return &listener->live.panel->chip;
}

void htlcd_listen(htlcd_listener *listener, const htlcd_panel *panel)
{
    memset(listener, 0, sizeof *listener);
    listener->live.panel = panel;
    listener->settle_ms = 20;
    listener->run.command_address = NO_ADDRESS;
    listener->settings =
        HTLCD_SYS_EN | HTLCD_LCD_ON |
        htlcd_settings_after(&panel->chip, htlcd_settings_at_power_on(&panel->chip), BIAS_4_COM);
}

static void note_change(htlcd_listener *listener)
{
    listener->steady_writes = 0;
    listener->is_busy = true;
}

void htlcd_forget_ram(htlcd_listener *listener)
{
    memset(listener->known, 0, sizeof listener->known);
    memset(listener->live.ram, 0, sizeof listener->live.ram);
    listener->steady_writes = 0;
}

void htlcd_hear_loss(htlcd_listener *listener)
{
    if (listener->frame.phase != BETWEEN_FRAMES)
        listener->frame.phase = IN_LOST_FRAME;
    listener->lost_frames++;
    listener->doubt += DOUBT_OF_A_LOSS;
    if (listener->doubt > MAX_DOUBT)
        listener->doubt = MAX_DOUBT;
    htlcd_forget_ram(listener);
}

static void store(htlcd_listener *listener, uint8_t address, uint8_t nibble)
{
    if (address >= chip_of(listener)->nibbles)
        return;
    uint8_t *byte = &listener->live.ram[address / 2];
    uint8_t stored =
        (uint8_t)(address & 1 ? (*byte & 0x0F) | nibble << 4 : (*byte & 0xF0) | nibble);
    if (stored != *byte || !is_known(listener, address))
        note_change(listener);
    else if (listener->steady_writes < UINT16_MAX)
        listener->steady_writes++;
    *byte = stored;
    listener->known[address / 8] |= (uint8_t)(1 << address % 8);
}

void htlcd_hear_bit(htlcd_listener *listener, bool bit)
{
    struct htlcd_frame *frame = &listener->frame;
    if (frame->phase == BETWEEN_FRAMES || frame->phase == IN_LOST_FRAME)
        return;
    const uint8_t address_bits = chip_of(listener)->address_bits;
    if (frame->bits < UINT16_MAX)
        frame->bits++;
    frame->field_bits++;
    if (frame->phase == IN_DATA && frame->id == ID_WRITE)
        frame->field = (uint16_t)(frame->field >> 1 | bit << 3); /* D0 comes first */
    else
        frame->field = (uint16_t)(frame->field << 1 | bit);
    /* A host may poll the chip without a pause, which leaves the picture as it is. */
    listener->is_busy |= frame->id == ID_WRITE;

    if (frame->phase == IN_ID && frame->field_bits == ID_BITS) {
        frame->id = (uint8_t)frame->field;
        frame->phase = frame->id == ID_WRITE || frame->id == ID_READ ? IN_ADDRESS : IN_DATA;
    } else if (frame->phase == IN_ADDRESS && frame->field_bits == address_bits) {
        frame->first_address = frame->address = (uint8_t)frame->field;
        frame->phase = IN_DATA;
    } else if (frame->phase == IN_DATA && frame->id == ID_WRITE && frame->field_bits == 4) {
        store(listener, frame->address, (uint8_t)frame->field);
        frame->address = (uint8_t)((frame->address + 1) & ((1 << address_bits) - 1));
    } else if (frame->id == ID_COMMAND && frame->field_bits == COMMAND_BITS) {
        frame->settings =
            htlcd_settings_after(chip_of(listener), frame->settings, (uint8_t)(frame->field >> 1));
        if (frame->bits == ONE_COMMAND_BITS) /* as if it were a write that lacks its third bit */
            frame->first_address = (uint8_t)(frame->field >> 4);
    } else {
        return;
    }
    frame->field = frame->field_bits = 0;
}

static bool is_whole(const htlcd_listener *listener)
{
    const struct htlcd_frame *frame = &listener->frame;
    const uint8_t spare = frame->field_bits, habit = listener->spare_bits;
    if (frame->phase != IN_DATA)
        return false;
    if (frame->id == ID_WRITE)
        return spare == habit;
    /* A long write looks like commands if its ID loses its last 1, or gains a 0 before that. */
    const uint16_t write_bits = listener->last_write_bits;
    const bool starts_with_1 = frame->first_address & 0x10;
    if (frame->bits > ONE_COMMAND_BITS + 1 &&
        (frame->bits + 1 == write_bits || (frame->bits - 1 == write_bits && starts_with_1)))
        return false;
    if (frame->id != ID_COMMAND && frame->id != ID_READ)
        return false;
    if (frame->bits % 8 == 0 && (habit == WHOLE_BYTES_SPARE || (!write_bits && frame->bits == 16)))
        return true;
    return !spare || (spare == habit && habit != WHOLE_BYTES_SPARE);
}

/* The host's habit is the number of spare bits that it has kept to the longest. */
static void learn_spare_bits(htlcd_listener *listener, uint8_t spare)
{
    if (spare != listener->rival_bits)
        listener->rival_run = 0;
    listener->rival_bits = spare;
    if (listener->rival_run < UINT8_MAX)
        listener->rival_run++;
    if (spare == listener->spare_bits) {
        if (listener->habit_run < UINT8_MAX)
            listener->habit_run++;
    } else if (listener->rival_run > listener->habit_run + 2) {
        listener->spare_bits = spare;
        listener->habit_run = listener->rival_run;
    }
}

/* A write of one nibble that loses its third bit is a flawless command. What gives it away is that
 * it fills a gap in a run of such writes. */
static bool has_lost_a_write(htlcd_listener *listener)
{
    const struct htlcd_frame *frame = &listener->frame;
    struct htlcd_run *run = &listener->run;
    const uint8_t address = frame->first_address;
    uint8_t gap = NO_ADDRESS;
    if (frame->id == ID_COMMAND && frame->bits == ONE_COMMAND_BITS) {
        run->command_address = address;
        run->settings_before = htlcd_is_on(listener) ? listener->settings : frame->settings;
        if (address == run->address + run->step)
            gap = address;
    } else if (frame->id == ID_WRITE) {
        if (address == run->command_address + run->step)
            gap = run->command_address;
        if (address == run->address + 1 || address == run->address - 1)
            run->step = (int8_t)(address - run->address);
        run->address = address;
        run->command_address = NO_ADDRESS;
    }
    if (gap == NO_ADDRESS || !run->step || !is_known(listener, gap) ||
        listener->last_write_bits != ONE_COMMAND_BITS + 1)
        return false;
    listener->settings = run->settings_before;
    return true;
}

static void take_settings(htlcd_listener *listener, uint16_t settings)
{
    if (settings != listener->settings)
        note_change(listener);
    listener->settings = settings;
}

static void end_frame(htlcd_listener *listener)
{
    const struct htlcd_frame *frame = &listener->frame;
    if (frame->phase == IN_LOST_FRAME || !frame->bits)
        return;
    if (frame->phase == IN_DATA && frame->id == ID_WRITE)
        learn_spare_bits(listener, frame->field_bits);
    if (!listener->trusts_bits && (!is_whole(listener) || has_lost_a_write(listener))) {
        htlcd_hear_loss(listener);
        return;
    }
    if (frame->id == ID_WRITE)
        listener->last_write_bits = frame->bits;
    else if (!listener->last_write_bits && frame->bits == 16)
        listener->spare_bits = WHOLE_BYTES_SPARE;
    take_settings(listener, frame->settings);
    if (listener->doubt > DOUBT_OF_A_LOSS) {
        listener->lost_frames++;
        htlcd_forget_ram(listener);
    }
    if (listener->doubt)
        listener->doubt--;
}

void htlcd_hear_cs(htlcd_listener *listener, bool is_high)
{
    struct htlcd_frame *frame = &listener->frame;
    if (is_high != (frame->phase == BETWEEN_FRAMES))
        end_frame(listener);
    else if (frame->phase != IN_LOST_FRAME)
        htlcd_hear_loss(listener);
    memset(frame, 0, sizeof *frame);
    frame->phase = is_high ? BETWEEN_FRAMES : IN_ID;
    frame->settings = listener->settings;
}

void htlcd_hear_frame(htlcd_listener *listener, const uint8_t *bytes, size_t bit_count)
{
    htlcd_hear_cs(listener, false);
    for (size_t i = 0; i < bit_count; i++)
        htlcd_hear_bit(listener, bytes[i / 8] << i % 8 & 0x80);
    htlcd_hear_cs(listener, true);
}

void htlcd_hear_report(htlcd_listener *listener, const uint8_t *nibbles, uint16_t settings)
{
    for (uint8_t address = 0; address < chip_of(listener)->nibbles; address++)
        store(listener, address, nibbles[address] & 0x0F);
    take_settings(listener, settings);
    listener->steady_writes = UINT16_MAX; /* the board has waited for it to settle */
}

static bool are_seen(const htlcd_listener *listener, const uint16_t *pixels, uint16_t count)
{
    const uint8_t driven_bits = htlcd_driven_bits(chip_of(listener), listener->settings);
    for (; count--; pixels++) {
        uint16_t pixel = FLASH_WORD(pixels);
        if (pixel < HTLCD_PRINTED &&
            (pixel % 4 >= driven_bits || !is_known(listener, (uint8_t)(pixel / 4))))
            return false;
    }
    return true;
}

static bool are_steps_seen(const htlcd_listener *listener, const uint16_t *table)
{
    for (uint16_t count; table && (count = FLASH_WORD(table)); table += 1 + count)
        if (!are_seen(listener, table + 1, count))
            return false;
    return true;
}

static bool is_all_seen(const htlcd_listener *listener)
{
    const htlcd_panel *panel = listener->live.panel;
    for (uint8_t i = 0; i < panel->character_count; i++)
        if (!are_seen(listener, htlcd_character(panel, i) + HTLCD_POINT,
                      HTLCD_STROKES - HTLCD_POINT + stroke_count(panel)))
            return false;
    return are_steps_seen(listener, panel->bars) && are_steps_seen(listener, panel->icons);
}

bool htlcd_has_settled(htlcd_listener *listener, uint32_t now_ms)
{
    if (listener->is_busy)
        listener->busy_ms = now_ms;
    listener->is_busy = false;
    const struct htlcd_frame *frame = &listener->frame;
    const uint32_t pause_ms = now_ms - listener->busy_ms;
    if (is_steady(listener))
        return true;
    if (pause_ms < listener->settle_ms)
        return false;
    return frame->id != ID_WRITE ||
           (pause_ms >= STALL_MS && (listener->trusts_bits || is_whole(listener)) &&
            listener->doubt <= DOUBT_OF_A_LOSS);
}

bool htlcd_settle(htlcd_listener *listener, uint32_t now_ms)
{
    htlcd_picture *shown = &listener->shown;
    const bool was_readable = shown->panel;
    if (htlcd_has_settled(listener, now_ms)) {
        listener->settled_ms = now_ms;
        bool is_same = was_readable && !memcmp(shown->ram, listener->live.ram, sizeof shown->ram);
        if (htlcd_is_on(listener) && is_all_seen(listener)) {
            *shown = listener->live;
            return !is_same;
        }
    } else if (now_ms - listener->settled_ms < (uint32_t)STALE_MS + listener->settle_ms) {
        return false;
    }
    shown->panel = NULL;
    return was_readable;
}

bool htlcd_is_readable(const htlcd_listener *listener)
{
    return listener->shown.panel;
}
