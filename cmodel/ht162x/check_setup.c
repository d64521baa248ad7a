/* The state that start-up and later commands leave the chip in. */
#include "checks.h"

enum { START_UP_NS = NS_PER_SECOND / 1000 };

void ht162x_setup_reset(ht162x_sim *sim)
{
    struct ht162x_setup_check *setup = &sim->setup;
    setup->bias_sent = setup->timed_out = setup->driven_since_reset = false;
    setup->power_on_known = true;
    setup->power_on_ns = sim->now_ns;
    setup->previous = sim->core.settings;
}

void ht162x_setup_on_id(ht162x_sim *sim)
{
    uint64_t waited_ns = sim->frame.start_ns - sim->setup.power_on_ns;
    if (waited_ns < START_UP_NS && sim->setup.power_on_known &&
        (sim->config.chip->traits & SLOW_START))
        ht162x_report(sim->found, TOO_SOON, HT162X_NOTE, sim->frame.start_ns,
                      "A frame began %u us after power-on, and a real %s may miss it. Wait at "
                      "least 1 ms (tRSTD) before the first frame.",
                      (unsigned)(waited_ns / 1000), sim->config.chip->name);
}

void ht162x_setup_on_write(ht162x_sim *sim)
{
    if (!sim->setup.ram_written)
        sim->setup.first_write_ns = sim->now_ns;
    sim->setup.ram_written = true;
}

/* Only the datasheet of the 32 kHz RC gives its spread. */
static void report_time_out(ht162x_sim *sim, uint64_t time_ns)
{
    const ht162x_settings *settings = &sim->core.settings;
    unsigned ms = sim->config.chip->traits & IRQ_SELECTOR ? 4000 : 3000;
    const char *margin = "";
    if (settings->source == HT162X_RC && sim->config.chip->rc_hz == TICK_HZ) {
        ms = ms * 32 / 40;
        margin = " That allows for the RC, which may run at 24 to 40 kHz.";
    } else if (settings->source == HT162X_RC) {
        margin = " Leave a margin, because a real RC may run fast.";
    }
    ht162x_report(sim->found, WDT_TIMEOUT, HT162X_WARNING, time_ns,
                  "The watchdog timed out and pulled IRQ low. At F%u, send CLR WDT before "
                  "enabling it and then more often than every %u ms, or choose a slower rate.%s",
                  1U << settings->rate, ms >> settings->rate, margin);
}

void ht162x_setup_on_change(ht162x_sim *sim, uint64_t time_ns)
{
    struct ht162x_setup_check *setup = &sim->setup;
    const ht162x_settings *settings = &sim->core.settings;
    setup->driven_since_reset = setup->driven_since_reset || ht162x_sim_driven(sim);
    setup->ever_driven |= setup->driven_since_reset;

    bool timed_out = settings->wdt_flag && settings->wdt_en && settings->irq_en;
    if (timed_out && !setup->timed_out)
        report_time_out(sim, time_ns);
    setup->timed_out = timed_out;
}

void ht162x_setup_on_command(ht162x_sim *sim, uint8_t code)
{
    struct ht162x_setup_check *setup = &sim->setup;
    const ht162x_settings *settings = &sim->core.settings;
    const ht162x_settings *previous = &setup->previous;
    setup->bias_sent |= ht162x_command_action(sim->config.chip, code) == SET_BIAS;
    if (settings->lcd_on && !previous->lcd_on)
        setup->lcd_on_ns = sim->now_ns;
    /* A moment on the RC, before set-up has chosen its real clock, showed nothing. */
    if (settings->source != previous->source && !setup->ram_written && !ht162x_clock_present(sim))
        setup->ever_driven = setup->driven_since_reset = false;

    setup->previous = *settings;
    ht162x_setup_on_change(sim, sim->now_ns);
}

