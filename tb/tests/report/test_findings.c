/* What the tool adds to a diagnosis, and why it says that a picture is blank. */
#include <string.h>

#include "analyser/report/conclusion.h"
#include "analyser/report/reversed_nibbles.h"
#include "support.h"

/* What the hint says that a pdc6x1 was meant to read, or "" if there is no hint. */
static const char *hint_for(const char *ram)
{
    static struct phrase meant;
    ht162x_state report = report_of("ht1621", ht162x_panel_find("pdc6x1"), ram);
    return nibbles_look_reversed(&report, &meant) ? meant.text : "";
}

TEST(reversed_nibbles_are_recognised)
{
    assert_string_equal(hint_for("5F5BE3FABEE0"), "123.456");
    assert_string_equal(hint_for("5B"), "     5");
    assert_string_equal(hint_for("00000000005B"), "5     ");
    assert_string_equal(hint_for("FD7D3E"), "   20.0");
    assert_string_equal(hint_for("7D0D0D1F6700"), " HELLO");
    assert_string_equal(hint_for("5B60"), "    15");   /* a 1 is the same both ways */
    assert_string_equal(hint_for("633E"), "    24");   /* from "hJ" */
    assert_string_equal(hint_for("0D1D"), "    CL");   /* from two odd shapes */
    assert_string_equal(hint_for("0D63"), "    4L");   /* from one of each */
    assert_string_equal(hint_for("5B6C63"), "   4J5"); /* the 4 that was sent weighs less */
    assert_string_equal(hint_for("5B003?"), "   ? 5"); /* the half that was seen is passed over */
    assert_string_equal(hint_for("5B0104026806"), "rJ-i'5");
    assert_string_equal(hint_for("8D5B"), "    5.L");
}

TEST(no_number_and_no_odd_shape_is_taken_for_reversed_nibbles)
{
    static const char *const digits[] = {"EB", "60", "C7", "E5", "6C",
                                         "AD", "AF", "E0", "EF", "ED"};
    for (unsigned number = 0; number < 1000; number++) {
        char ram[8];
        snprintf(ram, sizeof ram, "%s%s%s", digits[number % 10], digits[number / 10 % 10],
                 digits[number / 100]);
        assert_string_equal(hint_for(ram), "");
    }
    for (unsigned shape = 0; shape < 256; shape++) {
        char ram[8]; /* beside "25" */
        snprintf(ram, sizeof ram, "%02XADC7", shape);
        assert_string_equal(hint_for(ram), "");
    }
    assert_string_equal(hint_for("7DBEBEBF"), ""); /* meant for another panel */
    assert_string_equal(hint_for("858585"), "");   /* a bar graph */
    assert_string_equal(hint_for("06068F"), "");   /* Err */
    assert_string_equal(hint_for("6363"), "");     /* JJ */
    assert_string_equal(hint_for("0D"), "");       /* one odd shape, which would be L */
    assert_string_equal(hint_for("2163"), "");     /* the odd shape would be no letter */
    assert_string_equal(hint_for("5B6C"), "");     /* a digit would be lost */
    assert_string_equal(hint_for("5B03"), "");     /* an odd shape would remain */
    assert_string_equal(hint_for("DB0D"), "");     /* L.5 */
}

TEST(marks_are_no_evidence_either_way)
{
    const ht162x_character characters[] = {
        {STROKES_ON(0), .colon = HT162X_PRINTED},
        {.point = HT162X_PRINTED},
        {STROKES_ON(1), .point = HT162X_PRINTED, .upper_dot = HT162X_PRINTED},
    };
    for (size_t count = 1; count <= COUNT_OF(characters); count++) {
        struct phrase meant;
        const ht162x_panel panel = {.characters = characters, .character_count = count};
        ht162x_state report = report_of("ht1622", &panel, "DAB6");
        assert_true(nibbles_look_reversed(&report, &meant));
    }
}

static void assert_entry(const ht162x_diagnostic *entry, const char *id, ht162x_severity severity,
                         uint64_t time_ns, bool allowed)
{
    assert_string_equal(entry->id, id);
    assert_int_equal(entry->severity, severity);
    assert_int_equal(entry->count, 1);
    assert_int_equal(entry->time_ns, time_ns);
    assert_int_equal(entry->allowed, allowed);
}

