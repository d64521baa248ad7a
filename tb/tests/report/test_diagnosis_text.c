/* How a diagnosis is printed, and when a terminal gets colour. */
#include <pty.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/terminal.h"
#include "support.h"

static const ht162x_diagnostic diagnostics[] = {
    {"timing-wr", HT162X_WARNING, UINT64_MAX, 9007199254740993, "Too fast.", false},
    {"channels", HT162X_NOTE, 1, 1500, "CS is \"\x1B[2J\xFF\"", false},
    {"bad-id", HT162X_WARNING, 2, 0, "ID 011.", true},
};

static ht162x_state diagnosed(const ht162x_diagnostic *list, size_t count)
{
    ht162x_state report = report_of("ht1622", &meter, METER_RAM);
    report.diagnostics = list;
    report.diagnostic_count = count;
    return report;
}

TEST(each_entry_has_its_kind_count_time_and_plain_message)
{
    ht162x_state report = diagnosed(diagnostics, 3);
    assert_string_equal(printed(report_print_diagnosis, &report),
                        "Warning    timing-wr, 18446744073709551615 times, first at 9007199 s\n"
                        "           Too fast.\n"
                        "Note       channels, once at 1.5 us\n"
                        "           CS is \"?[2J?\"\n"
                        "Allowed    bad-id, 2 times, first at 0 ns\n"
                        "           ID 011.\n");
    assert_string_equal(text_from(printed(print_json, &report), "\"diagnostics\""),
                        "\"diagnostics\":[{\"id\":\"timing-wr\",\"severity\":\"warning\","
                        "\"count\":18446744073709551615,\"time_ns\":9007199254740993,"
                        "\"message\":\"Too fast.\",\"allowed\":false},"
                        "{\"id\":\"channels\",\"severity\":\"note\",\"count\":1,\"time_ns\":1500,"
                        "\"message\":\"CS is \\\"?[2J?\\\"\",\"allowed\":false},"
                        "{\"id\":\"bad-id\",\"severity\":\"warning\",\"count\":2,\"time_ns\":0,"
                        "\"message\":\"ID 011.\",\"allowed\":true}]}\n");
}

#define SIXTY "123456789 123456789 123456789 123456789 123456789 1234567890"
#define WORD  "1234567890123456789012345678901234567890123456789012345678901234567890"
#define NEXT  "\n           "

TEST(a_message_is_wrapped_between_words_at_eighty_columns)
{
    static const char *const cases[][2] = {
        {SIXTY " 1234567° a b", NEXT SIXTY " 1234567°" NEXT "a b\n"},
        {SIXTY " 123456789", NEXT SIXTY NEXT "123456789\n"},
        {WORD " " SIXTY " 12345678 a", NEXT WORD NEXT SIXTY " 12345678" NEXT "a\n"},
        {"a " WORD, NEXT "a" NEXT WORD "\n"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ht162x_diagnostic entry = {.id = "long"};
        snprintf(entry.message, sizeof entry.message, "%s", cases[i][0]);
        ht162x_state report = diagnosed(&entry, 1);
        assert_string_equal(text_from(printed(report_print_diagnosis, &report), "\n"), cases[i][1]);
    }
}

static void set_variable(const char *name, const char *value)
{
    assert_int_equal(value ? setenv(name, value, 1) : unsetenv(name), 0);
}

static const char *on_a_terminal(const char *term, const char *no_color)
{
    int master;
    int slave;
    set_variable("TERM", term);
    set_variable("NO_COLOR", no_color);
    assert_int_equal(openpty(&master, &slave, NULL, NULL, NULL), 0);
    FILE *terminal = fdopen(slave, "w");
    if (!terminal)
        abort();
    ht162x_state report = diagnosed(diagnostics, 3);
    const ht162x_output out = output_to(terminal);
    report_print_state(&out, &report);
    report_print_diagnosis(&out, &report);
    fclose(terminal);
    FILE *copy = start_text();
    for (char byte; read(master, &byte, 1) == 1;)
        fputc(byte, copy);
    close(master);
    return end_text(copy);
}

TEST(on_a_terminal_the_glass_is_green_and_a_warning_stands_out)
{
    const char *text = on_a_terminal("xterm", NULL);
    assert_contains(text, "\n│\033[38;5;16;48;5;151m  signal ■■■·                 \033[0m│\r\n");
    assert_contains(text, "\n\033[1;33mWarning    timing-wr\033[0m, ");
    assert_contains(text, "\n\033[1;36mNote       channels\033[0m, ");
    assert_contains(text, "\n\033[1;36mAllowed    bad-id\033[0m, ");
}

TEST(a_terminal_gets_colour_unless_refused)
{
    assert_non_null(strchr(on_a_terminal(NULL, ""), '\033'));
    assert_null(strchr(on_a_terminal("xterm", "1"), '\033'));
    assert_null(strchr(on_a_terminal("dumb", NULL), '\033'));
}
