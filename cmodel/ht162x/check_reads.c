/* DATA during a read: a real chip's answers, and a host that drives against them.
 *
 * The chip takes time to put a bit out. So a bit is taken as RD rises only if RD was low for as
 * long as the datasheet asks, and otherwise at the last moment before the bit goes away. */
#include "checks.h"

enum { WHOLE_NIBBLE = 0xF };

/* A line that no chip drives rests high, rests low, or keeps the host's last bit. Only a chip can
 * rule out all three. */
enum { SEEN_LOW = 1, SEEN_HIGH = 2, SEEN_TO_MOVE = 4, CHIP_ANSWERS = 7 };

static bool data_of(unsigned pins)
{
    return (pins & HT162X_DATA) != 0;
}

/* Answers are held back until it is clear that they came from a chip. */
static void learn(ht162x_sim *sim)
{
    struct ht162x_read_check *reads = &sim->reads;
    if (reads->evidence != CHIP_ANSWERS || !reads->holding)
        return;
    reads->holding = false;
    for (unsigned address = 0; address < sim->config.chip->nibbles; address++) {
        if (reads->held[address] && !sim->known[address]) {
            sim->core.ram[address] = reads->held_answer[address];
            sim->known[address] = true;
        }
    }
}

static void hold(ht162x_sim *sim)
{
    struct ht162x_read_check *reads = &sim->reads;
    if (reads->address >= sim->config.chip->nibbles || sim->known[reads->address])
        return;
    if (!reads->holding)
        reads->first_held_ns = sim->now_ns;
    reads->holding = reads->held[reads->address] = true;
    reads->held_answer[reads->address] = (uint8_t)reads->answer;
}

static void compare(ht162x_sim *sim, unsigned answer)
{
    const struct ht162x_read_check *reads = &sim->reads;
    if (reads->expected_known && answer != reads->expected)
        ht162x_report(sim->found, READ_MISMATCH, HT162X_WARNING, sim->now_ns,
                      "Address %u read back as 0x%X, but 0x%X was %s. Check that the host releases "
                      "DATA for the read, that RD is wired, and the bus timing.",
                      reads->address, answer, reads->expected,
                      reads->held[reads->address] ? "read there before" : "written there");
}

/* A bit that could not be taken is given the model's value. */
static void end_nibble(ht162x_sim *sim)
{
    struct ht162x_read_check *reads = &sim->reads;
    unsigned answer = reads->answer | (reads->expected & ~reads->taken);
    compare(sim, answer);
    if (reads->taken == WHOLE_NIBBLE)
        hold(sim);
    learn(sim);
    reads->answer = reads->taken = 0;
    if (reads->bit == NIBBLE_BITS - 1)
        ht162x_emit(sim, HT162X_EVENT_READ, reads->address, answer);
}

static void expect_nibble(ht162x_sim *sim)
{
    struct ht162x_read_check *reads = &sim->reads;
    reads->expected = sim->core.ram[reads->address];
    reads->expected_known = sim->known[reads->address];
}

static void take_bit(ht162x_sim *sim, bool level)
{
    struct ht162x_read_check *reads = &sim->reads;
    reads->taken |= 1U << reads->bit;
    reads->answer |= (unsigned)level << reads->bit;
    reads->evidence |= level ? SEEN_HIGH : SEEN_LOW;
    reads->evidence |= level != sim->frame.last_bit ? SEEN_TO_MOVE : 0;
    /* This bit may be what proves an earlier answer from the same address. */
    if (!reads->expected_known && !sim->known[reads->address]) {
        learn(sim);
        expect_nibble(sim);
    }
}

static void watch_bit(ht162x_sim *sim, unsigned before, bool replaced)
{
    struct ht162x_read_check *reads = &sim->reads;
    unsigned pins = sim->core.pins;
    bool rd_rose = pins & ~before & HT162X_RD;
    bool settled = sim->now_ns - reads->bit_ns >= sim->timing.intervals[RD_LOW].least_ns;
    reads->rd_rose |= rd_rose;
    if (!(rd_rose && settled) && !replaced && sim->core.serial.driving)
        return;

    /* When DATA moves in the same sample as RD, either may have come first. */
    if (rd_rose && settled && data_of(before ^ pins) && reads->expected_known)
        take_bit(sim, reads->expected >> reads->bit & 1);
    else if (settled || reads->rd_rose)
        take_bit(sim, data_of(before));
    reads->bit_pending = false;
    if (reads->bit == NIBBLE_BITS - 1)
        end_nibble(sim);
}

