#include "analyser/learn/labels/file.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "analyser/base/ascii.h"
#include "analyser/base/decimal.h"
#include "analyser/base/spaces.h"
#include "analyser/base/units.h"
#include "analyser/formats/time_unit.h"

/* `decode` prints times to the microsecond, so one copied from there may be that much early. */
enum { PRINTED_STEP_NS = 1000, MAX_TIME_BYTES = 40 };
/* A recording may end with its last frame. A time this many times its length is a mistake. */
enum { FURTHEST_LENGTHS = 10 };
/* Of any chip. No time has as many digits. */
enum { FEWEST_NIBBLES = 32 };

/* What the heading says. */
struct columns {
    bool has_more;
    double unit_ns;  /* of a bare number */
    double clock_ns; /* of the last part of 1:30 */
};

static const struct columns PLAIN = {.unit_ns = 1e9, .clock_ns = 1e9};
static const char EXPECTED[] = "expected a time and a text, as in 1.5s = 12.5";
static const char LISTED[] = "display \"";

/* A bare number, or 0:12 or 1:02:03.5 as on a video. */
static bool parse_unitless(const char *text, const struct columns *columns, uint64_t *ns)
{
    double total = 0, part;
    for (int colons = 0; colons < 3 && (is_digit(*text) || *text == '.'); colons++) {
        const char *end = take_double(text, POINT_ONLY, &part);
        size_t digits = strspn(text, "0123456789");
        if (!end || (colons && (part >= 60 || digits != 2)))
            return false;
        total = 60 * total + part;
        if (!*end) {
            total *= colons == 2 ? 1e9 : colons ? columns->clock_ns : columns->unit_ns;
            *ns = total < 0x1p64 ? (uint64_t)round(total) : UINT64_MAX;
            return true;
        }
        if (text[digits] != ':')
            return false;
        text = end + 1;
    }
    return false;
}

static bool parse_time(const char *cell, const struct columns *columns, uint64_t *ns)
{
    char text[MAX_TIME_BYTES + 1];
    size_t length = strlen(cell);
    if (!length || length > MAX_TIME_BYTES)
        return false;
    memcpy(text, cell, length + 1);
    spaces_make_plain(text, length);
    char *comma = strchr(text, ',');
    if (comma)
        *comma = '.';
    return parse_duration(text, ns) || parse_unitless(text, columns, ns);
}

/* Drops the quotes, in which a spreadsheet has doubled any others. */
static char *unquote(char *text)
{
    text = spaces_trim(text);
    size_t length = strlen(text);
    if (length < 2 || *text != '"' || text[length - 1] != '"')
        return text;
    text[length - 1] = '\0';
    char *to = text;
    for (const char *from = text + 1; *from; from += 1 + (from[0] == '"' && from[1] == '"'))
        *to++ = *from;
    *to = '\0';
    return text;
}

static void drop_empty_cells(char *line)
{
    for (size_t length = strlen(line); length && strchr(",;\t ", line[length - 1]);)
        line[--length] = '\0';
}

/* `TIME = TEXT`, which a spreadsheet may have quoted whole and followed with empty cells. */
static char *split_at_equals(char **line)
{
    drop_empty_cells(*line);
    *line = unquote(*line);
    char *text = strchr(*line, '=');
    *text++ = '\0';
    text += spaces_span(text);
    /* A line of decode's own listing, with the text put right. Icons may follow it. */
    if (strncmp(text, LISTED, strlen(LISTED)) == 0) {
        text += strlen(LISTED) - 1;
        strrchr(text, '"')[1] = '\0';
    }
    return unquote(text);
}

/* The longest start of the line that is a time, and that `separators` follow. */
static char *find_end_of_time(char *line, const char *separators)
{
    char *found = NULL;
    for (char *at = line; *at && at <= line + MAX_TIME_BYTES; at++) {
        char time[MAX_TIME_BYTES + 1];
        uint64_t ns;
        snprintf(time, sizeof time, "%.*s", (int)(at - line), line);
        if (strchr(separators, *at) && parse_time(unquote(time), &PLAIN, &ns))
            found = at;
    }
    return found;
}

static char *find_cell_end(char *cell, char separator)
{
    for (bool quoted = false; *cell; cell++) {
        quoted ^= *cell == '"';
        if (*cell == separator && !quoted)
            return cell;
    }
    return NULL;
}

