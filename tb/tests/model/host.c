#include "host.h"

#include <stdio.h>
#include <string.h>

#include "ht162x/script/sender.h"

void host_start(ht162x_sim *sim, const char *chip, ht162x_sim_config config)
{
    config.chip = ht162x_chip_find(chip);
    assert_true(ht162x_sim_init(sim, &config));
    ht162x_sim_delay_ns(sim, HALF_BIT_NS);
}

void host_set(ht162x_sim *sim, unsigned pins, bool high, uint64_t wait_ns)
{
    ht162x_sim_set_pin(sim, pins, high);
    ht162x_sim_delay_ns(sim, wait_ns);
}

void host_wait_until(ht162x_sim *sim, uint64_t time_ns)
{
    assert_true(time_ns >= ht162x_sim_time_ns(sim));
    ht162x_sim_delay_ns(sim, time_ns - ht162x_sim_time_ns(sim));
}

static void take(void *sim, struct step step)
{
    host_set(sim, step.low & ~step.high, false, 0);
    host_set(sim, step.high, true, (uint64_t)step.half_bits * HALF_BIT_NS);
}

static struct sender sender_on(ht162x_sim *sim)
{
    return (struct sender){sim->config.chip, take, sim};
}

/* Unlike the sender's, this pulse leaves the time that a real chip takes to answer. */
static bool read_bit(ht162x_sim *sim, bool on_the_wire)
{
    host_set(sim, HT162X_RD, false, HALF_BIT_NS / 4);
    host_set(sim, HT162X_DATA, on_the_wire, HALF_BIT_NS * 3 / 4);
    host_set(sim, HT162X_RD, true, HALF_BIT_NS);
    return ht162x_sim_data(sim);
}

unsigned host_play(ht162x_sim *sim, const char *steps)
{
    unsigned read = 0;
    for (unsigned place = 0; *steps; steps++) {
        if (strchr("rLH", *steps))
            read |= (unsigned)read_bit(sim, *steps != 'L') << place++;
        else
            sender_text(sender_on(sim), (char[]){*steps, '\0'});
    }
    return read;
}

uint64_t host_command(ht162x_sim *sim, unsigned code)
{
    host_play(sim, "[100");
    sender_command(sender_on(sim), code);
    uint64_t acted_ns = ht162x_sim_time_ns(sim) - HALF_BIT_NS;
    host_play(sim, "]");
    return acted_ns;
}

uint64_t host_each_command(ht162x_sim *sim, const unsigned *codes, size_t count)
{
    uint64_t acted_ns = 0;
    for (size_t i = 0; i < count; i++)
        acted_ns = host_command(sim, codes[i]);
    return acted_ns;
}

void host_write(ht162x_sim *sim, unsigned address, const char *hex)
{
    host_play(sim, "[101");
    sender_bits(sender_on(sim), address, sim->config.chip->address_bits);
    for (; *hex; hex++)
        sender_nibble(sender_on(sim), (unsigned)(*hex <= '9' ? *hex - '0' : *hex - 'A' + 10));
    host_play(sim, "]");
}

void host_clear(ht162x_sim *sim)
{
    char zeros[HT162X_MAX_NIBBLES + 1] = "";
    host_write(sim, 0, memset(zeros, '0', sim->config.chip->nibbles));
}

void host_reset(ht162x_sim *sim)
{
    host_set(sim, HT162X_RESET, true, MS);
    host_set(sim, HT162X_IDLE, true, MS);
    host_set(sim, HT162X_RESET, false, MS);
}

const char *diagnosis_of(const ht162x_sim *sim)
{
    static char text[1024];
    ht162x_diagnostic list[HT162X_MAX_DIAGNOSTICS];
    size_t count = ht162x_sim_diagnose(sim, list);
    size_t used = 0, warnings = 0;
    text[0] = '\0';
    for (size_t i = 0; i < count; i++) {
        bool warning = list[i].severity == HT162X_WARNING;
        warnings += warning && !list[i].allowed;
        used += (size_t)snprintf(text + used, sizeof text - used, warning ? "%s%s" : "%s(%s)",
                                 i ? " " : "", list[i].id);
        assert_null(strstr(list[i].message, "--")); /* a caller of the library has no flags */
        /* A message that did not fit would lose its full stop. */
        assert_int_equal(list[i].message[strlen(list[i].message) - 1], '.');
    }
    assert_int_equal(ht162x_sim_warnings(sim), warnings);
    return text;
}

bool diagnosis_has(const ht162x_sim *sim, const char *id)
{
    return strstr(diagnosis_of(sim), id) != NULL;
}

ht162x_diagnostic diagnostic(const ht162x_sim *sim, const char *id)
{
    ht162x_diagnostic list[HT162X_MAX_DIAGNOSTICS];
    for (size_t i = ht162x_sim_diagnose(sim, list); i-- > 0;)
        if (strcmp(list[i].id, id) == 0)
            return list[i];
    fail_msg("no %s among \"%s\"", id, diagnosis_of(sim));
    return (ht162x_diagnostic){0};
}

void assert_message_has(const ht162x_sim *sim, const char *id, const char *text)
{
    ht162x_diagnostic entry = diagnostic(sim, id);
    if (!strstr(entry.message, text))
        fail_msg("no \"%s\" in \"%s\"", text, entry.message);
}
