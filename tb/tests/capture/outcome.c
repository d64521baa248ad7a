#include "tests/capture/outcome.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "analyser/report/conclusion.h"
#include "analyser/report/wording.h"

static void play(struct capture *capture, const ht162x_options *options, struct outcome *outcome)
{
    const struct capture_info *info = capture_info(capture);
    ht162x_sim_config config = sim_config_for(options, capture);
    ht162x_sim sim;
    assert_true(ht162x_sim_init(&sim, &config));
    struct pin_change change;
    while (capture_next(capture, &change, &outcome->error) == READ_OK)
        ht162x_sim_drive(&sim, change.time_ns, change.pins);

    struct conclusion found;
    conclusion_draw(&found, &sim, capture, NULL);
    char *end = outcome->ids;
    for (size_t i = 0; i < found.report.diagnostic_count; i++)
        if (strcmp(found.diagnostics[i].id, "ram-not-written") != 0) /* these captures are short */
            end += sprintf(end, "%s ", found.diagnostics[i].id);
    for (size_t i = 0, length = 0;
         i < found.report.diagnostic_count && length < sizeof outcome->messages; i++)
        length += (size_t)snprintf(outcome->messages + length, sizeof outcome->messages - length,
                                   "%s\n", found.diagnostics[i].message);
    memcpy(outcome->ram, ram_digits(&found.report).text, options->chip->nibbles);
    snprintf(outcome->description, sizeof outcome->description, "%s", info->description);
    outcome->end_ns = info->end_ns;
    outcome->resolution_ns = info->resolution_ns;
}

const struct outcome *outcome_under(struct bytes bytes, ht162x_options options)
{
    static struct outcome outcome;
    memset(&outcome, 0, sizeof outcome);
    options.chip = ht162x_chip_find("ht1621");
    struct input *input = input_open_memory("in", bytes.data, bytes.size, &outcome.error);
    struct capture *capture =
        input ? capture_open(input, options.chip, &options, &outcome.error) : NULL;
    if (capture)
        play(capture, &options, &outcome);
    capture_close(capture);
    input_close(input);
    free(bytes.data);
    return &outcome;
}

const struct outcome *outcome_with(struct bytes bytes, ht162x_channels flags)
{
    return outcome_under(bytes, (ht162x_options){.channels = flags});
}

const struct outcome *outcome_of(struct bytes bytes)
{
    return outcome_with(bytes, (ht162x_channels){0});
}

struct bytes text(const char *content)
{
    return (struct bytes){strdup(content), strlen(content)};
}

void assert_outcome(const struct outcome *outcome, const char *ram, const char *ids)
{
    assert_string_equal(outcome->error.text, "");
    assert_string_equal(outcome->ram, ram);
    assert_string_equal(outcome->ids, ids);
}

void assert_refused(struct bytes bytes, const char *cause)
{
    assert_contains(outcome_of(bytes)->error.text, cause);
}
