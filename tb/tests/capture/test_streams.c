/* Captures that come through a pipe, and those that need a temporary file. */
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#include "analyser/base/random.h"
#include "analyser/bus/glitch_filter.h"
#include "analyser/formats/csv/edge_merge.h"
#include "analyser/formats/csv/slicer.h"
#include "cli/input_file.h"
#include "cli/temporary_files.h"
#include "tests/capture/reading.h"
#include "tests/common/sandbox.h"

/* Makes standard input a pipe that holds the bytes, and returns its other end. Frees them. */
static int pipe_in(struct bytes bytes)
{
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    assert_int_equal(write(ends[1], bytes.data, bytes.size), bytes.size);
    free(bytes.data);
    if (ends[0] != STDIN_FILENO) {
        dup2(ends[0], STDIN_FILENO);
        close(ends[0]);
    }
    return ends[1];
}

static ht162x_input standard_input;

static void close_standard_input(void *context)
{
    (void)context;
    input_file_close(&standard_input);
}

static struct input *live_input(void)
{
    static ht162x_host host;
    struct error error;
    host.scratch = temporary_files;
    assert_true(input_file_open(&standard_input, "-", &error));
    input_file_follow(&standard_input);
    struct input *input = input_new(&standard_input, &host, capture_recognises, &error);
    input_release_with(input, close_standard_input);
    return input;
}

static void print_until_silent(FILE *out, struct reading *reading, uint64_t glitch_ns)
{
    struct glitch_filter *filter = calloc(1, sizeof *filter);
    filter->source = &reading->source;
    filter->shortest_ns = glitch_ns;
    struct sample sample;
    enum read_result result;
    while ((result = glitch_filter_next(filter, &sample, &reading->error)) == READ_OK ||
           (result == READ_IDLE && filter->taken < filter->added))
        if (result == READ_OK)
            print_sample(out, &reading->source, sample);
    fputs(result == READ_IDLE ? " ..." : reading->error.text, out);
    free(filter);
}

/* The writer stays, and the first channel is urgent, as CS is. */
static void print_live(FILE *out, const char *given, uint64_t glitch_ns)
{
    int writer = pipe_in(text(given));
    struct reading *reading = reading_from(live_input(), NULL);
    reading->source.urgent = 1;
    print_until_silent(out, reading, glitch_ns);
    reading_close(reading);
    close(writer);
}

static void live(FILE *out, const char *given)
{
    print_live(out, given, 0);
}

static void live_with_glitch_filter(FILE *out, const char *given)
{
    print_live(out, given, 1000);
}

#define VCD "$timescale 1ns $end $var wire 1 ! a $end $var wire 1 % b $end $enddefinitions $end\n"

TEST(a_silent_stream_gives_what_it_has)
{
    ASSERT_ROWS(live, {"ns,a,b\n0,1,1\n5,0,1\n", " 0:11 5:01 ..."},
                {"ms,a,b\n0,1,1\n1000,1,1\n", " 0:11 1000000000:11 ..."},
                {"ns,a,b\n0,3.3,0.1\n", " ..."}, {VCD "#0 0!\n", " ..."},
                {VCD "#0\n#5 0%\n", " 0:11 ..."}, {VCD "#0\n#5 0!\n", " 0:11 5:01 ..."});
    ASSERT_ROWS(live_with_glitch_filter, {"ns,a,b\n0,1,1\n5,0,1\n", " 0:11 5:01 ..."});
}

/* The writer stays, so this would hang if it waited for more traffic. */
static void assert_found_live(const char *traffic, const char *titles, const char *cs)
{
    int writer = pipe_in(as_table(record(traffic, STEP_NS), "cwd", titles));
    struct input *input = live_input();
    struct error error;
    struct capture *capture =
        capture_open(input, ht162x_chip_find("ht1621"), &(ht162x_options){0}, &error);
    assert_non_null(capture);
    assert_string_equal(capture_info(capture)->channels.cs, cs);
    capture_close(capture);
    input_close(input);
    close(writer);
}

TEST(a_live_bus_is_chosen_after_one_frame_if_it_is_named_and_otherwise_two)
{
    assert_found_live(WRITE, "CS,WR,DATA", "CS");
    assert_found_live(INIT WRITE, "a,b,c", "a");
}

TEST(a_live_bus_whose_cs_never_falls_is_not_waited_for)
{
    assert_found_live("{500:01}", "CS,WR,DATA", "CS");
}

