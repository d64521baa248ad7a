/* Commands, and whether they leave the chip showing something. */
#include "checks.h"

void ht162x_setup_reset(ht162x_sim *sim)
{
    struct ht162x_setup_check *setup = &sim->setup;
    setup->bias_sent = setup->timer_cleared = setup->wdt_cleared = setup->timed_out = false;
    setup->previous = sim->core.settings;
}

void ht162x_setup_on_write(ht162x_sim *sim)
{
    if (!sim->setup.ram_written)
        sim->setup.first_write_ns = sim->now_ns;
    sim->setup.ram_written = true;
}

void ht162x_setup_on_change(ht162x_sim *sim, uint64_t time_ns)
{
    struct ht162x_setup_check *setup = &sim->setup;
    const ht162x_settings *settings = &sim->core.settings;
    setup->ever_driven = setup->ever_driven || ht162x_sim_driven(sim);

    bool timed_out = settings->wdt_flag && settings->wdt_en && settings->irq_en;
    if (timed_out && !setup->timed_out)
        ht162x_report(sim->found, WDT_TIMEOUT, HT162X_WARNING, time_ns,
                      "The watchdog timed out and pulled IRQ low. At F%u, send CLR WDT before "
                      "enabling it and then more often than every %u ms, or choose a slower rate.",
                      1U << settings->rate,
                      (sim->config.chip->traits & IRQ_SELECTOR ? 4000U : 3000U) >> settings->rate);
    setup->timed_out = timed_out;
}

/* Each spell of an output being enabled should follow a clear of its own. */
static void check_clear(ht162x_sim *sim, const char *name, bool was_enabled, bool enabled,
                        bool *cleared)
{
    if (was_enabled && !enabled)
        *cleared = false;
    if (!was_enabled && enabled && !*cleared)
        ht162x_report(sim->found, MISSING_CLEAR, HT162X_NOTE, sim->now_ns,
                      "%s EN came without a clear, so IRQ may fall early. Send CLR %s first.", name,
                      name);
}

static void check_code(ht162x_sim *sim, enum action action, uint8_t code)
{
    if (action == NO_COMMAND)
        ht162x_report(sim->found, UNKNOWN_COMMAND, HT162X_WARNING, sim->now_ns,
                      "The %s has no command 0x%02X. Check the code against the datasheet: it is "
                      "eight bits, MSB first, not counting the ninth.",
                      sim->config.chip->name, code);
    if (action == TEST_MODE)
        ht162x_report(sim->found, TEST_MODE_ENTERED, HT162X_WARNING, sim->now_ns,
                      "TEST (0x%02X) puts a real chip in its factory test mode. Leave it out; "
                      "NORMAL (0xE3) ends that mode.",
                      code);
}

void ht162x_setup_on_command(ht162x_sim *sim, uint8_t code)
{
    struct ht162x_setup_check *setup = &sim->setup;
    const ht162x_settings *settings = &sim->core.settings;
    const ht162x_settings *previous = &setup->previous;
    enum action action = ht162x_command_action(sim->config.chip, code);
    check_code(sim, action, code);

    setup->bias_sent |= action == SET_BIAS;
    setup->wdt_cleared |= action == CLR_WDT;
    setup->timer_cleared |=
        action == CLR_TIMER || (action == CLR_WDT && (sim->config.chip->traits & IRQ_SELECTOR));
    check_clear(sim, "TIMER", previous->timer_en, settings->timer_en, &setup->timer_cleared);
    check_clear(sim, "WDT", previous->wdt_en, settings->wdt_en, &setup->wdt_cleared);
    if (settings->lcd_on && !previous->lcd_on)
        setup->lcd_on_ns = sim->now_ns;
    /* A moment on the RC, before set-up has chosen its real clock, showed nothing. */
    if (settings->source != previous->source && !setup->ram_written && !ht162x_clock_present(sim))
        setup->ever_driven = false;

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
    if (!sim->fit.code_sent[CODE_SYS_EN] && !sim->fit.code_sent[CODE_LCD_ON])
        ht162x_append(&found[NOT_DISPLAYED], " For a chip that was already running, use "
                                             "--assume-init.");
}

void ht162x_setup_conclude(const ht162x_sim *sim, ht162x_diagnostic *found)
{
    conclude_display(sim, found);
    if (sim->core.settings.lcd_on && !sim->setup.bias_sent && !sim->config.chip->fixed_bias &&
        !sim->config.assume_init)
        ht162x_report(found, BIAS_NOT_SET, HT162X_WARNING, sim->setup.lcd_on_ns,
                      "The LCD is on but BIAS was never sent, and the datasheet gives no default "
                      "bias or duty. Send the BIAS that suits the glass, often 1/3 with 4 commons "
                      "(0x29).");
}
