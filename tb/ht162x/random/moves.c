#include "ht162x/random/moves.h"

#include <limits.h>

#include "ht162x/random/aim.h"
#include "ht162x/script/sender.h"

struct traffic {
    struct episode *episode;
    struct random *random;
    struct sender sender;

    /* The manner of the frame under way. */
    unsigned pace;       /* most clocks between changes */
    unsigned steps_left; /* bits until it is cut short */
    bool noisy;
    unsigned with_rd; /* HT162X_RD if that fell with WR */
};

static unsigned below(struct traffic *traffic, unsigned limit)
{
    return random_below(traffic->random, limit);
}

static bool one_in(struct traffic *traffic, unsigned odds)
{
    return random_one_in(traffic->random, odds);
}

/* Each order of magnitude is as likely as the next. */
static unsigned up_to_bits(struct traffic *traffic, unsigned bits)
{
    return 1 + below(traffic, 1U << below(traffic, bits + 1));
}

static void toggle(struct traffic *traffic, unsigned pins)
{
    episode_pins(traffic->episode, pins, pins & ~traffic->episode->now.pins);
    episode_wait(traffic->episode, 1);
}

static void drive(struct traffic *traffic, unsigned low, unsigned high)
{
    episode_pins(traffic->episode, low, high);
    episode_wait(traffic->episode, 1 + below(traffic, traffic->pace));
    if (traffic->noisy && one_in(traffic, 12)) {
        unsigned glitch = one_in(traffic, 8) ? below(traffic, 64) : 1U << below(traffic, 5);
        toggle(traffic, glitch);
        toggle(traffic, glitch);
    }
}

/* Roughens the two steps of a written bit: DATA may come late, and RD may move along with WR. */
static void take_roughly(void *context, struct step step)
{
    struct traffic *traffic = context;
    if (!traffic->steps_left)
        return;
    if (step.low & HT162X_WR) {
        traffic->with_rd = traffic->noisy && one_in(traffic, 4) ? HT162X_RD : 0;
        drive(traffic, step.low | traffic->with_rd, one_in(traffic, 2) ? step.high : 0);
    } else {
        drive(traffic, 0, step.high | traffic->with_rd);
        traffic->steps_left--;
    }
}

static void pulse_rd(struct traffic *traffic, unsigned count)
{
    for (; count && traffic->steps_left; count--, traffic->steps_left--) {
        drive(traffic, HT162X_RD, 0);
        drive(traffic, 0, HT162X_RD);
    }
}

static void begin_clean_frame(struct traffic *traffic, unsigned id)
{
    traffic->pace = up_to_bits(traffic, 3);
    traffic->steps_left = UINT_MAX;
    traffic->noisy = false;
    drive(traffic, HT162X_CS, 0);
    sender_bits(traffic->sender, id, ID_BITS);
}

static void begin_frame(struct traffic *traffic, unsigned id)
{
    traffic->pace = up_to_bits(traffic, 4);
    traffic->steps_left = one_in(traffic, 2) ? below(traffic, 24) : UINT_MAX;
    traffic->noisy = one_in(traffic, 6);
    drive(traffic, HT162X_CS | (one_in(traffic, 4) ? HT162X_WR : 0), 0);
    sender_bits(traffic->sender, id, ID_BITS);
}

static void end_frame(struct traffic *traffic)
{
    traffic->noisy = false;
    if (one_in(traffic, 4))
        drive(traffic, HT162X_WR, 0);
    drive(traffic, 0, HT162X_CS | HT162X_RD | (one_in(traffic, 2) ? HT162X_WR : 0));
}

/* The commands with one code each crowd the bottom of the table, so that is drawn more often. */
static unsigned any_code(struct traffic *traffic)
{
    static const struct {
        unsigned first, count;
    } ranges[] = {{0x00, 16}, {0x00, 16}, {0x00, 16}, {0x14, 12}, {0x20, 16},
                  {0xA0, 16}, {0xE0, 4},  {0x40, 96}, {0x00, 256}};
    unsigned range = below(traffic, sizeof ranges / sizeof ranges[0]);
    return ranges[range].first + below(traffic, ranges[range].count);
}

