#include <stdlib.h>

#include "analyser/base/random.h"
#include "analyser/bus/spool.h"
#include "cli/temporary_files.h"
#include "tests/capture/outcome.h"

/* Each takes about ten bytes, so most of them leave memory if the host has temporary files. */
enum { SAMPLES = 300000 };

static void advance(struct sample *sample, struct random *random)
{
    sample->time_ns += random_next(random) >> (24 + random_below(random, 40));
    sample->levels = random_next(random) >> random_below(random, 64);
}

static bool fill(struct spool *spool, struct error *error)
{
    struct random random = {1};
    struct sample sample = {0};
    for (int i = 0; i < SAMPLES; i++) {
        advance(&sample, &random);
        if (!spool_add(spool, &sample, error))
            return false;
    }
    return true;
}

static void assert_replays(const ht162x_host *host)
{
    struct error error;
    struct input *input = input_new(&(ht162x_input){.bytes = "x", .size = 1}, host, NULL, &error);
    struct spool spool = {.scratch.owner = input};
    assert_true(fill(&spool, &error));
    for (int pass = 0; pass < 2; pass++) {
        struct random random = {1};
        struct sample wanted = {0}, found;
        assert_true(spool_rewind(&spool, &error));
        for (int i = 0; i < SAMPLES; i++) {
            advance(&wanted, &random);
            assert_int_equal(spool_next(&spool, &found, &error), READ_OK);
            assert_memory_equal(&found, &wanted, sizeof found);
        }
        assert_int_equal(spool_next(&spool, &found, &error), READ_END);
    }
    scratch_close(&spool.scratch);
    input_close(input);
}

TEST(the_samples_come_back_each_time_with_or_without_temporary_files)
{
    assert_replays(&(ht162x_host){.scratch = temporary_files});
    assert_replays(NULL);
}
