#include "ht162x/script/statement.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "analyser/base/decimal.h"
#include "analyser/base/spaces.h"
#include "analyser/base/units.h"
#include "ht162x/script/command_names.h"
#include "ht162x/script/words.h"

struct parser {
    struct statement *statement;
    char **line;
    const ht162x_chip *chip;
    struct error *error;
};

struct keyword {
    const char *word;
    enum statement_kind kind;
    bool (*parse)(const struct parser *parser);
};

static void add_item(const struct parser *parser, unsigned item)
{
    parser->statement->items[parser->statement->item_count++] = (uint8_t)item;
}

static bool parse_one_command(const struct parser *parser, const char *text)
{
    uint64_t number;
    uint8_t code;
    if (*text && !isdigit((unsigned char)*text)) {
        if (!command_by_name(parser->chip, text, &code, parser->error))
            return false;
    } else if (parse_count(text, &number) && number <= UINT8_MAX) {
        code = (uint8_t)number;
    } else {
        return expected(parser->error, "a command's name or a code from 0x00 to 0xFF", text);
    }
    add_item(parser, code);
    return true;
}

static bool parse_commands(const struct parser *parser)
{
    bool fine;
    do
        fine = parse_one_command(parser, take_until(parser->line, ","));
    while (fine && !at_end(*parser->line));
    return fine;
}

static bool add_nibble(const struct parser *parser, char digit, bool may_be_any)
{
    const char text[] = {digit, '\0'};
    if (isxdigit((unsigned char)digit))
        add_item(parser, (unsigned)strtoul(text, NULL, 16));
    else if (digit == '?' && may_be_any)
        add_item(parser, ANY_NIBBLE);
    else
        return false;
    return true;
}

static bool parse_address(const struct parser *parser)
{
    return take_number(parser->line, "an address", 1U << parser->chip->address_bits,
                       &parser->statement->address, parser->error) ||
           FAIL(parser->error, "%s (an address is decimal, or hex after 0x)", parser->error->text);
}

static bool parse_nibbles(const struct parser *parser)
{
    bool may_be_any = parser->statement->kind != STATEMENT_WRITE;
    if (!parse_address(parser))
        return false;
    do {
        const char *word = take_word(parser->line);
        /* "0xA" is plain, but "0x5A" could mean either order, so it stays an error. */
        const char *digit = strlen(word) == 3 && strncasecmp(word, "0x", 2) == 0 ? word + 2 : word;
        do {
            if (!add_nibble(parser, *digit, may_be_any))
                return expected(parser->error, "nibbles, one hex digit an address", word);
        } while (*++digit);
    } while (!at_end(*parser->line));
    return true;
}

static bool parse_expected_ram(const struct parser *parser)
{
    const struct statement *statement = parser->statement;
    if (!parse_nibbles(parser))
        return false;
    if (statement->address + statement->item_count > parser->chip->nibbles)
        return FAIL(parser->error, "expected addresses within the %s's RAM, which ends at %u",
                    parser->chip->name, parser->chip->nibbles - 1);
    return true;
}

static bool parse_modify(const struct parser *parser)
{
    if (!parse_address(parser))
        return false;
    do {
        const char *word = take_word(parser->line);
        if (strlen(word) != 4 || strncmp(word + 1, "->", 2) != 0 ||
            !add_nibble(parser, word[0], true) || !add_nibble(parser, word[3], false))
            return expected(parser->error, "an old and a new nibble, such as A->5", word);
    } while (!at_end(*parser->line));
    return true;
}

static bool parse_bits(const struct parser *parser)
{
    for (const char *symbol = take_rest(parser->line); *symbol; symbol++) {
        if (*symbol == '0' || *symbol == '1')
            add_item(parser, *symbol == '1');
        else if (*symbol == 'r' || *symbol == 'R')
            add_item(parser, READ_PULSE);
        else if (!strchr(" \t_-", *symbol))
            return expected(parser->error, "0, 1, or r for an RD pulse", symbol);
    }
    return true;
}

