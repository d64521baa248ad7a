#include <stdlib.h>

#include "analyser/base/random.h"
#include "analyser/bus/spool.h"
#include "tests/capture/outcome.h"

/* Each takes about ten bytes, so most of them go to the scratch file. */
enum { SAMPLES = SPOOL_BLOCK_SIZE / 3 };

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

TEST(what_overflows_memory_comes_back_each_time)
{
    static struct spool spool = {.owner = "in"};
    struct error error;
    assert_true(fill(&spool, &error));
    assert_non_null(spool.overflow);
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
    spool_close(&spool);
}

TEST(a_missing_temporary_folder_is_named)
{
    static struct spool spool = {.owner = "in"};
    struct error error;
    setenv("TMPDIR", "no-such-folder", true);
    assert_false(fill(&spool, &error));
    unsetenv("TMPDIR");
    assert_contains(error.text, "in: cannot use a temporary file in no-such-folder (set TMPDIR)");
}
