#include "ht162x/cli/player.h"

#include "analyser/base/units.h"
#include "ht162x/observe/expect.h"

void player_start(struct player *player, struct rig *rig, const ht162x_panel *panel)
{
    *player = (struct player){.panel = panel};
    host_attach(&player->host, rig);
}

static bool can_play(const struct player *player, const struct statement *statement,
                     struct error *error)
{
    ht162x_field field;
    const char *name = (const char *)statement->items;
    double fastest_osc_hz = player->host.rig->lockstep.clk_hz / 2.0;
    if (statement_reads_panel(statement) && !player->panel)
        return FAIL(error, "expected a panel to read: give --panel, or 'glass NAME' at the top");
    if (statement->kind == STATEMENT_EXPECT_ICON && !find_icon(player->panel, name))
        return FAIL(error, "expected one of the panel's icons, found '%s'", name);
    if (statement_reads_field(statement) &&
        !ht162x_panel_field(player->panel, &(ht162x_pixels){{0}}, name, &field))
        return FAIL(error, "expected one of the panel's fields or bars, found '%s'", name);
    if (statement->kind == STATEMENT_OSC && statement->hz > fastest_osc_hz)
        return FAIL(error, "expected at most %s, half the clock rate",
                    format_frequency(fastest_osc_hz).text);
    return true;
}

/* What is certain, before the script runs, about the moment at which a statement starts. */
struct forecast {
    struct host host;
    bool enabled, lcd_on;
};

static void foresee(struct forecast *forecast, const struct statement *statement)
{
    enum statement_kind kind = statement->kind;
    if (kind == STATEMENT_SPEED)
        host_set_speed(&forecast->host, statement->hz);
    if (kind == STATEMENT_BITS || kind == STATEMENT_PINS || kind == STATEMENT_RESET)
        forecast->enabled = forecast->lcd_on = false;
    for (size_t i = 0; kind == STATEMENT_COMMAND && i < statement->item_count; i++) {
        uint8_t code = statement->items[i];
        if (code < CODE_LCD_ON) /* SYS DIS and LCD OFF, but also SYS EN */
            forecast->lcd_on &= code == CODE_SYS_EN;
        if (code <= CODE_SYS_EN)
            forecast->enabled = code == CODE_SYS_EN;
        forecast->lcd_on |= code == CODE_LCD_ON;
    }
}

static double least_duration_ns(const struct statement *statement, const struct forecast *forecast,
                                bool drives_osc)
{
    static const double SHORTEST_NOMINAL_FRAME_NS = 7.5e6;
    static const double SHORTEST_ACCEPTED_PERIOD = 0.97;
    const struct host *host = &forecast->host;
    switch (statement->kind) {
    case STATEMENT_WAIT:
        return (double)statement->duration;
    case STATEMENT_WAIT_CLOCKS:
        return (double)statement->duration * 1e9 / host->rig->lockstep.clk_hz;
    case STATEMENT_EXPECT_IRQ_RATE:
    case STATEMENT_EXPECT_TONE:
        return statement->hz > 0 ? SHORTEST_ACCEPTED_PERIOD * 1e9 / statement->hz : SILENCE_NS;
    case STATEMENT_EXPECT_LCD:
    case STATEMENT_EXPECT_PIXEL:
    case STATEMENT_EXPECT_TEXT:
    case STATEMENT_EXPECT_ICON:
    case STATEMENT_EXPECT_FIELD_TEXT:
    case STATEMENT_EXPECT_FIELD_VALUE:
        return forecast->enabled && forecast->lcd_on && !drives_osc ? SHORTEST_NOMINAL_FRAME_NS : 0;
    default:
        return (double)host->half_period_ns * (double)host_least_half_periods(host, statement);
    }
}

bool player_too_long(const struct script *script, const struct statement *statement,
                     uint64_t limit_ns, struct error *error)
{
    return FAIL(error, "%s:%lu: the script would last more than %s; --max-time raises that",
                script->name, statement->line, format_duration(limit_ns).text);
}

bool player_check(const struct player *player, const struct script *script, uint64_t limit_ns,
                  uint64_t *duration_ns, struct error *error)
{
    struct forecast forecast = {.host = player->host};
    double total_ns = 0;
    for (size_t i = 0; i < script->count; i++) {
        const struct statement *statement = &script->statements[i];
        foresee(&forecast, statement);
        total_ns += least_duration_ns(statement, &forecast, script->drives_osc);
        if (!can_play(player, statement, error))
            return FAIL(error, "%s:%lu: %s", script->name, statement->line, error->text);
        if (total_ns > (double)limit_ns)
            return player_too_long(script, statement, limit_ns, error);
    }
    *duration_ns = (uint64_t)total_ns;
    return true;
}

static void score(struct player *player, const struct statement *statement, bool held,
                  const struct error *reason)
{
    player->expectations++;
    if (!held && player->failure_count++ < MAX_FAILURES_KEPT)
        player->failures[player->failure_count - 1] =
            (struct failure){statement->line, player->host.rig->time_ns, *reason};
}

/* A read, or with `write_back` a read-modify-write. */
static void play_read(struct player *player, const struct statement *statement, bool write_back)
{
    struct host *host = &player->host;
    size_t address_count = (size_t)1 << host->rig->lockstep.chip->address_bits;
    size_t address = statement->address;
    struct error reason;
    bool held = true;
    host_begin_frame(host, write_back ? ID_WRITE : ID_READ, statement->address);
    for (size_t i = 0; i < statement->item_count; i++, address++) {
        unsigned found = host_receive_nibble(host);
        held = held && nibble_is(statement->items[i], found, address % address_count, &reason);
        if (write_back)
            sender_nibble(host->sender, statement->items[++i]);
    }
    sender_deselect(host->sender);
    score(player, statement, held, &reason);
}

void player_play(struct player *player, const struct statement *statement)
{
    struct error reason;
    if (statement->kind == STATEMENT_READ || statement->kind == STATEMENT_MODIFY)
        play_read(player, statement, statement->kind == STATEMENT_MODIFY);
    else if (!host_perform(&player->host, statement))
        score(player, statement,
              expectation_holds(statement, player->host.rig, player->panel, &reason), &reason);
}
