#include "analyser/formats/log/ram_images.h"

#include <stdlib.h>
#include <string.h>

#include "analyser/base/ascii.h"
#include "analyser/base/plain_text.h"
#include "analyser/base/spaces.h"

static const char SEPARATORS[] = " \t,;\"'{}[]";

struct reader {
    struct input *input;
    const ht162x_chip *chip;
    ht162x_ram_notation notation;
    struct ram_image *image;
    struct error *error;
    bool goes_on; /* a report spreads a large chip's RAM over several lines */
};

static bool add_nibble(const struct reader *reader, char digit)
{
    static const uint8_t mirror[] = {0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15};
    struct ram_image *image = reader->image;
    if (image->count == reader->chip->nibbles)
        return INPUT_FAIL(reader->input, reader->error,
                          "the image is longer than the %u addresses of the %s; name a larger "
                          "chip with --chip",
                          image->count, reader->chip->name);
    uint8_t value = digit == '?' ? 0 : (uint8_t)hex_value(digit);
    image->known[image->count] = digit != '?';
    image->ram[image->count++] = reader->notation == HT162X_RAM_WIRE ? mirror[value] : value;
    return true;
}

static bool add_byte(const struct reader *reader, char high, char low)
{
    if (reader->notation == HT162X_RAM_WIRE)
        return add_nibble(reader, high) && add_nibble(reader, low);
    return add_nibble(reader, low) && add_nibble(reader, high);
}

static bool add_word(const struct reader *reader, const char *word)
{
    bool prefixed = starts_with(word, "0x");
    const char *digits = word + (prefixed ? 2 : 0);
    size_t length = strlen(digits);
    if (!length || strspn(digits, "0123456789abcdefABCDEF?") < length)
        return INPUT_FAIL(reader->input, reader->error,
                          "expected hex digits, as in 0F7A or 0F7A = 12.5, found '%.40s'", word);
    bool added = true;
    if (reader->notation == HT162X_RAM_DIGITS) {
        if (prefixed && length == 2)
            return INPUT_FAIL(reader->input, reader->error,
                              "'%s' is a byte; say which half is the lower address, with "
                              "--ram-notation bytes or --ram-notation wire",
                              word);
        for (; added && *digits; digits++)
            added = add_nibble(reader, *digits);
        return added;
    }
    if (length == 1) /* Arduino prints no leading zero */
        return add_byte(reader, *digits == '?' ? '?' : '0', *digits);
    if (length % 2)
        return INPUT_FAIL(reader->input, reader->error,
                          "'%.40s' has an odd number of digits, so it is not whole bytes", word);
    for (; added && *digits; digits += 2)
        added = add_byte(reader, digits[0], digits[1]);
    return added;
}

static bool add_words(const struct reader *reader, char *text)
{
    for (char *word; (word = cut_at(&text, SEPARATORS));)
        if (*word && !add_word(reader, word))
            return false;
    return reader->image->count ||
           INPUT_FAIL(reader->input, reader->error, "expected hex digits, as in 0F7A = 12.5");
}

char *ram_label_text(char *text)
{
    text = spaces_trim(text);
    size_t length = strlen(text);
    if (length < 2 || *text != '"' || text[length - 1] != '"')
        return text;
    text[length - 1] = '\0';
    return text + 1;
}

static bool take_label(const struct reader *reader, char *text)
{
    text = ram_label_text(text);
    size_t length = strlen(text);
    if (length > MAX_RAM_LABEL)
        return INPUT_FAIL(reader->input, reader->error, "the text passes the limit of %d bytes",
                          MAX_RAM_LABEL);
    struct ram_image *image = reader->image;
    memcpy(image->label, text, length);
    image->label[length] = '\0';
    make_plain_text(image->label);
    image->has_label = true;
    return true;
}

/* Where the string under a quoted key starts; NULL if there is none. */
static char *json_string(char *line, const char *key)
{
    char *at = strstr(line, key);
    if (!at)
        return NULL;
    at += strlen(key);
    at += strspn(at, " \t:");
    return *at == '"' ? at + 1 : NULL;
}

/* A report of --json, or its "ram" alone. Only one with "pixels_known" shows RAM as unknown. */
static char *digits_in_json(char *line)
{
    char *digits = json_string(line, "\"ram\"");
    if (!digits)
        return NULL;
    const char *known =
        strstr(line, "\"pixels_known\"") ? json_string(line, "\"ram_known\"") : NULL;
    size_t length = strcspn(digits, "\"");
    for (size_t i = 0; known && i < length && is_digit(known[i]); i++)
        if (known[i] == '0')
            digits[i] = '?';
    digits[length] = '\0';
    return digits;
}

