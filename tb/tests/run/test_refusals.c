/* Each bad option, input and output ends a command with status 2 and its cause. */
#include <cJSON.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support.h"

static void assert_refused(const char *arguments, void (*prepare)(void), const char *start)
{
    char message[256];
    if (status_of_tool(arguments, prepare) != 2)
        fail_msg("'%s' did not end with 2: %s", arguments, text_of("err"));
    snprintf(message, sizeof message, "ht162x: %s", start);
    assert_contains(text_of("err"), message);
}

TEST_IN_FOLDER(run_and_random_name_what_is_wrong_and_leave_no_file_behind)
{
    static const char *const cases[][2] = {
        {"run test.ht --max-time 525601min", "--max-time: expected at most a year"},
        {"run test.ht --max-time soon", "--max-time: expected a time such as 10ms, found 'soon'"},
        {"run test.ht --clock soon", "expected a clock rate"},
        {"run test.ht --wave-from 1us", "--wave-from, --wave-to and --wave-pixel need --wave FILE"},
        {"run test.ht --wave-pixel 0,0",
         "--wave-from, --wave-to and --wave-pixel need --wave FILE"},
        {"run test.ht --wave a.vcd --wave-from soon",
         "--wave-from: expected a time such as 10ms, found 'soon'"},
        {"run test.ht --wave a.vcd --wave-to soon",
         "--wave-to: expected a time such as 10ms, found 'soon'"},
        {"run test.ht --wave a.vcd --wave-to 0", "--wave-to must be later than --wave-from"},
        {"run test.ht --wave a.vcd --wave-pixel 0,4",
         "--wave-pixel: expected SEG,COM from 0,0 to 31,3, found '0,4'"},
        {"run test.ht --wave a.vcd --wave-pixel 0", "--wave-pixel: expected"},
        {"run test.ht --wave a.vcd --wave-pixel x,0", "--wave-pixel: expected"},
        {"run test.ht --wave a.vcd --wave-pixel 0,x", "--wave-pixel: expected"},
        {"run test.ht --wave a.vcd --wave-pixel 0,00000001", "--wave-pixel: expected"},
        {"run test.ht --wave /dev/full", "/dev/full: cannot write"},
        {"run test.ht --vectors /dev/full", "/dev/full: cannot write"},
        {"run test.ht --svg /dev/full", "/dev/full: cannot write"},
        {"run test.ht --vectors nowhere/a", "nowhere/a: cannot write"},
        {"run test.ht --vectors a.txt --clock 5MHz", "this build has no"},
        {"run test.ht --vectors test.ht", "test.ht: this is an input"},
        {"run test.ht --panel my.ini --svg my.ini", "my.ini: this is an input"},
        {"run test.ht --json --wave -", "--json and another output"},
        {"run test.ht --json --vectors -", "--json and another output"},
        {"random --cycles 0", "--cycles: expected at least 1"},
        {"random --cycles 1 --seed x",
         "--seed: expected a whole number such as 42 or 1e9, found 'x'"},
        {"random --cycles x", "--cycles: expected a whole number such as 42 or 1e9, found 'x'"},
        {"random --cycles 1 --clock soon", "expected a clock rate"},
        {"random --cycles 1 --chip ht9", "unknown chip"},
        {"random --cycles 1 --panel dm8ba10", "panel dm8ba10"},
        {"random --cycles 1 --vectors a.txt --clock 5MHz", "this build has no"},
        {"random --cycles 1 --vectors /dev/full", "/dev/full: cannot write"},
        {"random --cycles 1 --vectors nowhere/a", "nowhere/a: cannot write"},
        {"random --cycles 1 --vectors a --save a", "a: named for two outputs"},
    };
    write_file("test.ht", "wait 1us\n");
    write_file("my.ini", "[icons]\nlamp = SEG0 COM0\n");
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_refused(cases[i][0], NULL, cases[i][1]);
    assert_string_equal(names_in("."), "err my.ini out test.ht ");
    assert_int_equal(
        status_of_tool(
            "run test.ht --max-time 525600min --wave a.vcd --wave-pixel 31,3 --wave-to 1ns", NULL),
        0);
}

