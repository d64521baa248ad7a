#include "tests/fuzz/targets.h"

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "analyser/base/plain_text.h"
#include "analyser/formats/log/uart_report.h"
#include "analyser/learn/labels/file.h"
#include "analyser/learn/labels/solver.h"
#include "analyser/panel/panel_file.h"
#include "analyser/report/report.h"
#include "ht162x/script/script.h"
#include "tests/capture/archive.h"

static const char NAME[] = "input";

static void assert_plain(const char *text)
{
    char *plain = strdup(text);
    make_plain_text(plain);
    assert(strcmp(plain, text) == 0);
    free(plain);
}

/* A refusal is one plain line that names the file. */
static bool parse(const char *bytes, size_t size, bool (*parser)(struct input *, struct error *))
{
    struct error error = {""};
    struct input *input = input_open_memory(NAME, bytes, size, &error);
    bool accepted = input && parser(input, &error);
    input_close(input);
    assert(accepted || strncmp(error.text, NAME, strlen(NAME)) == 0);
    assert_plain(error.text);
    return accepted;
}

static void discard(void *context, const char *text, size_t size)
{
    (void)context, (void)text, (void)size;
}

static const ht162x_output sink = {.write = discard};

static void show(const ht162x_state *report)
{
    report_print_state(&sink, report);
    report_json_print(&sink, report_json(report), &(struct error){""});
    ht162x_draw(report, &sink);
}

static bool read_script(struct input *input, struct error *error)
{
    struct script script;
    bool accepted = script_read(&script, input, NULL, error);
    script_free(&script);
    return accepted;
}

static bool read_panel(struct input *input, struct error *error)
{
    static const uint8_t ram[HT162X_MAX_NIBBLES] = {15, 15, 7, 13, 6, 11, 2, 15, 9};
    const ht162x_chip *chip = ht162x_chip_find("ht1626");
    ht162x_panel *panel = panel_read(input, chip, error);
    if (!panel)
        return false;
    for (size_t i = 0; i < panel->icon_count; i++)
        assert_plain(panel->icons[i].name);
    show(&(ht162x_state){.chip = chip,
                         .ram = ram,
                         .driven = true,
                         .pixels = ht162x_pixels_from_ram(chip, ram, chip->coms),
                         .panel = panel});
    ht162x_panel_free(panel);
    return true;
}

static const char *check_reading(void *last_ns, const ht162x_state *state)
{
    assert(state->time_ns >= *(uint64_t *)last_ns);
    *(uint64_t *)last_ns = state->time_ns;
    return NULL;
}

static bool decode(const char *bytes, size_t size, ht162x_options options)
{
    uint64_t last_ns = 0;
    const ht162x_host host = {.context = &last_ns,
                              .on_reading = check_reading,
                              .on_end = check_reading,
                              .listing = sink,
                              .csv = sink,
                              .report = sink,
                              .json = sink};
    char error[HT162X_ERROR_SIZE];
    bool accepted = ht162x_decode(&(ht162x_input){.name = NAME, .bytes = bytes, .size = size},
                                  &options, &host, error) == HT162X_DONE;
    assert(accepted || strncmp(error, NAME, strlen(NAME)) == 0);
    assert_plain(error);
    return accepted;
}

/* Each label gets a picture that follows from its time. */
static void solve_labels(struct label_set *set)
{
    struct error error;
    struct picture_set *pictures = picture_set_new(ht162x_chip_find("ht1621"), true, &error);
    struct learnt *learnt = calloc(1, sizeof *learnt);
    for (size_t i = 0; i < set->count; i++) {
        struct label *label = &set->labels[i];
        label->picture = (struct seen_picture){{{label->time_ns & UINT32_MAX}}, {{UINT32_MAX}}};
        picture_set_add(pictures, &label->picture, i);
    }
    if (learn_from_labels(set, pictures, learnt, &error))
        learnt_write(&sink, learnt, pictures->chip);
    free(learnt);
    free(pictures);
}

static bool read_labels(struct input *input, struct error *error)
{
    enum { WORTH_SOLVING = 13 }; /* the solver is far slower than the reader */
    struct label_set set = {0};
    bool accepted = label_file_read(input, &set, error);
    for (size_t i = 0; i < set.count; i++)
        assert_plain(set.labels[i].text);
    if (accepted && set.count >= WORTH_SOLVING)
        solve_labels(&set);
    label_set_free(&set);
    return accepted;
}

static bool fuzz_labels(const char *bytes, size_t size)
{
    return parse(bytes, size, read_labels);
}

