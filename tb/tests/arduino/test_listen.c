/* The listener follows the bus as the model does, and gives no reading that the host did not mean.
 */
#include <math.h>
#include <string.h>

#include "analyser/formats/log/uart_report.h"
#include "support.h"

enum { COMMAND = 4, WRITE = 5, READ = 6, LCD_OFF = 2, LCD_ON = 3, PANEL_NIBBLES = 12 };

struct frame {
    char bits[1024];
    size_t count;
};

static void add(struct frame *frame, unsigned value, unsigned count)
{
    while (count--)
        frame->bits[frame->count++] = (char)(value >> count & 1);
}

static struct frame command(unsigned code)
{
    struct frame frame = {0};
    add(&frame, COMMAND << 9 | code << 1, 12);
    return frame;
}

static struct frame write_of(const htlcd_picture *picture, unsigned first, unsigned count)
{
    struct frame frame = {0};
    add(&frame, WRITE << 6 | first, 9);
    for (unsigned bit = 4 * first; bit < 4 * (first + count); bit++)
        add(&frame, nibble_of(picture, bit / 4) >> bit % 4, 1);
    return frame;
}

static void send(htlcd_listener *listener, struct frame frame)
{
    uint8_t bytes[sizeof frame.bits / 8] = {0};
    for (size_t i = 0; i < frame.count; i++)
        bytes[i / 8] |= (uint8_t)(frame.bits[i] << (7 - i % 8));
    htlcd_hear_frame(listener, bytes, frame.count);
}

/* A six-digit meter. Each reading that it gives is checked against the last two that were meant. */
static struct {
    htlcd_listener listener;
    htlcd_picture meant, meant_before;
    uint32_t now_ms;
} meter;

static int start_meter(void **state)
{
    (void)state;
    const struct glass glass = glass_named("pdc6x1");
    ht162x_panel_free(glass.panel);
    meter.meant = glass.picture;
    meter.now_ms = UINT32_MAX - 500;
    htlcd_listen(&meter.listener, glass.picture.panel);
    return 0;
}

#define METER_TEST(name) TEST_BETWEEN(name, start_meter, NULL)

static void pause_ms(unsigned ms)
{
    for (unsigned passed = 0; passed <= ms; meter.now_ms += passed++ < ms) {
        const uint8_t *shown = meter.listener.shown.ram;
        if (htlcd_settle(&meter.listener, meter.now_ms) && htlcd_is_readable(&meter.listener) &&
            memcmp(shown, meter.meant_before.ram, PANEL_NIBBLES / 2) != 0)
            assert_memory_equal(shown, meter.meant.ram, PANEL_NIBBLES / 2);
    }
}

static void mean(const char *text)
{
    meter.meant_before = meter.meant;
    assert_true(htlcd_print(&meter.meant, NULL, text));
}

static void refresh(unsigned nibbles_a_frame, unsigned spare_bits, unsigned gap_ms)
{
    for (unsigned first = 0; first < PANEL_NIBBLES; first += nibbles_a_frame) {
        struct frame frame = write_of(&meter.meant, first, nibbles_a_frame);
        add(&frame, 0, spare_bits);
        send(&meter.listener, frame);
        pause_ms(gap_ms);
    }
}

static void show(const char *text)
{
    mean(text);
    refresh(1, 0, 0);
    pause_ms(25);
}

static void assert_reads(const char *wanted)
{
    char text[16];
    assert_int_equal(htlcd_text(&meter.listener.shown, NULL, text, sizeof text), *wanted != '\0');
    assert_string_equal(text, wanted);
}

METER_TEST(a_running_display_is_read_once_all_of_its_pixels_were_seen)
{
    mean("123456");
    htlcd_hear_bit(&meter.listener, true);
    htlcd_hear_cs(&meter.listener, true);
    send(&meter.listener, write_of(&meter.meant, 1, PANEL_NIBBLES - 1));
    pause_ms(100);
    assert_reads("");
    assert_true(isnan(htlcd_value(&meter.listener.shown, NULL)));
    assert_int_equal(htlcd_icon(&meter.listener.shown, "battery1"), -1);
    send(&meter.listener, write_of(&meter.meant, 0, 1));
    pause_ms(25);
    assert_reads("123456");
    assert_int_equal(meter.listener.lost_frames, 1);
}