static void name_what_is_missing(const ht162x_sim *sim, ht162x_diagnostic *entry)
{
    const ht162x_settings *settings = &sim->core.settings;
    if (!clock_runs(settings))
        ht162x_append(entry, " Send SYS EN.");
    if (!settings->lcd_on)
        ht162x_append(entry, " Send LCD ON%s.",
                      sim->fit.code_sent[CODE_LCD_ON] ? " again: a later command undid it" : "");
    if (!ht162x_clock_present(sim))
        ht162x_append(entry, " The selected %s is missing: supply it on OSCI%s.",
                      settings->source == HT162X_CRYSTAL ? "crystal clock" : "external clock",
                      sim->config.chip->rc_hz ? " or select the RC" : "");
}

static void conclude_display(const ht162x_sim *sim, ht162x_diagnostic *found)
{
    const struct ht162x_setup_check *setup = &sim->setup;
    if (!setup->ram_written || ht162x_sim_driven(sim))
        return;
    if (setup->ever_driven || sim->config.assume_init) {
        ht162x_report(found, ENDS_BLANK, HT162X_NOTE, sim->now_ns,
                      "The glass is blank at the end.");
        name_what_is_missing(sim, &found[ENDS_BLANK]);
        return;
    }
    ht162x_report(found, NOT_DISPLAYED, HT162X_WARNING, setup->first_write_ns,
                  "RAM was written but the glass was never driven.");
    name_what_is_missing(sim, &found[NOT_DISPLAYED]);
    if (found[GLITCH].count > 0)
        ht162x_append(&found[NOT_DISPLAYED], " A glitch may have spoilt the command.");
}

bool ht162x_sim_saw_start_up(const ht162x_sim *sim)
{
    return sim->config.starts_at_power_on || sim->fit.code_sent[CODE_SYS_EN] ||
           sim->fit.code_sent[CODE_LCD_ON];
}

static bool is_blank(const ht162x_pixels *pixels)
{
    uint64_t any = 0;
    for (unsigned com = 0; com < HT162X_MAX_COMS; com++)
        any |= pixels->com[com];
    return any == 0;
}

/* Most drivers clear the RAM just after LCD ON, so only what is never written counts. */
static void conclude_ram(const ht162x_sim *sim, ht162x_diagnostic *found)
{
    const ht162x_chip *chip = sim->config.chip;
    if (!sim->setup.driven_since_reset || sim->config.assume_init)
        return;
    ht162x_pixels unknown = ht162x_unknown_pixels(sim, sim->core.settings.commons);
    bool all_wired = is_blank(&sim->config.wired);
    unsigned count = 0, first_seg = 0, first_com = 0;
    for (unsigned seg = chip->segs; seg-- > 0;) {
        for (unsigned com = chip->coms; com-- > 0;) {
            if ((unknown.com[com] >> seg & 1) &&
                (all_wired || sim->config.wired.com[com] >> seg & 1)) {
                count++;
                first_seg = seg;
                first_com = com;
            }
        }
    }
    if (count > 0)
        ht162x_report(found, RAM_NOT_WRITTEN, HT162X_NOTE, sim->setup.lcd_on_ns,
                      "RAM that was never written drives %u of the %s's pixels, starting at SEG%u "
                      "COM%u. A real chip's RAM powers up random, so %s show rubbish. Clear all of "
                      "the RAM at start-up.",
                      count, all_wired ? "chip" : "panel", first_seg, first_com,
                      all_wired ? "any that are wired may" : "they may");
}

void ht162x_setup_conclude(const ht162x_sim *sim, ht162x_diagnostic *found)
{
    conclude_display(sim, found);
    conclude_ram(sim, found);
    if (sim->core.settings.lcd_on && !sim->setup.bias_sent && !sim->config.chip->fixed_bias &&
        !sim->config.assume_init)
        ht162x_report(found, BIAS_NOT_SET, HT162X_WARNING, sim->setup.lcd_on_ns,
                      "The LCD is on but BIAS was never sent, and the datasheet gives no default "
                      "bias or duty. Send the BIAS that suits the glass, often 1/3 with 4 commons "
                      "(0x29).");
}