TEST_IN_FOLDER(the_commands_that_read_captures_and_images_name_what_is_wrong)
{
    static const char *const cases[][2] = {
        {"decode dump --settle 1e10s", "--settle: expected a time such as 20ms, found '1e10s'"},
        {"decode dump --ram-notation bytes", "--ram-notation"},
        {"decode dump --allow label-mismatch", "--allow: unknown id 'label-mismatch'"},
        {"decode dump --csv /dev/full", "/dev/full: cannot write"},
        {"decode dump --svg /dev/full", "/dev/full: cannot write"},
        {"decode --ram images --csv /dev/full", "/dev/full: cannot write"},
        {"decode --ram images --svg /dev/full", "/dev/full: cannot write"},
        {"decode --ram images --cs a", "--ram: RAM images have no channels or times, so options "
                                       "for those, such as --cs and --glitch, do not apply"},
        {"decode --ram absent", "absent: cannot open"},
        {"decode absent", "absent: cannot open"},
        {"decode labels", "labels:1: not a VCD"},
        {"decode back.csv", "back.csv:4: time runs backwards"},
        {"decode dump --vdd 4", "--vdd 4"},
        {"decode dump --csv nowhere/a", "nowhere/a: cannot write"},
        {"decode dump --settle 1ms",
         "dump: --settle needs times, and this hex dump has no time stamps"},
        {"decode --ram letter", "letter:2:"},
        {"decode --ram blank", "blank: has no RAM image, only comments or blank lines"},
        {"decode --colour", "unknown option"},
        {"learn --ram blank", "blank: has no RAM image, only comments or blank lines"},
        {"learn --ram letter", "letter:2:"},
        {"learn --ram absent", "absent: cannot open"},
        {"learn --ram blank --labels labels",
         "--labels is for a capture; with --ram, write each label after its image, as HEX = TEXT"},
        {"learn --ram blank --glitch 1ns",
         "--ram: RAM images have no channels or times, so options for those, such as --cs and "
         "--glitch, do not apply"},
        {"learn absent", "absent: cannot open"},
        {"learn absent --labels labels", "absent: cannot open"},
        {"learn dump --labels absent", "absent: cannot open"},
        {"learn dump --labels letter", "letter:1:"},
        {"learn labels", "labels:1: not a VCD"},
        {"learn back.csv", "back.csv:4: time runs backwards"},
        {"learn dump --labels labels", "dump has no times for --labels to refer to; label its RAM "
                                       "images instead, as HEX = TEXT"},
        {"learn --colour", "unknown option"},
        {"learn dump --chip ht9", "unknown chip"},
        {"learn dump --ram-notation bytes", "--ram-notation"},
        {"run absent", "absent: cannot open"},
        {"run back.csv", "back.csv:4: time runs backwards"},
    };
    write_file("back.csv", "Time [s],CS,WR,DATA\n0,1,1,1\n2,0,1,1\n1,1,1,1\n");
    write_file("images", "00\n");
    write_file("blank", "# nothing\n");
    write_file("letter", "12\n1G\n");
    write_file("labels", "1s = 5\n");
    write_file("dump", "A0 42 61 00\n");
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_refused(cases[i][0], NULL, cases[i][1]);
}

static void lose_the_temporary_folder(void)
{
    setenv("TMPDIR", "nowhere", 1);
}

/* Enough for each part of an object, but not for its text. */
static void *allocate_little(size_t size)
{
    return size < 700 ? malloc(size) : NULL;
}

static void starve_json(void)
{
    cJSON_InitHooks(&(cJSON_Hooks){allocate_little, free});
}

TEST_IN_FOLDER(json_that_has_no_room_is_not_printed_in_part)
{
    static char images[1 << 14];
    for (size_t i = 0; i + 2 < sizeof images; i += 2)
        memcpy(images + i, "0\n", 3);
    write_file("images", images);
    assert_refused("decode --ram images --json", lose_the_temporary_folder,
                   "images: cannot use a temporary file");
    write_file("dump", "A0 42 61 00\n");
    assert_int_equal(status_of_tool("decode dump --json --chip ht1626", starve_json), 2);
    assert_string_equal(text_of("err"), "ht162x: out of memory\n");
    assert_string_equal(text_of("out"), "");
}
