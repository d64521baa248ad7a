#include "ht162x/script/script.h"

#include <stdlib.h>
#include <string.h>

#include "analyser/base/units.h"
#include "cli/chips.h"
#include "cli/choices.h"
#include "ht162x/script/statement.h"
#include "ht162x/script/words.h"

/* These bound the memory that a script can take to about 230 MB. */
enum { MAX_STATEMENTS = 2000000, MAX_ITEMS = 64000000, MAX_TEXT_BYTES = 64000000 };

struct item_block {
    struct item_block *earlier;
    size_t size, used;
    uint8_t items[];
};

struct reader {
    struct script *script;
    bool chip_is_fixed;
    unsigned long line_number;
    size_t item_count;
    size_t text_bytes;
    struct error *error;
};

static bool set_chip(const struct reader *reader, char **line)
{
    const ht162x_chip *named;
    if (!choose_chip(take_word(line), &named, reader->error))
        return false;
    if (!reader->chip_is_fixed)
        reader->script->chip = named;
    return true;
}

static bool set_glass(const struct reader *reader, char **line)
{
    const char *name = take_word(line);
    reader->script->panel_line = reader->line_number;
    reader->script->panel = ht162x_panel_find(name);
    return reader->script->panel ||
           expected(reader->error, "a built-in panel such as pdc6x1 (--panel takes a file)", name);
}

static bool set_clock(const struct reader *reader, char **line)
{
    return choose_clock(take_rest(line), &reader->script->clk_hz, reader->error);
}

static bool set_block_ram(const struct reader *reader, char **line)
{
    return take_choice(line, "on", "off", &reader->script->block_ram, reader->error);
}

static bool refuse_length(const struct reader *reader)
{
    return FAIL(reader->error,
                "the script is too long: the limits are %d statements and %d "
                "nibbles, bits and commands",
                MAX_STATEMENTS, MAX_ITEMS);
}

static struct statement *new_statement(const struct reader *reader)
{
    struct script *script = reader->script;
    if (script->count == script->capacity) {
        size_t capacity = script->capacity ? 2 * script->capacity : 64;
        struct statement *larger = realloc(script->statements, capacity * sizeof *larger);
        if (!larger) {
            error_set(reader->error, "out of memory");
            return NULL;
        }
        script->statements = larger;
        script->capacity = capacity;
    }
    return &script->statements[script->count++];
}

/* A block is far larger than the room asked for, so that little is wasted at its end. */
static bool make_room_for_items(const struct reader *reader, size_t room)
{
    enum { SMALLEST_BLOCK = 1 << 16, LINES_A_BLOCK = 16 };
    struct item_block *last = reader->script->blocks;
    if (last && last->size - last->used >= room)
        return true;
    size_t size = SMALLEST_BLOCK + LINES_A_BLOCK * room;
    struct item_block *block = malloc(sizeof *block + size);
    if (!block)
        return FAIL(reader->error, "out of memory");
    *block = (struct item_block){.earlier = last, .size = size};
    reader->script->blocks = block;
    return true;
}

static bool add_statement(struct reader *reader, char **line)
{
    if (reader->script->count == MAX_STATEMENTS)
        return refuse_length(reader);
    struct statement *statement = new_statement(reader);
    if (!statement || !make_room_for_items(reader, strlen(*line)))
        return false;
    struct item_block *block = reader->script->blocks;
    *statement =
        (struct statement){.line = reader->line_number, .items = block->items + block->used};
    if (!statement_parse(statement, line, reader->script->chip, reader->error))
        return false;
    block->used += statement->item_count;
    *(statement_reads_panel(statement) ? &reader->text_bytes : &reader->item_count) +=
        statement->item_count;
    if (reader->item_count > MAX_ITEMS)
        return refuse_length(reader);
    if (reader->text_bytes > MAX_TEXT_BYTES)
        return FAIL(reader->error,
                    "the script is too long: the limit is %d bytes of text in quotes",
                    MAX_TEXT_BYTES);
    bool sets_osc_pin = statement->kind == STATEMENT_PINS &&
                        (statement->pins.low | statement->pins.high) & HT162X_OSC;
    reader->script->drives_osc |= sets_osc_pin || statement->kind == STATEMENT_OSC;
    return true;
}

static bool parse_line(struct reader *reader, char **line)
{
    static const struct {
        const char *word;
        bool (*set)(const struct reader *reader, char **line);
    } settings[] = {{"chip", set_chip},
                    {"glass", set_glass},
                    {"clock", set_clock},
                    {"block-ram", set_block_ram}};

    for (size_t i = 0; i < sizeof settings / sizeof settings[0]; i++) {
        if (!take_keyword(line, settings[i].word))
            continue;
        if (reader->script->count)
            return FAIL(reader->error, "expected '%s' above the first statement", settings[i].word);
        return settings[i].set(reader, line);
    }
    return at_end(*line) || add_statement(reader, line);
}

bool script_read(struct script *script, struct input *input, const ht162x_chip *chip,
                 struct error *error)
{
    *script = (struct script){.name = input_name(input), .chip = chip ? chip : default_chip()};
    struct reader reader = {.script = script, .chip_is_fixed = chip != NULL, .error = error};
    char *line;
    enum read_result result;
    while ((result = input_line(input, &line, error)) == READ_OK) {
        reader.line_number = input_line_number(input);
        strip_comment(line);
        unify_spaces(line);
        if (!parse_line(&reader, &line) ||
            !(at_end(line) || expected(error, "the end of the line", take_rest(&line))))
            return FAIL(error, "%s:%lu: %s", script->name, reader.line_number, error->text);
    }
    if (result == READ_ERROR)
        return false;
    return script->count || FAIL(error, "%s: the script has no statements", script->name);
}

void script_free(struct script *script)
{
    while (script->blocks) {
        struct item_block *block = script->blocks;
        script->blocks = block->earlier;
        free(block);
    }
    free(script->statements);
    *script = (struct script){0};
}
