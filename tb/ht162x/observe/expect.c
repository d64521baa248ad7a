#include "ht162x/observe/expect.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "analyser/base/spaces.h"
#include "analyser/base/units.h"
#include "ht162x/observe/rig_glass.h"

/* Wide enough that the datasheet's "4 kHz" matches 4096 Hz. */
static const double FREQUENCY_TOLERANCE = 0.03;
/* How many periods of an expected frequency it may take to see a whole one. */
enum { PERIODS_WATCHED = 3 };

bool nibble_is(unsigned wanted, unsigned found, size_t address, struct error *reason)
{
    return wanted == ANY_NIBBLE || wanted == found ||
           FAIL(reason, "expected %X at address %zu, found %X", wanted, address, found);
}

static bool ram_holds(const struct statement *statement, const struct rig *rig,
                      struct error *reason)
{
    const uint8_t *ram = ht162x_model_ram(&rig->lockstep.model);
    for (size_t i = 0, address = statement->address; i < statement->item_count; i++, address++)
        if (!nibble_is(statement->items[i], ram[address], address, reason))
            return false;
    return true;
}

/* Times one period of a pin. */
struct counter {
    bool (*pin)(const ht162x_outputs *outputs);
    bool level;
    bool ever_high;
    unsigned rises;
    uint64_t rise_clocks[2];
};

static bool irq_pulled(const ht162x_outputs *outputs)
{
    return !outputs->irq_n;
}

static bool buzzer_forward(const ht162x_outputs *outputs)
{
    return outputs->bz && !outputs->bz_n;
}

static bool buzzer_driven(const ht162x_outputs *outputs)
{
    return outputs->bz || outputs->bz_n;
}

static void count(void *context, const struct lockstep *lockstep)
{
    struct counter *counter = context;
    bool level = counter->pin(&lockstep->rtl_outputs);
    if (level && !counter->level && counter->rises < 2)
        counter->rise_clocks[counter->rises++] = lockstep->clock;
    counter->level = level;
    counter->ever_high |= level;
}

static struct counter watch(struct rig *rig, bool (*pin)(const ht162x_outputs *), uint64_t ns)
{
    enum { STEPS = 16 };
    struct counter counter = {.pin = pin, .level = true};
    struct observer observer = {.notify = count, .context = &counter};
    lockstep_add_observer(&rig->lockstep, &observer);
    for (unsigned step = 0; step < STEPS && counter.rises < 2; step++)
        rig_wait_until(rig, rig->time_ns + ns / STEPS + 1);
    lockstep_remove_observer(&rig->lockstep, &observer);
    return counter;
}

static bool runs_at(double hz, struct rig *rig, const char *name,
                    bool (*pin)(const ht162x_outputs *), struct error *reason)
{
    uint64_t ns = (uint64_t)(PERIODS_WATCHED * 1e9 / hz);
    struct counter counter = watch(rig, pin, ns);
    if (counter.rises < 2)
        return FAIL(reason, "expected %s on %s, found no whole period in %s",
                    format_frequency(hz).text, name, format_duration(ns).text);
    double found = rig->lockstep.clk_hz / (double)(counter.rise_clocks[1] - counter.rise_clocks[0]);
    return fabs(found / hz - 1) <= FREQUENCY_TOLERANCE ||
           FAIL(reason, "expected %s on %s, found %s", format_frequency(hz).text, name,
                format_frequency(found).text);
}

static bool tone_holds(double hz, struct rig *rig, struct error *reason)
{
    if (hz > 0)
        return runs_at(hz, rig, "BZ", buzzer_forward, reason);
    return !watch(rig, buzzer_driven, SILENCE_NS).ever_high ||
           FAIL(reason, "expected no tone, found the buzzer driven");
}

static bool state_is(bool wanted, bool found, const char *subject, const char *yes, const char *no,
                     struct error *reason)
{
    return wanted == found || FAIL(reason, "expected %s %s, found it %s", subject,
                                   wanted ? yes : no, found ? yes : no);
}