/* An archive too large to stay in memory. */
static struct bytes session(void)
{
    static const char metadata[] = "[device 1]\ncapturefile=l\nunitsize=1\nprobe1=a\n";
    static uint64_t noise[1 << 18];
    struct random random = {1};
    for (size_t i = 0; i < COUNT_OF(noise); i++)
        noise[i] = random_next(&random);
    return archive_of((struct member[]){{"metadata", metadata, strlen(metadata)},
                                        {"l", "10", 2},
                                        {"noise", (const char *)noise, sizeof noise},
                                        {0}});
}

static const char *read_bytes(void *context, uint64_t offset, void *bytes, size_t *count)
{
    const struct bytes *all = context;
    *count = all->size - offset < *count ? all->size - offset : *count;
    memcpy(bytes, all->data + offset, *count);
    return NULL;
}

/* Reads a text, or an archive for ".sr", as a stream. Prints the changes and any error. */
static void piped(FILE *out, const char *given)
{
    struct bytes bytes = strcmp(given, ".sr") == 0 ? session() : text(given);
    const ht162x_input stream = {.name = "in", .read = read_bytes, .context = &bytes};
    const ht162x_host host = {.scratch = temporary_files};
    struct reading *reading =
        reading_from(input_new(&stream, &host, NULL, &(struct error){""}), NULL);
    struct sample sample, last = {0};
    while (!*reading->error.text &&
           source_next(&reading->source, &sample, &reading->error) == READ_OK)
        last = sample;
    if (*reading->error.text)
        fputs(reading->error.text, out);
    else
        print_sample(out, &reading->source, last);
    reading_close(reading);
    free(bytes.data);
}

#define VOLTS                  "ns,a,b\n0,3.3,0.1\n"
#define OWN_TIMES              "Time,a,Time,b\n0,1,0,0\n"
#define MANY_VOLTS             VOLTS "{100000:0,3.3,0.1\n}"
#define MANY_OWN_TIMES         OWN_TIMES "{100000:0,1,0,0\n}"
#define NO_FILE(folder, cause) "in: cannot use a temporary file: " folder " (set TMPDIR): " cause
#define NO_FOLDER              NO_FILE("no-such-folder", "No such file or directory")
#define NO_ROOM                NO_FILE("/tmp", "File too large")

static void without_folder(FILE *out, const char *given)
{
    setenv("TMPDIR", "no-such-folder", true);
    piped(out, given);
    unsetenv("TMPDIR");
}

static void without_room(FILE *out, const char *given)
{
    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    signal(SIGXFSZ, SIG_IGN);
    setenv("TMPDIR", "", true);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){0, usual.rlim_max});
    piped(out, given);
    setrlimit(RLIMIT_FSIZE, &usual);
}

TEST(only_a_long_input_needs_a_temporary_file_and_one_that_fails_is_named)
{
    ASSERT_ROWS(without_folder, {VOLTS, " 0:10"}, {".sr", NO_FOLDER}, {MANY_VOLTS, NO_FOLDER},
                {MANY_OWN_TIMES, NO_FOLDER});
    ASSERT_ROWS(without_room, {".sr", NO_ROOM}, {MANY_VOLTS, NO_ROOM}, {MANY_OWN_TIMES, NO_ROOM});
}

TEST_IN_FOLDER(a_temporary_file_leaves_nothing_behind)
{
    setenv("TMPDIR", ".", true);
    ASSERT_ROWS(piped, {".sr", " 1000:0"}, {MANY_VOLTS, " 0:10"}, {MANY_OWN_TIMES, " 0:10"});
    unsetenv("TMPDIR");
    assert_string_equal(names_in("."), "");
}

TEST(what_waits_in_a_temporary_file_may_reach_4_gib)
{
    struct reading *reading = reading_open(text(VOLTS), NULL);
    struct source *source = &reading->source;
    struct error *error = &reading->error;
    struct slicer slicer = {.rows.size = (UINT64_C(4) << 30) - 1};
    assert_true(slicer_start(&slicer, source, error));
    assert_true(slicer_keep(&slicer, source, &(struct volts_row){0}, error));
    assert_false(slicer_keep(&slicer, source, &(struct volts_row){0}, error));
    assert_string_equal(
        error->text, "in:2: the samples pass the limit of 4 GiB for choosing thresholds; give both "
                     "limits, as in --threshold 0.8:2");
    slicer_close(&slicer);
    struct edge_merge merge = {.kept = (1 << 28) - 1}; /* of 16 bytes */
    assert_true(edge_merge_keep(&merge, source, 0, (struct listed_edge){0}, error));
    assert_false(edge_merge_keep(&merge, source, 0, (struct listed_edge){0}, error));
    assert_string_equal(
        error->text,
        "in:2: the changes pass the limit of 4 GiB; export one time column for all channels");
    edge_merge_close(&merge);
    reading_close(reading);
}