METER_TEST(a_half_written_picture_is_never_a_reading)
{
    show("199999");
    mean("299990");
    refresh(2, 0, 15);
    pause_ms(10);
    assert_reads("299990");
}

METER_TEST(a_host_that_never_pauses_is_read_while_its_picture_stands)
{
    mean("123456");
    for (unsigned round = 0; round < 10; round++)
        refresh(1, 0, 1);
    assert_reads("123456");
    for (unsigned round = 0; round < 100; round++) {
        mean(round % 2 ? "111111" : "222222");
        refresh(1, 0, 1);
    }
    assert_reads("");
}

METER_TEST(a_host_may_leave_cs_low)
{
    mean("123456");
    const struct frame frame = write_of(&meter.meant, 0, PANEL_NIBBLES);
    htlcd_hear_cs(&meter.listener, false);
    for (size_t i = 0; i < frame.count; i++)
        htlcd_hear_bit(&meter.listener, frame.bits[i]);
    pause_ms(200);
    assert_reads("123456");
}

METER_TEST(a_display_that_is_off_has_no_reading)
{
    const unsigned off_and_on[][3] = {
        {LCD_OFF, 0xE3, LCD_ON}, {0x00, 0x01, LCD_ON}, {0x21, 0xE3, 0x29}};
    for (size_t i = 0; i < COUNT_OF(off_and_on); i++) {
        show("111111");
        send(&meter.listener, command(off_and_on[i][0]));
        show("222222");
        assert_reads("");
        assert_int_equal(htlcd_is_on(&meter.listener), i == 2);
        struct frame both = command(off_and_on[i][1]);
        add(&both, off_and_on[i][2] << 1, 9);
        send(&meter.listener, both);
        pause_ms(25);
        assert_reads("222222");
    }
    assert_int_equal(meter.listener.lost_frames, 0);
}

METER_TEST(reads_and_commands_between_the_writes_do_no_harm)
{
    struct frame read = {0};
    add(&read, READ << 6 | 3, 9);
    mean("123456");
    refresh(2, 0, 0);
    for (unsigned round = 0; round < 25; round++) {
        send(&meter.listener, round % 2 ? read : command(0x0E));
        send(&meter.listener, (struct frame){0});
        pause_ms(1);
    }
    assert_reads("123456");
    assert_int_equal(meter.listener.lost_frames, 0);
}

METER_TEST(a_host_that_sends_whole_bytes_is_known_by_its_commands)
{
    struct frame padded = command(LCD_ON);
    add(&padded, 0, 4);
    send(&meter.listener, padded);
    mean("123456");
    refresh(1, 3, 0);
    pause_ms(25);
    assert_reads("123456");
    assert_int_equal(meter.listener.lost_frames, 0);
}

METER_TEST(spare_bits_are_learnt_from_a_running_host)
{
    mean("123456");
    for (unsigned round = 0; round < 15; round++) {
        refresh(PANEL_NIBBLES, 1, 25);
        assert_true(round > 1 || !htlcd_is_readable(&meter.listener));
    }
    assert_reads("123456");
}

enum fault { BIT_LOST, BIT_REPEATED, CUT_SHORT, FALL_MISSED, RISE_MISSED, FRAME_MISSED, FAULTS };

static void send_damaged(struct frame frame, enum fault fault, size_t at)
{
    if (fault == BIT_LOST)
        memmove(&frame.bits[at], &frame.bits[at + 1], frame.count-- - at);
    if (fault == BIT_REPEATED)
        memmove(&frame.bits[at + 1], &frame.bits[at], frame.count++ - at);
    if (fault == CUT_SHORT) /* but not to a length that a good frame has */
        frame.count = at + (!at || (at >= 9 && (at - 9) % 4 == meter.listener.spare_bits));
    if (fault == FRAME_MISSED) {
        htlcd_hear_loss(&meter.listener);
        return;
    }
    if (fault != FALL_MISSED)
        htlcd_hear_cs(&meter.listener, false);
    for (size_t i = 0; i < frame.count; i++)
        htlcd_hear_bit(&meter.listener, frame.bits[i]);
    if (fault != RISE_MISSED)
        htlcd_hear_cs(&meter.listener, true);
}