/* Returns the text and leaves the time in *line. NULL if the line is not of two parts. */
static char *split(char **line, bool has_more_columns)
{
    if (strchr(*line, '='))
        return split_at_equals(line);
    char *end = find_end_of_time(*line, ";\t");
    if (!end && find_end_of_time(*line, ","))
        end = strchr(*line, ',');
    if (!end)
        end = find_end_of_time(*line, " ");
    if (!end)
        return NULL;
    char separator = *end, *text = end + 1;
    *end = '\0';
    drop_empty_cells(text);
    text = spaces_trim(text);
    char *rest = separator == ' ' ? NULL : find_cell_end(text, separator);
    if (rest)
        *rest = '\0';
    /* A third cell that has no heading may be the rest of a number with a decimal comma. */
    return rest && !has_more_columns ? NULL : unquote(text);
}

/* A spreadsheet's title, column names or choice of separator. */
static bool is_heading(const char *line)
{
    return is_alpha(*line) && !strpbrk(line, "0123456789");
}

static bool read_heading(const struct input *input, char *line, struct columns *columns,
                         struct error *error)
{
    drop_empty_cells(line);
    for (char *at = line; *at; at++)
        *at = to_lower(*at);
    const char *second = strpbrk(line, ",;\t"), *time = strstr(line, "time");
    *columns = PLAIN;
    columns->has_more = second && strchr(second + 1, *second);
    if (second && time && time > second && !strchr(line, ' '))
        return INPUT_FAIL(input, error, "expected the time in the first column, and then the text");
    /* A title such as "Readings every hour" gives no unit. */
    if (!second && !time && !strpbrk(line, "=(["))
        return true;
    line[strcspn(line, ",;\t=")] = '\0';
    if (strstr(line, "h:m") && !strstr(line, ":s"))
        columns->clock_ns = 60e9;
    else if (!strstr(line, ":s") && time_unit_in_title(line) > 0)
        columns->unit_ns = time_unit_in_title(line);
    return true;
}

bool label_file_has_images(const struct input *input)
{
    size_t size;
    const char *first = past_comments(input_head(input, &size));
    first += strspn(first, " \t\r\n");
    return strspn(first, "0123456789ABCDEFabcdef?") >= FEWEST_NIBBLES;
}

bool label_file_read(struct input *input, struct label_set *set, struct error *error)
{
    char *line;
    enum read_result result;
    struct columns columns = PLAIN;
    while ((result = input_line(input, &line, error)) == READ_OK) {
        line[strcspn(line, "#")] = '\0';
        line += spaces_span(line);
        const char *start = line + strspn(line, "\",;\t ");
        if (!*start)
            continue;
        if (!set->count && is_heading(start)) {
            if (!read_heading(input, line, &columns, error))
                return false;
            continue;
        }
        const char *text = split(&line, columns.has_more);
        if (!text)
            return INPUT_FAIL(input, error, "%s", EXPECTED);
        uint64_t ns;
        const char *time = unquote(line);
        if (!parse_time(time, &columns, &ns))
            return INPUT_FAIL(input, error, "%s, but '%.40s' is not a time", EXPECTED, time);
        struct label *label = label_set_add(set, input, text, error);
        if (!label)
            return false;
        label->time_ns = ns;
    }
    return result == READ_END &&
           (set->count || FAIL(error, "%s: there are no labels; %s", input_name(input), EXPECTED));
}

/* How many showings had begun by then. */
static size_t showings_until(const struct picture_set *pictures, uint64_t ns)
{
    size_t low = 0, high = pictures->showing_count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (pictures->showings[middle].when <= ns)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool label_file_pick_pictures(struct label_set *set, const char *name,
                              const struct picture_set *pictures, uint64_t end_ns,
                              struct error *error)
{
    const struct label *first_late = NULL;
    for (struct label *label = set->labels; label < set->labels + set->count; label++) {
        struct quantity_text time = format_duration(label->time_ns);
        bool is_late = label->time_ns > end_ns + PRINTED_STEP_NS;
        first_late = is_late && !first_late ? label : first_late;
        /* The last picture stays, but it cannot read as two things. */
        if (is_late && (label->time_ns / FURTHEST_LENGTHS > end_ns ||
                        strcmp(label->text, first_late->text) != 0))
            return FAIL(error, "%s:%lu: %s is after the end of the capture, at %s", name,
                        label->line, time.text, format_duration(end_ns).text);
        size_t begun = showings_until(pictures, label->time_ns + PRINTED_STEP_NS);
        if (!begun)
            return FAIL(error, "%s:%lu: the capture has shown no picture yet at %s", name,
                        label->line, time.text);
        if (pictures->full && begun == pictures->showing_count)
            return FAIL(error, "%s:%lu: %s is beyond the pictures that learn can keep", name,
                        label->line, time.text);
        label->picture = pictures->pictures[pictures->showings[begun - 1].picture];
    }
    return true;
}
