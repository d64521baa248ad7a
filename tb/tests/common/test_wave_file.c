/* The text of a VCD, its window of time, and the way to FST through a stand-in for vcd2fst. */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/wave_file.h"
#include "sandbox.h"

static struct error error;

static struct wave_file *start(const char *path, uint64_t from_ns, uint64_t to_ns)
{
    struct wave_file *file = wave_file_open(path, from_ns, to_ns, &error);
    assert_non_null(file);
    wave_file_scope(file, "top");
    return file;
}

#define TOP       "$timescale 1ns $end\n$scope module top $end\n"
#define END       "$upscope $end\n$enddefinitions $end\n"
#define BLANKS_7  "00100000001000000010000000100000001000000010000000100000"
#define LETTERS_8 "0100000101000001010000010100000101000001010000010100000101000001"

TEST_IN_FOLDER(each_kind_of_signal_is_written_when_it_changes)
{
    struct wave_file *file = start("a.b.VCD", 0, UINT64_MAX);
    struct wave_signal *bit = wave_file_bits(file, "bit", 1);
    struct wave_signal *pair = wave_file_bits(file, "pair", 2);
    wave_file_scope(file, "more");
    struct wave_signal *real = wave_file_real(file, "volts");
    struct wave_signal *text = wave_file_text(file, "words");
    wave_set_text(text, "AAAAAAAAAAAAAAAAB");
    wave_file_move_to(file, 0);
    wave_set_bits(pair, 2);
    wave_file_move_to(file, 1);
    wave_set_bits(bit, 1);
    wave_set_real(real, 1.0 / 3);
    wave_file_move_to(file, 20);
    wave_set_bits(bit, 1);
    wave_file_move_to(file, 30);
    wave_set_text(text, "AAAAAAAA\xB0");
    assert_true(wave_file_commit(file, &error));
    assert_string_equal(text_of("a.b.VCD"),
                        TOP "$var wire 1 a bit $end\n$var wire 2 b pair [1:0] $end\n"
                            "$upscope $end\n$scope module more $end\n"
                            "$var real 64 c volts $end\n$var wire 128 d words [127:0] $end\n" END
                            "#0\n0a\nb10 b\nr0 c\nb" LETTERS_8 LETTERS_8 " d\n"
                            "#1\n1a\nr0.333333333 c\n"
                            "#30\nb" LETTERS_8 "10110000" BLANKS_7 " d\n");
}

TEST_IN_FOLDER(each_of_256_signals_has_its_own_code)
{
    struct wave_file *file = start("a.vcd", 0, UINT64_MAX);
    for (int i = 0; i < 256; i++)
        wave_file_bits(file, "s", 1);
    assert_true(wave_file_commit(file, &error));
    const char *text = text_of("a.vcd");
    assert_contains(text, "\n0y\n0z\n0aB\n0bB\n");
    assert_contains(text, "\n0zB\n0aC\n");
    assert_string_equal(strstr(text, "\n0uJ\n"), "\n0uJ\n0vJ\n");
}

#define TOGGLES TOP "$var wire 1 a bit $end\n" END

/* A bit that rises at 10 and 30 and falls at 20, in a run that ends at 40. */
static bool record(const char *path, uint64_t from_ns, uint64_t to_ns)
{
    struct wave_file *file = start(path, from_ns, to_ns);
    struct wave_signal *bit = wave_file_bits(file, "bit", 1);
    for (uint64_t step = 0; step < 4; step++) {
        wave_set_bits(bit, step % 2);
        wave_file_move_to(file, 10 * (step + 1));
    }
    return wave_file_commit(file, &error);
}

TEST_IN_FOLDER(a_window_keeps_both_of_its_ends)
{
    static const struct {
        uint64_t from_ns, to_ns;
        const char *text;
    } cases[] = {{10, 20, TOGGLES "#10\n1a\n#20\n0a\n"},
                 {9, 19, TOGGLES "#9\n0a\n#10\n1a\n#19\n"},
                 {40, 50, TOGGLES "#40\n1a\n"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_true(record("a.vcd", cases[i].from_ns, cases[i].to_ns));
        assert_string_equal(text_of("a.vcd"), cases[i].text);
    }
    assert_false(record("late.vcd", 41, 50));
    assert_string_equal(error.text,
                        "late.vcd: the window starts at 41 ns, but the run ends at 40 ns");
    assert_string_equal(names_in("."), "a.vcd ");
}

TEST_IN_FOLDER(a_file_needs_an_ending_and_a_folder)
{
    assert_null(wave_file_open("vcd", 0, 1, &error));
    assert_string_equal(error.text, "vcd: a waveform's name must end in .fst or .vcd");
    assert_null(wave_file_open("none/a.fst", 0, 1, &error));
    assert_string_equal(error.text, "none/a.fst: cannot write: No such file or directory");
    assert_string_equal(names_in("."), "");
}

#define AT_THE_END TOGGLES "#40\n1a\n"

static bool reaches_pipe(const char *path)
{
    char text[256] = "";
    unlink(path);
    assert_int_equal(mkfifo(path, 0600), 0);
    int reader = open(path, O_RDONLY | O_NONBLOCK);
    bool saved = record(path, 40, 50);
    assert_true(read(reader, text, sizeof text - 1) >= 0);
    close(reader);
    assert_string_equal(text, saved ? AT_THE_END : "");
    return saved;
}

TEST_IN_FOLDER(a_pipe_needs_no_ending)
{
    assert_true(reaches_pipe("pipe"));
}

/* It chatters, notes the name that it is to write, and copies its input there. */
static void install_converter(const char *last_line)
{
    char script[256];
    snprintf(script, sizeof script,
             "#!/bin/sh\necho chatter\n[ \"$*\" = --help ] && exit\n"
             "[ \"$1 $2 $3\" = '-v - -f' ] || exit\necho \"$4\" >name\n/bin/cat >\"$4\"\n%s\n",
             last_line);
    write_file("vcd2fst", script);
    assert_int_equal(chmod("vcd2fst", 0700), 0);
}

static void convert(void)
{
    setenv("PATH", ".", 1);
    assert_null(wave_file_open("a.fst", 0, 1, &error));
    assert_string_equal(error.text,
                        "a.fst: FST needs GTKWave's vcd2fst; install it, or write a .vcd");
    install_converter("");
    assert_true(record("a.fst", 40, 50));
    assert_string_equal(text_of("a.fst"), AT_THE_END);

    setenv("TMPDIR", "", 1);
    assert_true(reaches_pipe("pipe.fst"));
    assert_memory_equal(text_of("name"), "/tmp/wave.", 10);
    setenv("TMPDIR", "scratch", 1);
    assert_false(reaches_pipe("pipe.fst"));
    assert_int_equal(mkdir("scratch", 0700), 0);
    assert_true(reaches_pipe("pipe.fst"));

    install_converter("exit 1");
    assert_false(reaches_pipe("pipe.fst"));
    assert_false(record("b.fst", 40, 50));
    assert_string_equal(error.text, "b.fst: vcd2fst failed");
    assert_string_equal(names_in("scratch"), "");
}

static void convert_and_close_everything(void)
{
    assert_int_equal(enter_folder(NULL), 0);
    convert();
    assert_string_equal(names_in("."), "a.fst name pipe.fst scratch vcd2fst ");
    leave_folder(NULL);
}

TEST_IN_FOLDER(fst_is_made_by_the_converter_in_silence)
{
    run_in_child(convert_and_close_everything);
    assert_string_equal(text_of("out"), "");
}