void ht162x_reads_on_pins(ht162x_sim *sim, unsigned before, unsigned did, unsigned address)
{
    struct ht162x_read_check *reads = &sim->reads;
    const struct ht162x_serial *serial = &sim->core.serial;
    if (reads->bit_pending)
        watch_bit(sim, before, did & (GAVE_BIT | TOOK_NIBBLE));

    /* A write or the end of the frame cuts a read short. */
    if ((did & TOOK_NIBBLE) || !serial_answers_rd(serial)) {
        if (reads->taken)
            end_nibble(sim);
    } else if (did & GAVE_BIT) {
        reads->bit_pending = true;
        reads->rd_rose = false;
        reads->bit_ns = sim->now_ns;
        reads->address = address;
        reads->bit = (serial->next_bit_out + NIBBLE_BITS - 1) % NIBBLE_BITS;
        expect_nibble(sim);
    }
    /* A pull-up can raise DATA while RD is low, but it takes a chip to lower it. */
    if (reads->bit_pending && !(sim->core.pins & HT162X_RD) && data_of(before & ~sim->core.pins))
        reads->evidence = CHIP_ANSWERS;
}

/* A host that has not given its direction drives DATA when it is low. */
static bool holds_low(const ht162x_sim *sim)
{
    return sim->host_data == HT162X_DIRECTION_UNSAID && !sim->config.check_reads &&
           !data_of(sim->core.pins);
}

/* Each bit of the chip's counts once. */
static bool is_first_contention(ht162x_sim *sim)
{
    bool first = !sim->reads.contended;
    sim->reads.contended = true;
    return first;
}

static void report_unreleased(ht162x_sim *sim)
{
    bool held_low = holds_low(sim);
    if (is_first_contention(sim))
        ht162x_report(sim->found, DATA_CONTENTION, HT162X_WARNING, sim->now_ns,
                      "The host %s while the chip answers a read, so both ends drive DATA. Make "
                      "DATA an input before RD falls%s.",
                      held_low ? "holds DATA low" : "keeps DATA as an output",
                      held_low ? " (in a simulation, set it high)" : "");
}

void ht162x_reads_check_contention(ht162x_sim *sim)
{
    const struct ht162x_serial *serial = &sim->core.serial;
    if (serial->driving &&
        (sim->host_data == HT162X_HOST_DRIVES || (holds_low(sim) && serial->data_out)))
        report_unreleased(sim);
}

/* Opposite levels fight for as long as they last, also after RD has risen (S11, S12). */
void ht162x_reads_on_wait(ht162x_sim *sim)
{
    const struct ht162x_serial *serial = &sim->core.serial;
    bool rd_high = sim->core.pins & HT162X_RD;
    bool host_drives = sim->host_data == HT162X_HOST_DRIVES || (rd_high && holds_low(sim));
    if (!host_drives || data_of(sim->core.pins) == serial->data_out)
        return;
    if (!rd_high)
        report_unreleased(sim);
    else if (is_first_contention(sim))
        ht162x_report(sim->found, DATA_CONTENTION, HT162X_WARNING, sim->now_ns,
                      "The host drives DATA %s after a read, but the chip holds its last bit past "
                      "the rise of RD, so both ends drive DATA. %s before driving DATA again.",
                      serial->data_out ? "low" : "high",
                      serial->phase == IN_WRITE ? "In a read-modify-write, lower WR" : "Raise CS");
}

void ht162x_reads_conclude(const ht162x_sim *sim, ht162x_diagnostic *found)
{
    if (sim->reads.holding)
        ht162x_report(found, NO_ANSWER, HT162X_NOTE, sim->reads.first_held_ns,
                      "DATA did not move during the reads, as if it were floating or held by the "
                      "host. Nothing shows that a chip answered, so no RAM was learnt from them.");
}
