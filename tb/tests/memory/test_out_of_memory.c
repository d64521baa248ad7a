/* Refuses each allocation of a job in turn. The linker's --wrap sends the project's calls here. */
#include <stdlib.h>
#include <string.h>

#include "analyser/learn/digits/digits.h"
#include "analyser/learn/labels/file.h"
#include "analyser/learn/labels/solver.h"
#include "analyser/learn/write_log.h"
#include "cli/panel_choice.h"
#include "ht162x/script/script.h"
#include "tests/unit.h"

static struct error error;
static unsigned until_refusal; /* 0 refuses none */

static bool is_refused(void)
{
    return until_refusal && --until_refusal == 0;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names. */
void *__real_malloc(size_t size), *__wrap_malloc(size_t size);
void *__real_calloc(size_t count, size_t size), *__wrap_calloc(size_t count, size_t size);
void *__real_realloc(void *old, size_t size), *__wrap_realloc(void *old, size_t size);

void *__wrap_malloc(size_t size)
{
    return is_refused() ? NULL : __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size)
{
    return is_refused() ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *old, size_t size)
{
    return is_refused() ? NULL : __real_realloc(old, size);
}
/* NOLINTEND(bugprone-reserved-identifier) */

/* The job gets an input with `text`, unless that is NULL. */
static void assert_fails_cleanly(bool (*job)(struct input *input), const char *text)
{
    for (unsigned turn = 1;; turn++) {
        struct input *input = text ? input_open_memory("in", text, strlen(text), &error) : NULL;
        error.text[0] = '\0';
        until_refusal = turn;
        const bool done = job(input), had_enough = until_refusal > 0;
        until_refusal = 0;
        input_close(input);
        assert_int_equal(done, had_enough);
        if (had_enough) {
            assert_true(turn > 1);
            return;
        }
        assert_contains(error.text, "out of memory");
    }
}

static bool read_script(struct input *input)
{
    struct script script;
    const bool done = script_read(&script, input, NULL, &error);
    script_free(&script);
    return done;
}

static bool load_panel(struct input *input)
{
    ht162x_panel *panel =
        input ? panel_read(input, NULL, &error) : panel_load("pdc6x1", NULL, &error);
    const bool done = panel;
    ht162x_panel_free(panel);
    return done;
}

TEST(scripts_and_panels_say_when_memory_runs_out)
{
    assert_fails_cleanly(read_script, "write 0 F");
    assert_fails_cleanly(load_panel, "[icons]\nbell = SEG0 COM0");
    assert_fails_cleanly(load_panel, NULL);
}

static bool start_write_log(struct input *input)
{
    (void)input;
    struct write_log *writes = write_log_new(ht162x_chip_find("ht1621"), &error);
    const bool done = writes;
    free(writes);
    return done;
}

/* From a digit that shows n at n seconds, and any labels in the input. */
static bool learn(struct input *input)
{
    static const uint8_t shapes[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};
    static struct learnt learnt;
    memset(&learnt, 0, sizeof learnt);
    struct picture_set *set = picture_set_new(ht162x_chip_find("ht1621"), true, &error);
    if (!set)
        return false;
    for (uint64_t n = 0; n < COUNT_OF(shapes); n++)
        picture_set_add(set, &(struct seen_picture){{{shapes[n]}}, {{0x7F}}}, n * 1000000000);
    struct label_set labels = {0};
    const bool done = input
                          ? label_file_read(input, &labels, &error) &&
                                label_file_pick_pictures(&labels, "in", set, 9000000000, &error) &&
                                learn_from_labels(&labels, set, &learnt, &error)
                          : learn_digits(set, &learnt, &error);
    label_set_free(&labels);
    free(set);
    return done;
}

TEST(learning_says_when_memory_runs_out)
{
    assert_fails_cleanly(start_write_log, NULL);
    assert_fails_cleanly(learn, NULL);
    assert_fails_cleanly(learn, "0 = 0\n1 = 1\n2 = 2\n5 = 5\n7 = 7");
}