const struct script_pin script_pins[] = {
    {"cs", HT162X_CS},
    {"wr", HT162X_WR},
    {"rd", HT162X_RD},
    {"data", HT162X_DATA},
    {"osc", HT162X_OSC},
    {"rst", HT162X_RESET},
    {0},
};

static bool parse_one_pin(const struct parser *parser, const char *word)
{
    struct statement *statement = parser->statement;
    for (const struct script_pin *each = script_pins; each->name; each++) {
        size_t length = strlen(each->name);
        if (strncasecmp(word, each->name, length) != 0)
            continue;
        bool high = strcmp(word + length, "=1") == 0;
        if (!high && strcmp(word + length, "=0") != 0)
            break;
        if ((statement->pins.low | statement->pins.high) & each->pin)
            return expected(parser->error, "each pin once", word);
        *(high ? &statement->pins.high : &statement->pins.low) |= each->pin;
        return true;
    }
    return expected(parser->error, "cs, wr, rd, data, osc or rst with a level, such as cs=0", word);
}

static bool parse_pins(const struct parser *parser)
{
    bool fine;
    do
        fine = parse_one_pin(parser, take_word(parser->line));
    while (fine && !at_end(*parser->line));
    return fine;
}

static bool parse_rate(const struct parser *parser, const char *what)
{
    const char *text = take_rest(parser->line);
    double *hz = &parser->statement->hz;
    if (!parse_frequency(text, hz))
        return expected(parser->error, what, text);
    return (*hz >= 0.01 && *hz <= 500e6) || expected(parser->error, "0.01 Hz to 500 MHz", text);
}

static bool parse_speed(const struct parser *parser)
{
    return parse_rate(parser, "a frequency such as 100kHz");
}

static bool parse_rate_or_off(const struct parser *parser)
{
    return take_keyword(parser->line, "off") ||
           parse_rate(parser, "'off' or a frequency such as 4096Hz");
}

static bool parse_wait(const struct parser *parser)
{
    struct statement *statement = parser->statement;
    char *text = take_rest(parser->line);
    if (parse_duration(text, &statement->duration))
        return true;
    expected(parser->error, "a time such as 10ms (ns, us, ms, s, min) or '3 clocks'", text);
    statement->kind = STATEMENT_WAIT_CLOCKS;
    return parse_count(take_word(&text), &statement->duration) &&
           (take_keyword(&text, "clocks") || take_keyword(&text, "clock")) && at_end(text);
}

static bool parse_irq(const struct parser *parser)
{
    parser->statement->on = take_keyword(parser->line, "low");
    if (parser->statement->on || take_keyword(parser->line, "high"))
        return true;
    parser->statement->kind = STATEMENT_EXPECT_IRQ_RATE;
    return parse_rate(parser, "'low', 'high' or a frequency such as 128Hz");
}

static bool parse_on_or_off(const struct parser *parser)
{
    return take_choice(parser->line, "on", "off", &parser->statement->on, parser->error);
}

static bool parse_pixel(const struct parser *parser)
{
    struct statement *statement = parser->statement;
    const ht162x_chip *chip = parser->chip;
    return take_number(parser->line, "a SEG", chip->segs, &statement->pixel.seg, parser->error) &&
           take_number(parser->line, "a COM", chip->coms, &statement->pixel.com, parser->error) &&
           parse_on_or_off(parser);
}

/* A panel reads only plain spaces. What cannot change the comparison is not worth memory: wide
 * margins, and the rest of a text that is already too long to match. */
static const char *shorten_reading(char *text)
{
    enum { KEPT_AS_WRITTEN = 30 };
    spaces_make_plain(text, strlen(text));
    if (strlen(text) > KEPT_AS_WRITTEN)
        text = spaces_trim(text);
    if (strlen(text) > HT162X_TEXT_SIZE)
        memcpy(text + HT162X_TEXT_SIZE - 1, "~", 2);
    return text;
}

