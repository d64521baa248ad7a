/* What the pins show before any chip has seen them: frames, answers, a cut start and sampling. */
#include <inttypes.h>
#include <stdlib.h>

#include "analyser/bus/answers.h"
#include "analyser/bus/first_frame.h"
#include "analyser/bus/sample_period.h"
#include "tests/capture/recording.h"
#include "tests/capture/rows.h"

struct judges {
    struct bus bus;
    struct answers answers;
    struct first_frame first;
    unsigned late_bits;
};

/* A step lasts 100 ns, so a bit takes 200, as does the way from CS to the first bit. */
static struct judges judged(const char *traffic)
{
    const ht162x_chip *chip = ht162x_chip_find("ht1621");
    const struct recording *recording = record(traffic, 100);
    struct judges judges = {.bus.pins = HT162X_IDLE, .first.chip = chip};
    for (size_t i = 0; i < recording->count; i++) {
        judges.late_bits += bus_ends_on_last_bit(&judges.bus, chip, recording->levels[i]);
        bus_step(&judges.bus, recording->levels[i]);
        answers_observe(&judges.answers, chip, recording->time_ns[i], &judges.bus);
        first_frame_observe(&judges.first, recording->time_ns[i], &judges.bus);
    }
    return judges;
}

static void last_frame(FILE *out, const char *given)
{
    struct judges judges = judged(given);
    const struct frame *frame = &judges.bus.frame;
    fputs(judges.late_bits                                                  ? "ends on its last bit"
          : frame_is_exact(judges.first.chip, frame_id(frame), frame->bits) ? "exact"
          : frame_is_useful(judges.first.chip, frame_id(frame), frame->bits) ? "useful"
                                                                             : "useless",
          out);
}

TEST(a_frame_is_useful_from_its_first_command_or_its_address_on)
{
    ASSERT_ROWS(last_frame, {"[100 {8:0}]", "useless"}, {"[100 {9:0}]", "exact"},
                {"[100 {10:0}]", "useful"}, {"[100 {18:0}]", "exact"}, {"[101 00000]", "useless"},
                {"[101 000000]", "exact"}, {"[101 000000 1]", "useful"}, {GOOD, "exact"},
                {"[110 000000]", "exact"}, {"[110 000000 1000]", "useful"},
                {"[111 000000]", "useless"}, {"[101 000000 100 wW+]", "ends on its last bit"},
                {"[100 {8:0} wW+]", "ends on its last bit"}, {"[101 00000 wW+]", "useless"},
                {"[101 000000 10 wW+]", "useful"}, {"[101 000000 100 w]", "useful"},
                {"[101 000000 100]", "useful"});
}

static void answers_in(FILE *out, const char *given)
{
    struct answers answers = judged(given).answers;
    fprintf(out, "%" PRIu64 " from %" PRIu64 "%s", answers.bits_asked, answers.first_asked_ns,
            answers.seen ? " answered" : "");
}

TEST(a_chip_answers_if_data_moves_between_the_pulses_of_one_read)
{
    ASSERT_ROWS(answers_in, {"[110 000000 LLLL]", "4 from 2000"},
                {"[110 000000 HHHH]", "4 from 2000"}, {"[110 000000 LH]", "2 from 2000 answered"},
                {"[101 000001 L]", "1 from 2000 answered"}, {"[110 00000 HL]", "0 from 0"},
                {"[100 {9:0} HL]", "0 from 0"}, {"[110 000001] HL", "0 from 0"},
                {"[110 000001 rd", "1 from 2000"}, {"[110 000001 rd]R", "1 from 2000"},
                {"[110 000001 H]L", "1 from 2000"}, {"[101 000001 Hw drR]", "2 from 2000"},
                {"[101 000000 Lw WH]", "2 from 2000"}, {"[101 000001 wrWdR]", "1 from 2100"});
}

static void start_of(FILE *out, const char *given)
{
    struct judges judges = judged(given);
    fputs(first_frame_is_cut(&judges.first, 0) ? "cut" : "kept", out);
    if (first_frame_is_cut(&judges.first, 100) != first_frame_is_cut(&judges.first, 0))
        fputs(" unless sampled at 10 MHz", out);
}

#define CUT(traffic)  {"+[" traffic, "cut"}
#define KEPT(traffic) {"+[" traffic, "kept"}
#define SYS_EN        "000000010"
#define UNKNOWN       "111111110"
#define COMMANDS      "100" SYS_EN SYS_EN "]"

TEST(a_first_frame_is_kept_if_it_is_well_formed)
{
    ASSERT_ROWS(start_of, {"[101]", "kept"}, KEPT("]"), CUT("1]"), CUT("___101 00000]"),
                KEPT("101 000000]"), CUT("101 000000 1]"), KEPT("101 011111 1000]"),
                CUT("101 011111 1000 1000]"), CUT("101 100000]"), KEPT("101 000000 {33:1000}]"),
                CUT("101 000001 {32:1000}]"), KEPT("101 000001 {31:1000}]"), KEPT(COMMANDS),
                CUT("100" UNKNOWN "]"), CUT("100 {5:" SYS_EN "}" UNKNOWN "]"),
                KEPT("100 {6:" SYS_EN "}" UNKNOWN "]"), KEPT("100" SYS_EN "1111]"));
}

TEST(a_first_frame_may_be_as_faulty_as_the_later_ones)
{
    ASSERT_ROWS(start_of, KEPT("101 {13:0}]"), CUT("101 {13:0}]" GOOD),
                KEPT("101 {13:0}][101 {21:0}]" GOOD), CUT("101 {13:0}][100 {45:0}]"),
                CUT("101 {13:0}][101 {11:0}]"), KEPT("101 000000 1][101 000000 0]" GOOD),
                CUT("101 000000 1][101 000001 1]"), CUT("101 000000 1][001 000000 1]"),
                CUT("101 000000 1][101 000000 11]"));
}