static void send_command(struct traffic *traffic, unsigned code)
{
    sender_bits(traffic->sender, code << 1 | below(traffic, 2), COMMAND_BITS);
}

static void send_commands(struct traffic *traffic, const unsigned *codes, size_t count)
{
    begin_clean_frame(traffic, ID_COMMAND);
    for (size_t i = 0; i < count; i++)
        send_command(traffic, codes[i]);
    end_frame(traffic);
}

static void command_frame(struct traffic *traffic)
{
    begin_frame(traffic, ID_COMMAND);
    for (unsigned count = up_to_bits(traffic, 3); count--;)
        send_command(traffic, any_code(traffic));
    end_frame(traffic);
}

static void data_frame(struct traffic *traffic)
{
    const ht162x_chip *chip = traffic->sender.chip;
    enum { WRITE, READ, MODIFY, BAD_ID } kind = below(traffic, 4);
    static const unsigned bad_ids[] = {0, 1, 2, 3, 7};
    begin_frame(traffic, kind == BAD_ID ? bad_ids[below(traffic, 5)]
                         : kind == READ ? ID_READ
                                        : ID_WRITE);
    sender_bits(traffic->sender, below(traffic, one_in(traffic, 4) ? 256 : chip->nibbles),
                chip->address_bits);
    for (unsigned count = up_to_bits(traffic, 6); count--;) {
        if (kind != WRITE)
            pulse_rd(traffic, one_in(traffic, 8) ? below(traffic, 8) : 4);
        if (kind != READ || one_in(traffic, 8))
            sender_bits(traffic->sender, below(traffic, 16), NIBBLE_BITS);
    }
    end_frame(traffic);
}

static void scramble(struct traffic *traffic)
{
    for (unsigned count = up_to_bits(traffic, 6); count--;)
        toggle(traffic, below(traffic, 32) & (one_in(traffic, 16) ? ~0U : ~(unsigned)HT162X_CS));
    end_frame(traffic);
}

static void reset(struct traffic *traffic)
{
    drive(traffic, 0, HT162X_RESET);
    drive(traffic, HT162X_RESET, 0);
}

static void wake_up(struct traffic *traffic)
{
    send_commands(traffic,
                  (const unsigned[]){CODE_SYS_EN, CODE_LCD_ON, CODE_IRQ_EN,
                                     CODE_TIMER_EN + below(traffic, 2)},
                  4);
}

static void change_osc(struct traffic *traffic)
{
    uint32_t hz = traffic->episode->now.clk_hz / (1 + up_to_bits(traffic, 8));
    episode_osc(traffic->episode, one_in(traffic, 6) ? 0 : hz);
}

static void idle(struct traffic *traffic)
{
    episode_wait(traffic->episode, up_to_bits(traffic, 15));
}

static void command_on_an_event(struct traffic *traffic)
{
    if (one_in(traffic, 2))
        send_commands(
            traffic, (const unsigned[]){CODE_XTAL + 8 * below(traffic, 2), CODE_F128, CODE_CLR_WDT},
            3);
    wake_up(traffic);
    begin_clean_frame(traffic, ID_COMMAND);
    sender_bits(traffic->sender, any_code(traffic), 8);
    drive(traffic, HT162X_WR, 0);
    /* Drawn apart, because compilers evaluate arguments in different orders. */
    int lateness = one_in(traffic, 3) ? 2 * (int)below(traffic, 2) - 1 : 0;
    raise_wr_at(traffic->episode, below(traffic, TARGET_COUNT), lateness);
    episode_wait(traffic->episode, 1);
    end_frame(traffic);
}