static bool same_but_for_spaces(const char *one, const char *other)
{
    one += spaces_span(one);
    other += spaces_span(other);
    for (;;) {
        if (space_length(one) && space_length(other)) {
            one += space_length(one);
            other += space_length(other);
        } else if (*one && *one == *other) {
            one++, other++;
        } else {
            return !one[spaces_span(one)] && !other[spaces_span(other)];
        }
    }
}

const ht162x_icon *find_icon(const ht162x_panel *panel, const char *name)
{
    const ht162x_icon *alike = NULL;
    for (size_t i = 0; i < panel->icon_count; i++) {
        if (strcmp(panel->icons[i].name, name) == 0)
            return &panel->icons[i];
        if (!alike && same_but_for_spaces(panel->icons[i].name, name))
            alike = &panel->icons[i];
    }
    return alike;
}

static bool field_holds(const struct statement *statement, const ht162x_panel *panel,
                        const struct glass_reading *glass, struct error *reason)
{
    const char *name = (const char *)statement->items;
    const char *excuse = glass->driven ? "" : " (the glass is not driven)";
    ht162x_field field;
    ht162x_panel_field(panel, &glass->lit, name, &field);
    if (statement->kind == STATEMENT_EXPECT_FIELD_TEXT) {
        const char *wanted = name + strlen(name) + 1;
        return same_but_for_spaces(wanted, field.text) ||
               FAIL(reason, "expected %s to read \"%s\", found \"%s\"%s", name, wanted, field.text,
                    excuse);
    }
    if (!field.is_number)
        return FAIL(reason, "expected %s to be %.15g, found \"%s\"%s", name, statement->value,
                    field.text, excuse);
    return field.value == statement->value || FAIL(reason, "expected %s to be %.15g, found %.15g%s",
                                                   name, statement->value, field.value, excuse);
}

static bool display_holds(const struct statement *statement, struct rig *rig,
                          const ht162x_panel *panel, struct error *reason)
{
    struct glass_reading glass = rig_read_glass(rig);
    const char *wanted = (const char *)statement->items;
    char text[HT162X_TEXT_SIZE];
    switch (statement->kind) {
    case STATEMENT_EXPECT_LCD:
        return state_is(statement->on, glass.driven, "the LCD", "on", "off", reason);
    case STATEMENT_EXPECT_PIXEL:
        snprintf(text, sizeof text, "SEG%u COM%u", statement->pixel.seg, statement->pixel.com);
        return state_is(
            statement->on,
            ht162x_pixel_lit(&glass.lit, HT162X_PIXEL(statement->pixel.seg, statement->pixel.com)),
            text, "on", "off", reason);
    case STATEMENT_EXPECT_ICON:
        return state_is(statement->on,
                        ht162x_pixel_lit(&glass.lit, find_icon(panel, wanted)->pixel), wanted, "on",
                        "off", reason);
    case STATEMENT_EXPECT_FIELD_TEXT:
    case STATEMENT_EXPECT_FIELD_VALUE:
        return field_holds(statement, panel, &glass, reason);
    default:
        ht162x_panel_text(panel, &glass.lit, text);
        return same_but_for_spaces(wanted, text) ||
               FAIL(reason, "expected the panel to read \"%s\", found \"%s\"%s", wanted, text,
                    glass.driven ? "" : " (the glass is not driven)");
    }
}

bool expectation_holds(const struct statement *statement, struct rig *rig,
                       const ht162x_panel *panel, struct error *reason)
{
    rig_settle(rig);
    switch (statement->kind) {
    case STATEMENT_EXPECT_RAM:
        return ram_holds(statement, rig, reason);
    case STATEMENT_EXPECT_IRQ_LEVEL:
        return state_is(statement->on, irq_pulled(&rig->lockstep.rtl_outputs), "IRQ", "low", "high",
                        reason);
    case STATEMENT_EXPECT_IRQ_RATE:
        return runs_at(statement->hz, rig, "IRQ", irq_pulled, reason);
    case STATEMENT_EXPECT_TONE:
        return tone_holds(statement->hz, rig, reason);
    default:
        return display_holds(statement, rig, panel, reason);
    }
}