static void add_string(const struct parser *parser, const char *text)
{
    struct statement *statement = parser->statement;
    size_t size = strlen(text) + 1;
    memcpy(statement->items + statement->item_count, text, size);
    statement->item_count += size;
}

static bool parse_quoted(const struct parser *parser)
{
    char *open = *parser->line + strspn(*parser->line, " \t");
    char *close = strrchr(open, '"');
    if (*open != '"' || close == open)
        return expected(parser->error, "text in double quotes", open);
    *close = '\0';
    *parser->line = close + 1;
    bool is_name = parser->statement->kind == STATEMENT_EXPECT_ICON;
    add_string(parser, is_name ? open + 1 : shorten_reading(open + 1));
    return true;
}

static bool parse_icon(const struct parser *parser)
{
    return parse_quoted(parser) && parse_on_or_off(parser);
}

static bool parse_field(const struct parser *parser)
{
    spaces_make_plain(*parser->line, strlen(*parser->line));
    char *open = take_rest(parser->line);
    char *close = *open == '"' ? strstr(open + 1, "\" ") : NULL;
    if (!close)
        return expected(parser->error, "a name in double quotes, and then a number or a text",
                        open);
    *close = '\0';
    add_string(parser, open + 1);
    *parser->line = spaces_trim(close + 1);
    if (**parser->line == '"')
        return parse_quoted(parser);

    const char *number = take_word(parser->line);
    const char *end = take_double(number, POINT_ONLY, &parser->statement->value);
    parser->statement->kind = STATEMENT_EXPECT_FIELD_VALUE;
    return (end && !*end) ||
           expected(parser->error, "a number such as 12.5, or text in double quotes", number);
}

static bool parse_by_keyword(const struct parser *parser, const struct keyword *keywords,
                             const char *choices)
{
    for (; keywords->word; keywords++) {
        if (take_keyword(parser->line, keywords->word)) {
            parser->statement->kind = keywords->kind;
            return !keywords->parse || keywords->parse(parser);
        }
    }
    return expected(parser->error, choices, take_word(parser->line));
}

static bool parse_expectation(const struct parser *parser)
{
    static const struct keyword subjects[] = {
        {"ram", STATEMENT_EXPECT_RAM, parse_expected_ram},
        {"irq", STATEMENT_EXPECT_IRQ_LEVEL, parse_irq},
        {"tone", STATEMENT_EXPECT_TONE, parse_rate_or_off},
        {"lcd", STATEMENT_EXPECT_LCD, parse_on_or_off},
        {"pixel", STATEMENT_EXPECT_PIXEL, parse_pixel},
        {"text", STATEMENT_EXPECT_TEXT, parse_quoted},
        {"icon", STATEMENT_EXPECT_ICON, parse_icon},
        {"field", STATEMENT_EXPECT_FIELD_TEXT, parse_field},
        {0},
    };
    return parse_by_keyword(parser, subjects, "ram, irq, tone, lcd, pixel, text, icon or field");
}

bool statement_parse(struct statement *statement, char **line, const ht162x_chip *chip,
                     struct error *error)
{
    static const struct keyword verbs[] = {
        {"command", STATEMENT_COMMAND, parse_commands},
        {"write", STATEMENT_WRITE, parse_nibbles},
        {"read", STATEMENT_READ, parse_nibbles},
        {"modify", STATEMENT_MODIFY, parse_modify},
        {"bits", STATEMENT_BITS, parse_bits},
        {"pins", STATEMENT_PINS, parse_pins},
        {"reset", STATEMENT_RESET, NULL},
        {"osc", STATEMENT_OSC, parse_rate_or_off},
        {"speed", STATEMENT_SPEED, parse_speed},
        {"wait", STATEMENT_WAIT, parse_wait},
        {.word = "expect", .parse = parse_expectation},
        {0},
    };
    const struct parser parser = {statement, line, chip, error};
    return parse_by_keyword(&parser, verbs,
                            "a statement (command, write, read, modify, bits, pins, reset, osc, "
                            "speed, wait, expect; or at the top chip, glass, clock, block-ram)");
}