/* Leaves the digits of a report's "RAM  0-31: 0123 4567 (hex data)". NULL for any other line. */
static char *digits_in_report(char *line, unsigned long *first_address)
{
    char *at = line + (strncmp(line, "RAM ", 4) == 0 ? 4 : 0);
    *first_address = strtoul(at, &at, 10);
    if (*at != '-')
        return NULL;
    at += 1 + strspn(at + 1, "0123456789");
    if (*at != ':')
        return NULL;
    at[strcspn(at, "(")] = '\0';
    return at + 1;
}

/* A spreadsheet has the label in a second cell. Returns the separator before it, unless that cell
 * is written like more of the image. */
static char *find_label_cell(char *line)
{
    static const char HEX[] = "0123456789abcdefABCDEF?";
    for (size_t length = strlen(line); length && strchr(",;\t ", line[length - 1]);)
        line[--length] = '\0';
    line += spaces_span(line);
    char *separator = strpbrk(line, "\t;");
    separator = separator ? separator : strchr(line, ',');
    if (!separator || strpbrk(line, "{}[]") || strstr(line, "\"ram\""))
        return NULL;
    const char *cell = separator + 1 + spaces_span(separator + 1);
    if (separator - line < 4 || (*cell != '"' && strchr(cell, *separator)) ||
        (*cell == '"' && cell[1] && strchr(cell + 2, '"') != strrchr(cell, '"')))
        return NULL;
    const char *image = line + strspn(line, "\"'");
    cell += strspn(cell, "\"'");
    size_t width = strspn(cell, HEX);
    if (starts_with(cell, "0x") || (width && cell[width] == ' ' && width == strspn(image, HEX)))
        return NULL;
    if (cell[width + strspn(cell + width, "\"'")])
        return separator;
    bool is_number = strspn(cell, "0123456789") == width && (*cell != '0' || width == 1);
    bool is_spaced = memchr(line, ' ', (size_t)(separator - line)) && *separator != '\t';
    return is_number && (width != strspn(image, HEX) || is_spaced) ? separator : NULL;
}

/* The line has no comment and is not blank. `equals` starts its label, and may be NULL. */
static bool take_line(struct reader *reader, char *line, char *equals)
{
    struct ram_image *image = reader->image;
    if (equals) {
        *equals = '\0';
        if (!take_label(reader, equals + 1))
            return false;
    }
    spaces_make_plain(line, strlen(line));
    unsigned long first_address;
    char *in_report = digits_in_report(line, &first_address);
    if ((in_report ? first_address : 0) != image->count)
        return INPUT_FAIL(reader->input, reader->error,
                          "expected the RAM of the %s from address %u on; check --chip",
                          reader->chip->name, image->count);
    char *digits = in_report ? in_report : digits_in_json(line);
    if (digits)
        reader->notation = HT162X_RAM_DIGITS;
    if (!add_words(reader, digits ? digits : line))
        return false;
    reader->goes_on = in_report && !equals && image->count < reader->chip->nibbles;
    return true;
}

enum read_result ram_image_next(struct input *input, const ht162x_chip *chip,
                                ht162x_ram_notation notation, struct ram_image *image,
                                struct error *error)
{
    struct reader reader = {input, chip, notation, image, error, false};
    *image = (struct ram_image){0};
    do {
        char *line;
        enum read_result result = input_line(input, &line, error);
        if (result != READ_OK)
            return result == READ_END && image->count ? READ_OK : result;
        /* A report's JSON may hold a # in a message. */
        char *json_end = *line == '{' && strstr(line, "\"ram\"") ? strrchr(line, '}') : NULL;
        char *rest = json_end ? json_end : line;
        rest[strcspn(rest, "#")] = '\0';
        if (!line[spaces_span(line)])
            continue;
        char *equals = strchr(rest, '=');
        equals = equals ? equals : find_label_cell(line);
        if (!image->count)
            image->line = input_line_number(input);
        if (!take_line(&reader, line + spaces_span(line), equals))
            return READ_ERROR;
    } while (!image->count || reader.goes_on);
    return READ_OK;
}

ht162x_pixels ram_image_pixels(const struct ram_image *image, const ht162x_chip *chip)
{
    return ht162x_pixels_from_ram(chip, image->ram, chip->coms);
}

ht162x_pixels ram_image_unknown_pixels(const struct ram_image *image, const ht162x_chip *chip)
{
    uint8_t unknown[HT162X_MAX_NIBBLES];
    for (size_t address = 0; address < HT162X_MAX_NIBBLES; address++)
        unknown[address] = image->known[address] ? 0 : 0xF;
    return ht162x_pixels_from_ram(chip, unknown, chip->coms);
}