TEST(findings_join_the_diagnosis_in_order_of_time_and_then_of_id)
{
    struct conclusion conclusion = {
        .report = report_of("ht1621", ht162x_panel_find("pdc6x1"), "5B"),
        .diagnostics = {{"glitch", HT162X_WARNING, 1, 900, "", false},
                        {"timing-wr", HT162X_WARNING, 1, 700, "", false},
                        {"bad-id", HT162X_WARNING, 1, 700, "", false}}};
    const ht162x_diagnostic *list = conclusion.diagnostics;
    conclusion.report.diagnostic_count = 3;
    conclusion.report.time_ns = 800;
    conclusion_judge(&conclusion, TRAFFIC_NOT_UNDERSTOOD,
                     (const char *[]){"bad, timing-wr", "glitches,,glitch", NULL});
    assert_int_equal(conclusion.report.diagnostic_count, 5);
    assert_entry(&list[0], "nothing-understood", HT162X_WARNING, 0, false);
    assert_entry(&list[1], "bad-id", HT162X_WARNING, 700, false);
    assert_entry(&list[2], "timing-wr", HT162X_WARNING, 700, true);
    assert_entry(&list[3], "nibbles-reversed", HT162X_NOTE, 800, false);
    assert_entry(&list[4], "glitch", HT162X_WARNING, 900, true);
    assert_string_equal(list[0].message,
                        "No frame was understood: none held a command, a write or a read. If there "
                        "should be some, check that CS, WR and DATA are not swapped.");
    assert_string_equal(list[3].message,
                        "With the bits of each nibble reversed, the panel reads \"     5\". Send "
                        "data D0 first, unlike the address, or check the order of the panel's "
                        "commons.");
}

static void note_event(void *understood, const ht162x_event *event)
{
    *(bool *)understood |= event_is_understood(ht162x_chip_find("ht1621"), event);
}

TEST(a_frame_is_understood_if_it_has_a_known_command_data_or_a_whole_address)
{
    static const struct {
        const char *frames;
        bool understood;
    } cases[] = {
        {"[100 000000010]", true},       {"[100 111111110]", false}, {"[101 000001 1111 1]", true},
        {"[110 000001 HHHH", true},      {"[110 000001]", true},     {"[101 000001 1]", false},
        {"[100 000000010] [011]", true}, {"[100]", false},           {"[101", false},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        bool understood = false;
        ht162x_sim sim;
        ht162x_sim_init(&sim, &(ht162x_sim_config){.chip = ht162x_chip_find("ht1621"),
                                                   .on_event = note_event,
                                                   .context = &understood});
        send_frames(&sim, cases[i].frames);
        assert_int_equal(understood, cases[i].understood);
    }
}

TEST(a_blank_picture_is_put_down_to_the_most_telling_cause)
{
    static const ht162x_diagnostic causes[] = {
        {.id = "ends-blank", .message = "6"},     {.id = "not-displayed", .message = "5"},
        {.id = "shifted-codes", .message = "4"},  {.id = "nothing-understood", .message = "3"},
        {.id = "other-protocol", .message = "2"}, {.id = "inverted-lines", .message = "1"},
    };
    ht162x_state report = report_of("ht1621", NULL, "");
    report.diagnostics = causes;
    for (size_t i = 0; i < COUNT_OF(causes); i++) {
        report.diagnostic_count = i + 1;
        assert_ptr_equal(reason_for_blank(&report), causes[i].message);
    }
}

TEST(with_no_such_cause_the_state_itself_is_described)
{
    static const ht162x_diagnostic entries[] = {
        {.id = "bad-id", .severity = HT162X_WARNING, .message = "a warning"},
        {.id = "channels", .severity = HT162X_NOTE, .message = "a note"},
        {.id = "glitch", .severity = HT162X_WARNING, .message = "a later warning"}};
    static const char NONE[] = "????????????????????????????????";
    static const struct {
        const char *ram;
        bool driven;
        size_t first_entry, entries;
        const char *reason;
    } states[] = {
        {"0???????????????????????????????", true, 0, 3,
         "Every pixel that was written is dark at the end."},
        {"???????????????????????????????0", false, 0, 3, "The glass is not driven at the end."},
        {NONE, true, 0, 3, "a warning"},
        {NONE, true, 1, 2, "a later warning"},
        {NONE, true, 1, 1, "The glass is driven, but no RAM was written."},
        {NONE, false, 0, 0, "No RAM was written, and the glass is not driven."},
    };
    for (size_t i = 0; i < COUNT_OF(states); i++) {
        ht162x_state report = report_of("ht1621", NULL, states[i].ram);
        report.driven = states[i].driven;
        report.diagnostics = &entries[states[i].first_entry];
        report.diagnostic_count = states[i].entries;
        assert_string_equal(reason_for_blank(&report), states[i].reason);
    }
}

TEST(one_lit_pixel_of_the_panel_is_a_picture)
{
    const ht162x_icon icons[] = {{"first", P(0, 0)}, {"last", P(0, 15)}};
    const ht162x_panel panel = {.icons = icons, .icon_count = 2};
    ht162x_state report = report_of("ht1626", &panel, "1");
    assert_null(reason_for_blank(&report));
    report = report_of("ht1626", &panel, "0008");
    assert_null(reason_for_blank(&report));
    report = report_of("ht1626", &panel, "2");
    assert_string_equal(reason_for_blank(&report),
                        "None of the lit pixels is part of the panel. Check --panel and --chip.");
    report.panel = NULL;
    assert_null(reason_for_blank(&report));
}