static void hurry_through(struct traffic *traffic, uint64_t ticks)
{
    send_commands(traffic, (const unsigned[]){CODE_EXT, CODE_XTAL}, 2);
    episode_osc(traffic->episode, traffic->episode->now.clk_hz / 2);
    episode_wait(traffic->episode, 2 * ticks);
    change_osc(traffic);
}

/* Short frames seldom write a nibble twice, or read and show it before the next reset. */
static void sweep_ram(struct traffic *traffic)
{
    enum { TICKS_A_FRAME = 512 };
    const ht162x_chip *chip = traffic->sender.chip;
    begin_clean_frame(traffic, ID_WRITE);
    traffic->pace = 1;
    sender_bits(traffic->sender, 0, chip->address_bits);
    for (unsigned address = 0; address < chip->nibbles; address++) {
        pulse_rd(traffic, 4);
        sender_bits(traffic->sender, below(traffic, 16), NIBBLE_BITS);
    }
    end_frame(traffic);
    wake_up(traffic);
    hurry_through(traffic, TICKS_A_FRAME);
}

/* With the fastest bus and the shortest slots, a slot often ends while block RAM copies a nibble.
 */
static void write_across_slots(struct traffic *traffic)
{
    const ht162x_chip *chip = traffic->sender.chip;
    send_commands(traffic, (const unsigned[]){CODE_EXT, CODE_XTAL, CODE_SYS_EN, CODE_LCD_ON}, 4);
    episode_osc(traffic->episode, traffic->episode->now.clk_hz / 2);
    begin_clean_frame(traffic, ID_WRITE);
    traffic->pace = 1 + below(traffic, 2);
    sender_bits(traffic->sender, below(traffic, chip->nibbles), chip->address_bits);
    for (unsigned count = 64; count--;)
        sender_bits(traffic->sender, below(traffic, 16), NIBBLE_BITS);
    end_frame(traffic);
    change_osc(traffic);
}

/* Mostly on the fastest OSCI there can be, so that even F1 times out in a quarter of a million
 * clocks. Now and then in real time, which takes 48 million at 12 MHz. */
static void sit_out_the_watchdog(struct traffic *traffic)
{
    unsigned rate = below(traffic, 8);
    uint64_t ticks = (uint64_t)(4 * 256 + 2) << (7 - rate);
    uint64_t real_clocks = ticks * traffic->episode->now.clk_hz / 32768;
    send_commands(
        traffic,
        (const unsigned[]){CODE_SYS_EN, CODE_WDT_EN, CODE_IRQ_EN, CODE_F1 + rate, CODE_CLR_WDT}, 5);
    if (one_in(traffic, 16) && real_clocks < traffic->episode->clock_limit / 16) {
        episode_osc(traffic->episode, 32768);
        episode_wait(traffic->episode, real_clocks);
    } else {
        hurry_through(traffic, ticks);
    }
}

void moves_play(struct episode *episode, struct random *random)
{
    static const struct {
        void (*play)(struct traffic *traffic);
        unsigned weight;
    } moves[] = {
        {command_frame, 70}, {data_frame, 60}, {command_on_an_event, 20},
        {scramble, 10},      {wake_up, 10},    {idle, 16},
        {change_osc, 10},    {reset, 3},       {sit_out_the_watchdog, 1},
        {sweep_ram, 4},
    };
    unsigned total_weight = 0;
    for (size_t move = 0; move < sizeof moves / sizeof moves[0]; move++)
        total_weight += moves[move].weight;

    struct traffic traffic = {
        episode, random, {episode->now.model->chip, take_roughly, &traffic}, .pace = 1};
    while (!episode_over(episode)) {
        size_t move = 0;
        for (unsigned draw = below(&traffic, total_weight); draw >= moves[move].weight; move++)
            draw -= moves[move].weight;
        moves[move].play(&traffic);
        if (episode->now.block_ram && one_in(&traffic, 24))
            write_across_slots(&traffic);
    }
}
