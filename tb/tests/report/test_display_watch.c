/* Which pictures count as seen. A bit takes 10 us, so a write of one nibble is complete 130 us
 * after CS falls, and the next frame starts 10 us later. */
#include "analyser/report/display_watch.h"

#include <inttypes.h>

#include "support.h"

#define LCD_ON       "[100 000000010 001010010 000000110]" /* lasts 310 us */
#define WRITE(d0_d3) "[101 000000 " d0_d3 "]"

static ht162x_sim sim;
static struct display_watch watch;

static void log_picture(void *stream, const struct display *display)
{
    fprintf(stream, "%X%s at %" PRIu64 "; ", display->ram[0], display->driven ? "" : " blank",
            display->time_ns / 1000);
}

static void tell_watch(void *context, const ht162x_event *event)
{
    display_watch_event(context, event);
}

static void start(ht162x_sim_config config, const ht162x_panel *panel, uint64_t settle_ns)
{
    config.chip = config.chip ? config.chip : ht162x_chip_find("ht1621");
    config.on_event = tell_watch;
    config.context = &watch;
    ht162x_sim_init(&sim, &config);
    watch = (struct display_watch){.sim = &sim,
                                   .panel = panel,
                                   .settle_ns = settle_ns,
                                   .on_change = log_picture,
                                   .context = start_text()};
    display_watch_start(&watch);
}

static const char *seen_until(uint64_t time_ns)
{
    display_watch_until(&watch, time_ns);
    return end_text(watch.context);
}

static const char *seen_in(const char *frames, uint64_t settle_ns)
{
    start((ht162x_sim_config){0}, NULL, settle_ns);
    send_frames(&sim, frames);
    return seen_until(UINT64_MAX);
}

TEST(only_a_frame_that_changes_the_picture_counts)
{
    assert_string_equal(seen_in(WRITE("1000") LCD_ON WRITE("1000") "[1]" WRITE("0100"), 0),
                        "1 at 440; 2 at 740; ");
}

TEST(a_picture_counts_once_it_has_lasted_the_settling_time)
{
    static const char frames[] = LCD_ON WRITE("1000") WRITE("0100") WRITE("0100") WRITE("1100");
    assert_string_equal(seen_in(frames, 140000), "0 at 300; 1 at 440; 2 at 580; 3 at 860; ");
    assert_string_equal(seen_in(frames, 140001), "2 at 580; 3 at 860; ");
    assert_string_equal(seen_in(frames, 280001), "3 at 860; ");
}

TEST(a_flicker_does_not_make_the_old_picture_new)
{
    assert_string_equal(seen_in(LCD_ON "." WRITE("1000") WRITE("0000"), 200000), "0 at 300; ");
}

TEST(a_picture_is_reported_as_soon_as_its_frame_ends)
{
    start((ht162x_sim_config){0}, NULL, 0);
    send_frames(&sim, LCD_ON);
    assert_string_equal(end_text(watch.context), "0 at 300; ");
}

TEST(a_half_written_picture_counts_after_a_pause_of_twenty_milliseconds)
{
    for (uint64_t pause_ns = 19999999; pause_ns <= 20000000; pause_ns++) {
        start((ht162x_sim_config){0}, NULL, 0);
        send_frames(&sim, LCD_ON "[101 000000 1000");
        assert_string_equal(seen_until(440000 + pause_ns),
                            pause_ns < 20000000 ? "0 at 300; " : "0 at 300; 1 at 440; ");
    }
}

TEST(a_picture_that_is_being_overwritten_does_not_go_on_settling)
{
    start((ht162x_sim_config){0}, NULL, 1000000);
    send_frames(&sim, LCD_ON "[101 000000 1000");
    assert_string_equal(seen_until(5000000), "");

    start((ht162x_sim_config){0}, NULL, 1000000);
    send_frames(&sim, LCD_ON "[101");
    assert_string_equal(seen_until(5000000), "0 at 300; ");
}

TEST(only_the_pixels_of_the_panel_count)
{
    const ht162x_panel panel = {.icons = &(ht162x_icon){"lamp", P(0, 1)}, .icon_count = 1};
    start((ht162x_sim_config){.chip = ht162x_chip_find("ht1626")}, &panel, 0);
    send_frames(&sim, "[100 000000010 000000110] [101 00000000 1011 1111 1111 1111]"
                      "[101 00000000 0100]");
    assert_string_equal(seen_until(UINT64_MAX), "0 at 210; 2 at 650; ");
}

TEST(on_a_running_chip_a_pixel_that_turns_out_dark_is_news)
{
    start((ht162x_sim_config){.assume_init = true}, NULL, 0);
    send_frames(&sim, "[100 000000110]" WRITE("0000"));
    assert_string_equal(seen_until(UINT64_MAX), "0 at 260; ");
}

TEST(a_captured_clock_that_starts_is_noticed_with_no_frame)
{
    start((ht162x_sim_config){.osc_from_pin = true}, NULL, 0);
    send_frames(&sim, "[100 000101000]" LCD_ON);
    display_watch_clock(&watch);
    ht162x_sim_drive(&sim, 900000, HT162X_IDLE | HT162X_OSC);
    display_watch_clock(&watch);
    ht162x_sim_delay_ns(&sim, 50000);
    display_watch_clock(&watch);
    assert_string_equal(seen_until(1000000), "0 at 900; ");
}