static bool fuzz_ram(const char *bytes, size_t size)
{
    bool accepted = false;
    for (ht162x_ram_notation ram = HT162X_RAM_DIGITS; ram <= HT162X_RAM_WIRE; ram++)
        accepted |=
            decode(bytes, size, (ht162x_options){.chip = ht162x_chip_find("ht1622"), .ram = ram});
    return accepted;
}

static bool fuzz_script(const char *bytes, size_t size)
{
    return parse(bytes, size, read_script);
}

static bool fuzz_panel(const char *bytes, size_t size)
{
    return parse(bytes, size, read_panel);
}

static bool fuzz_capture(const char *bytes, size_t size)
{
    return decode(bytes, size, (ht162x_options){0});
}

/* The metadata of a .sr and then, after a '~', its samples. */
static bool fuzz_metadata(const char *bytes, size_t size)
{
    const char *mark = memchr(bytes, '~', size);
    size_t text_size = mark ? (size_t)(mark - bytes) : size;
    size_t half = (size - text_size) / 2;
    struct bytes archive = archive_of((struct member[]){{"metadata", bytes, text_size},
                                                        {"logic-1-1", bytes + text_size, half},
                                                        {"logic-1-2", bytes + size - half, half},
                                                        {0}});
    bool accepted = fuzz_capture(archive.data, archive.size);
    free(archive.data);
    return accepted;
}

/* An archive whose members' contents follow one another, with a '~' between them. */
static bool fuzz_archive(const char *bytes, size_t size, struct member *members)
{
    const char *end = bytes + size;
    for (struct member *member = members; member->name; member++) {
        const char *mark = memchr(bytes, '~', (size_t)(end - bytes));
        member->data = bytes;
        member->size = (size_t)((mark ? mark : end) - bytes);
        bytes = mark ? mark + 1 : end;
    }
    struct bytes archive = archive_of(members);
    bool accepted = fuzz_capture(archive.data, archive.size);
    free(archive.data);
    return accepted;
}

static bool fuzz_sal(const char *bytes, size_t size)
{
    struct member members[] = {
        {.name = "meta.json"}, {.name = "0"}, {.name = "1"}, {.name = "2"}, {0}};
    return fuzz_archive(bytes, size, members);
}

static bool fuzz_dsl(const char *bytes, size_t size)
{
    struct member members[] = {
        {.name = "header"}, {.name = "L-0/0"}, {.name = "L-0/1"}, {.name = "L-1/0"},
        {.name = "L-1/1"},  {.name = "L-5/0"}, {.name = "L-5/1"}, {0}};
    return fuzz_archive(bytes, size, members);
}

static bool feed(struct uart_reader *reader, char byte)
{
    struct uart_report got;
    if (uart_reader_feed(reader, (uint8_t)byte, &got) != UART_REPORT)
        return false;
    ht162x_settings settings = ht162x_settings_unpack(got.chip, got.settings);
    show(&(ht162x_state){.chip = got.chip,
                         .ram = got.ram,
                         .settings = settings,
                         .pixels = ht162x_pixels_from_ram(got.chip, got.ram, settings.commons)});
    return true;
}

/* A '~' stands for '*' and the right checksum, which a fuzzer would seldom hit on. */
static bool fuzz_uart(const char *bytes, size_t size)
{
    struct uart_reader reader = {0};
    bool accepted = false;
    unsigned crc = 0;
    for (size_t i = 0; i < size; i++) {
        char checksum[8];
        snprintf(checksum, sizeof checksum, "*%04X", crc & 0xFFFF);
        for (const char *at = checksum; bytes[i] == '~' && *at; at++)
            accepted |= feed(&reader, *at);
        accepted |= feed(&reader, bytes[i]);
        crc ^= (unsigned)(uint8_t)bytes[i] << 8;
        for (unsigned bit = 0; bit < 8; bit++)
            crc = crc << 1 ^ (crc & 0x8000 ? 0x1021 : 0);
        crc = bytes[i] == '$' ? 0xFFFF : crc;
    }
    return accepted;
}

const struct fuzz_target fuzz_targets[] = {
    {"script", fuzz_script}, {"vcd", fuzz_capture},
    {"csv", fuzz_capture},   {"metadata", fuzz_metadata},
    {"sal", fuzz_sal},       {"logicdata", fuzz_capture},
    {"dsl", fuzz_dsl},       {"hex", fuzz_capture},
    {"scope", fuzz_capture}, {"ram", fuzz_ram},
    {"panel", fuzz_panel},   {"labels", fuzz_labels},
    {"uart", fuzz_uart},     {0},
};