static void try_each_fault(unsigned nibbles_a_frame, unsigned spare_bits)
{
    for (unsigned victim = 0; victim < PANEL_NIBBLES; victim += nibbles_a_frame)
        for (size_t at = 0; at < 9 + 4 * nibbles_a_frame + spare_bits; at++)
            for (enum fault fault = 0; fault < FAULTS; fault++) {
                start_meter(NULL);
                meter.listener.spare_bits = (uint8_t)spare_bits;
                mean("888.888");
                refresh(nibbles_a_frame, spare_bits, 0);
                pause_ms(25);
                mean("172747");
                for (unsigned first = 0; first < PANEL_NIBBLES; first += nibbles_a_frame) {
                    struct frame frame = write_of(&meter.meant, first, nibbles_a_frame);
                    add(&frame, 0, spare_bits);
                    if (first == victim)
                        send_damaged(frame, fault, at);
                    else
                        send(&meter.listener, frame);
                }
                pause_ms(25);
                refresh(nibbles_a_frame, spare_bits, 0);
                pause_ms(25);
                assert_int_equal(meter.listener.lost_frames, 1);
                assert_reads("172747");
            }
}

TEST(one_fault_anywhere_is_counted_and_costs_one_picture)
{
    const unsigned lengths[] = {1, 2, 3, 4, 6, 12};
    for (size_t i = 0; i < COUNT_OF(lengths); i++)
        try_each_fault(lengths[i], 0);
    try_each_fault(1, 3);
    try_each_fault(3, 3);
}

METER_TEST(a_bus_that_loses_bits_all_the_time_gives_no_reading)
{
    show("123456");
    for (unsigned round = 0; round < 2000; round++) {
        struct frame frame = write_of(&meter.meant, 0, PANEL_NIBBLES);
        for (unsigned lost = round < 2 ? 1 : 1 + pick_below(8); lost--;) {
            const size_t at = 9 + pick_below((unsigned)frame.count - 9);
            memmove(&frame.bits[at], &frame.bits[at + 1], frame.count-- - at);
        }
        send(&meter.listener, frame);
        pause_ms(25);
    }
    assert_reads("");
}

METER_TEST(a_boards_report_is_a_reading_at_once)
{
    mean("123456");
    uint8_t nibbles[32];
    for (unsigned address = 0; address < sizeof nibbles; address++)
        nibbles[address] = (uint8_t)nibble_of(&meter.meant, address);
    htlcd_hear_report(&meter.listener, nibbles, 0x705B);
    pause_ms(0);
    assert_reads("123456");
    htlcd_hear_report(&meter.listener, nibbles, 0x7059);
    pause_ms(0);
    assert_reads("");
}

/* The listening board. */

static bool take_report(htlcd_board *board, uint32_t *now_ms, unsigned ms,
                        struct uart_report *report)
{
    bool has_report = false;
    for (char line[HTLCD_REPORT_SIZE]; ms--; ++*now_ms) {
        htlcd_board_watch(board, *now_ms);
        if (!htlcd_board_report(board, *now_ms, line))
            continue;
        struct uart_reader reader = {0};
        unsigned reports = 0;
        for (const char *at = line; *at; at++)
            reports += uart_reader_feed(&reader, (uint8_t)*at, report) == UART_REPORT;
        assert_int_equal(reports, 1);
        has_report = true;
    }
    return has_report;
}

static struct frame random_frame(const ht162x_chip *chip, bool is_whole)
{
    struct frame frame = {0};
    const unsigned id = is_whole ? COMMAND + pick_below(3) : pick_below(8);
    add(&frame, id, 3);
    /* The codes that turn the display on and off are few, so they get more than their share. */
    for (unsigned count = id == COMMAND ? 1 + pick_below(2) : 0; count--;)
        add(&frame, pick_below(pick_below(2) ? 512 : 64), 9);
    if (id != COMMAND)
        add(&frame, pick_below(256), chip->address_bits);
    for (unsigned count = id == WRITE ? 2 + pick_below(70) : 0; count--;)
        add(&frame, pick_below(16), 4);
    if (!is_whole)
        frame.count = pick_below((unsigned)frame.count + 4);
    return frame;
}