TEST(a_first_frame_that_starts_at_rest_is_whole)
{
    ASSERT_ROWS(start_of, CUT("__101 000000 1]"), KEPT("___101 000000 1]"),
                CUT("___1_01 000000 1]"), CUT("___101 00_0000 1]"));
}

TEST(a_faulty_command_is_kept_if_it_starts_as_the_later_frames_do)
{
    ASSERT_ROWS(start_of, CUT("100" UNKNOWN "][" COMMANDS), CUT("_100" UNKNOWN "]"),
                {"+[_100" UNKNOWN "][_" COMMANDS "[__" COMMANDS, "kept unless sampled at 10 MHz"},
                {"+[_100" UNKNOWN "][___" COMMANDS "[_" COMMANDS, "kept unless sampled at 10 MHz"},
                KEPT("__100" UNKNOWN "][__" COMMANDS),
                {"+[__100" UNKNOWN "][_" COMMANDS, "cut unless sampled at 10 MHz"},
                {"+[__100" UNKNOWN "][___" COMMANDS, "cut unless sampled at 10 MHz"},
                CUT("__100" UNKNOWN "][" COMMANDS), CUT("__100" UNKNOWN "][____" COMMANDS),
                CUT("__101 000000 1][__" COMMANDS), KEPT("1__0__0{9:__1}][" COMMANDS),
                {"+[1_0_0{9:_1}][" COMMANDS, "kept unless sampled at 10 MHz"},
                CUT("1__00{9:__1}][" COMMANDS), CUT("10__0{9:__1}][" COMMANDS),
                KEPT("{62:_}1{40:_}00" UNKNOWN "][{63:_}" COMMANDS),
                {"+[{61:_}1{40:_}00" UNKNOWN "][{62:_}" COMMANDS, "cut unless sampled at 10 MHz"});
}

TEST(a_well_formed_tail_starts_too_soon_or_is_shorter_than_every_refresh)
{
    ASSERT_ROWS(start_of, {"+[101 000000][_" COMMANDS, "cut unless sampled at 10 MHz"},
                KEPT("_101 000000][__" COMMANDS), CUT("101 000001][]" GOOD GOOD),
                KEPT("101 000001]" GOOD), KEPT("101 000001 1000]" GOOD GOOD),
                KEPT("101 000001]" GOOD "[101 {14:0}]" GOOD), KEPT("101 000001]{2:[" COMMANDS "}"),
                KEPT("110 000001]" GOOD GOOD));
}

/* Takes 'l', 'h' or 's', and then lengths for WR low, WR high or the set-up of DATA. The other
 * lengths are 10 us. Two bits of odd lengths come first, as the start of a frame is not timed. */
static void period_of(FILE *out, const char *given)
{
    enum { USUAL_NS = 10000 };
    static struct sample_period period;
    period = (struct sample_period){0};
    struct bus bus = {.pins = HT162X_WR};
    uint64_t now_ns = 0;
    char *rest = (char *)given + 1;
    for (unsigned bit = 0; *rest; bit++) {
        uint64_t ns = bit < 2 ? USUAL_NS : strtoull(rest, &rest, 10);
        uint64_t low_ns = bit == 0 ? 777 : *given == 'l' ? ns : USUAL_NS;
        now_ns += bit < 2 ? 777 : *given == 'h' ? ns : USUAL_NS;
        bus_step(&bus, bus.pins & HT162X_DATA);
        sample_period_observe(&period, now_ns, &bus);
        now_ns += low_ns;
        if (*given == 's' ? bit >= 2 : bit == 0) {
            bus_step(&bus, bus.pins ^ HT162X_DATA);
            sample_period_observe(&period, now_ns - (bit ? ns : 77), &bus);
        }
        bus_step(&bus, bus.pins | HT162X_WR);
        sample_period_observe(&period, now_ns, &bus);
    }
    fprintf(out, "%" PRIu64, sample_period_estimate(&period));
}

#define DITHER "{3: 1500}{3: 1000}"

TEST(two_common_widths_give_the_period_if_every_width_fits_it)
{
    ASSERT_ROWS(period_of, {"l" DITHER, "500"}, {"h" DITHER, "500"}, {"s" DITHER, "500"},
                {"l{9: 1000}", "0"}, {"l{2: 1000}{3: 1500}", "0"}, {"l{12: 1000}{3: 1500}", "500"},
                {"l{13: 1000}{3: 1500}", "0"}, {"l{3: 1000}{150: 1500}", "500"},
                {"l{3: 1000}{151: 1500}", "0"}, {"l" DITHER "{17: 5000}", "500"},
                {"l" DITHER "{18: 5000}", "0"}, {"l{3: 1000}{3: 2000}{3: 2500}", "500"},
                {"l 1002 1001 1000{3: 1500}", "500"}, {"l 1003 1001 1000{3: 1500}", "0"},
                {"l{9: 1000}{9: 1500} 2012", "500"}, {"l{9: 1000}{9: 1500} 2013", "0"},
                {"l{9: 1000}{9: 1500} 1990", "500"}, {"s{9: 1000}{9: 1500} 1989", "0"},
                {"h{9: 1000}{9: 1500} 250", "0"}, {"l{3: 700}{3: 1400}", "0"},
                {"h{3000: 1000}{1096: 1500} 1250", "500"}, {"h{3000: 1000}{1095: 1500} 1250", "0"});
}
