#include <stdlib.h>

#include "analyser/bus/glitch_filter.h"
#include "tests/capture/reading.h"

static void print_filtered(FILE *out, struct bytes bytes, uint64_t shortest_ns)
{
    struct reading *reading = reading_open(bytes, NULL);
    struct glitch_filter *filter = calloc(1, sizeof *filter);
    filter->source = &reading->source;
    filter->shortest_ns = shortest_ns;
    filter->exempt = probe_mask(2);
    struct sample sample;
    enum read_result result;
    for (uint64_t levels = UINT64_MAX;
         (result = glitch_filter_next(filter, &sample, &reading->error)) == READ_OK;
         levels = sample.levels)
        if (sample.levels != levels)
            print_sample(out, &reading->source, sample);
    if (result != READ_END)
        fprintf(out, " !%s", reading->error.text);
    free(filter);
    reading_close(reading);
}

/* The third channel is exempt, as OSCI is. */
static void under_100_ns(FILE *out, const char *given)
{
    char file[512];
    snprintf(file, sizeof file, "ns,a,b,osc\n%s", given);
    print_filtered(out, text(file), 100);
}

TEST(spikes_are_dropped_and_an_edge_keeps_its_first_crossing)
{
    ASSERT_ROWS(under_100_ns, {"0,1,0,0\n1,0,0,0\n", " 0:100 1:000"},
                {"0,0,0,0\n500,1,0,0\n599,0,0,0\n", " 0:000"},
                {"0,0,0,0\n500,1,0,0\n600,0,0,0\n", " 0:000 500:100 600:000"},
                {"0,0,0,0\n500,1,0,0\n520,1,1,0\n590,0,1,0\n680,1,1,0\n900,0,1,0\n",
                 " 0:000 500:100 520:110 900:010"},
                {"0,0,0,0\n500,1,1,0\n510,0,1,0\n", " 0:000 500:010"},
                {"0,0,0,0\n500,0,0,1\n501,0,0,0\n", " 0:000 500:001 501:000"},
                {"0,0,0,0\n500,1,0,0\n501,?,0,0\n",
                 " 0:000 500:100 !in:4: expected 0 or 1 for 'a', found '?'"});
}

/* Channel a rises at 1000 ns, and b then changes every nanosecond. */
static void beside_a_clock(FILE *out, const char *changes)
{
    struct bytes bytes;
    FILE *file = open_memstream(&bytes.data, &bytes.size);
    fputs("ns,a,b,osc\n0,0,0,0\n", file);
    for (long i = 0, last = strtol(changes, NULL, 10); i <= last; i++)
        fprintf(file, "%ld,1,%ld,0\n", 1000 + i, i % 2);
    fclose(file);
    print_filtered(out, bytes, 100000);
}

TEST(a_fast_clock_is_dropped_up_to_the_limit_of_changes_within_the_time)
{
    ASSERT_ROWS(
        beside_a_clock, {"65534", " 0:000 1000:100"},
        {"65536",
         " 0:000 !in: --glitch 100 us spans more than 65536 changes; choose a shorter time"});
}