static void send_to_model(ht162x_sim *sim, const struct frame *frame)
{
    ht162x_sim_set_pin(sim, HT162X_CS, false);
    for (size_t i = 0; i < frame->count; i++) {
        ht162x_sim_set_pin(sim, HT162X_WR, false);
        ht162x_sim_set_pin(sim, HT162X_DATA, frame->bits[i]);
        ht162x_sim_set_pin(sim, HT162X_WR, true);
    }
    ht162x_sim_set_pin(sim, HT162X_CS, true);
}

static void follow_random_traffic(const ht162x_chip *chip, bool trusts_bits)
{
    ht162x_sim sim;
    assert_true(ht162x_sim_init(&sim, &(ht162x_sim_config){.chip = chip}));
    htlcd_board board;
    htlcd_board_start(&board, library_chip(chip), chip->name);
    board.listener.trusts_bits = trusts_bits;
    struct uart_report report;
    uint32_t now_ms = 0;
    assert_true(take_report(&board, &now_ms, 200, &report));
    for (unsigned round = 0; round < 2000; round++) {
        const struct frame frame = random_frame(chip, !trusts_bits || round % 2);
        /* Commands within a bit of the last write's length may be taken for a damaged write. */
        if (!trusts_bits && !frame.bits[2] && frame.count > 13 &&
            frame.count + 1 - board.listener.last_write_bits <= 2)
            continue;
        send_to_model(&sim, &frame);
        send(&board.listener, frame);
        take_report(&board, &now_ms, 6, &report);

        const ht162x_settings wanted = ht162x_sim_settings(&sim);
        const ht162x_settings found = ht162x_settings_unpack(chip, report.settings);
#define SAME(member) (found.member == wanted.member)
        assert_true(SAME(sys_en) && SAME(lcd_on) && SAME(source) && SAME(bias) && SAME(commons));
        assert_true(SAME(tone_on) && SAME(tone_2k) && SAME(timer_en) && SAME(wdt_en) &&
                    SAME(irq_en) && SAME(rate));
        assert_int_equal(report.flags, UART_LISTENING | UART_SELF_TEST_PASSED |
                                           (ht162x_sim_driven(&sim) ? UART_DRIVEN : 0));
        assert_memory_equal(report.ram, ht162x_sim_ram(&sim), chip->nibbles);
    }
    assert_int_equal(board.listener.lost_frames, 0);
}

TEST(the_board_reports_what_the_model_holds_on_random_traffic)
{
    for (size_t i = 0; ht162x_chip_at(i); i++) {
        follow_random_traffic(ht162x_chip_at(i), false);
        follow_random_traffic(ht162x_chip_at(i), true);
    }
}

METER_TEST(after_a_loss_the_board_reports_a_failure_until_it_has_a_whole_picture)
{
    htlcd_board board;
    htlcd_board_start(&board, (htlcd_chip)HTLCD_HT1621, "ht1621");
    struct uart_report report;
    uint32_t now_ms = 0;
    mean("888888");
    htlcd_hear_loss(&board.listener);
    send(&board.listener, write_of(&meter.meant, 6, 6));
    assert_false(take_report(&board, &now_ms, 50, &report));
    for (unsigned address = 0; address < PANEL_NIBBLES; address++)
        send(&board.listener, write_of(&meter.meant, address, 1));
    assert_true(take_report(&board, &now_ms, 50, &report));
    assert_int_equal(report.ram[1], nibble_of(&meter.meant, 1));

    htlcd_hear_loss(&board.listener);
    assert_false(take_report(&board, &now_ms, 50, &report));
    send(&board.listener, write_of(&meter.meant, 0, 6));
    assert_true(take_report(&board, &now_ms, 300, &report));
    assert_int_equal(report.flags, UART_LISTENING | UART_SELF_TEST_FAILED);
    assert_memory_equal(report.ram, (uint8_t[32]){0}, 32);
    send(&board.listener, write_of(&meter.meant, 6, 6));
    assert_true(take_report(&board, &now_ms, 10, &report));
    assert_int_equal(report.flags, UART_LISTENING | UART_SELF_TEST_PASSED);
    assert_int_equal(report.ram[1], nibble_of(&meter.meant, 1));
}
