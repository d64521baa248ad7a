#include "analyser/formats/csv/header.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "analyser/base/ascii.h"
#include "analyser/formats/channel_names.h"
#include "analyser/formats/csv/columns.h"
#include "analyser/formats/csv/results.h"
#include "analyser/formats/time_unit.h"

enum { MAX_HEADER_LINE = 1 << 14, MAX_LINES_ABOVE = 1000, MIN_COLUMNS = 3, MAX_SHORT_TITLE = 16 };

static const double SHORTEST_STEP_S = 1e-15, LONGEST_STEP_S = 3600;

/* A line that is kept, and its cells. */
struct kept_row {
    char text[MAX_HEADER_LINE];
    struct csv_row row;
};

struct header {
    struct kept_row titles;
    bool titles_certain;
    struct kept_row units;  /* a row below the titles, such as "ms,V,V" */
    struct kept_row listed; /* sigrok names the channels in a comment */
    struct kept_row sources;
    double stated_step_s; /* among the settings; 0 if there is none */
    bool from_sigrok, from_waveforms;
};

static void keep(struct kept_row *kept, const char *line, size_t length)
{
    snprintf(kept->text, sizeof kept->text, "%.*s", (int)length, line);
    csv_split(kept->text, csv_delimiter(kept->text), &kept->row);
}

bool csv_line_is_comment(const char *line)
{
    if (*line >= '0' && *line <= '9') /* nearly every line */
        return false;
    line += strspn(line, " \"");
    if (*line != ';' && *line != '#')
        return false;
    /* A row whose time a spreadsheet has blanked, or made "#N/A", must not be lost as a comment. */
    const char *rest = line + strcspn(line, ",;\t");
    if (*line == '#' && *rest &&
        (starts_with(line, "#N/A") ||
         (rest[-1] == '!' && is_upper(line[1]) && line + strcspn(line, " ") > rest)))
        return false;
    const char *level = strpbrk(rest, "01");
    return rest[strspn(rest, "01,;\t\" ")] || !level || !strpbrk(level + 1, "01");
}

void csv_drop_remark(char *line)
{
    char *mark = strchr(line, '#');
    for (; mark; mark = strchr(mark + 1, '#')) {
        /* Among titles, "CS #" and "Channel # 2" are names. */
        bool starts_words = mark[1] == ' ' && is_alpha(mark[2]);
        if (mark > line && mark[-1] == ' ' && (starts_words || is_digit(*line))) {
            *mark = '\0';
            return;
        }
    }
}

/* As in "Sample Interval,4e-9,4e-9". Keysight's titles are whole numbers. */
static bool is_setting(const struct csv_row *row)
{
    double number;
    const char *value = csv_cell(row, 1);
    return csv_parse_number(value, &number) && value[strspn(value, "0123456789")];
}

/* Past the last if there is none. */
static size_t column_titled(const struct csv_row *titles, const char *title)
{
    size_t column = 0;
    while (column < titles->count && !same_text(titles->cells[column], title))
        column++;
    return column;
}

/* Rigol's "X,CH1,CH2" and "X(CH1),CH1". */
static bool names_x_axis(const struct csv_row *titles)
{
    size_t axis = column_titled(titles, "X");
    const char *channel = csv_cell(titles, axis == 0 ? 1 : 0);
    return (axis < titles->count && (starts_with(channel, "CH") || strstr(channel, "-D"))) ||
           starts_with(csv_cell(titles, 0), "X(") ||
           column_titled(titles, "Increment") < titles->count;
}

static bool is_title_row(const struct csv_row *row)
{
    if (is_setting(row))
        return false;
    if (names_x_axis(row) || same_text(csv_cell(row, 0), "logic") ||
        (row->count == 2 && csv_names_clock(row->cells[0]) && starts_with(row->cells[1], "Data")))
        return true;
    for (size_t i = 0; row->count >= MIN_COLUMNS && i < row->count; i++)
        if (csv_names_clock(row->cells[i]) || same_text(row->cells[i], "logic"))
            return true;
    return false;
}

/* Such as "t", "micros" or "ticks". A sentence above the titles may hold those words too. */
static bool starts_with_short_clock(const struct csv_row *row)
{
    if (row->count < MIN_COLUMNS || is_setting(row))
        return false;
    const char *title = row->cells[0];
    return strlen(title) <= MAX_SHORT_TITLE && !is_digit(*title) &&
           (same_text(title, "t") || time_unit_in_title(title) > 0 || title_counts_steps(title));
}

static size_t count_levels(const struct csv_row *row)
{
    size_t levels = 0;
    for (size_t i = 1; i < row->count; i++)
        levels += csv_level(row->cells[i]) >= 0;
    return levels;
}

static bool is_volts_row(const struct csv_row *row)
{
    float volts;
    for (size_t i = 0; i < row->count; i++)
        if (!csv_parse_volts(row->cells[i], &volts))
            return csv_starts_side_by_side(row, 0);
    return row->count > 1;
}

static enum pin pin_named(const char *title)
{
    enum pin pin = 0;
    while (pin < PIN_COUNT && match_name(title, pin) == NAME_UNRELATED)
        pin++;
    return pin;
}

static bool names_a_pin(const char *title)
{
    return pin_named(title) != PIN_COUNT;
}

/* Whether the first title is a channel's, as in "CS,WR,DATA" or "D0,D1,D2,D3". */
static bool starts_with_channel(const struct csv_row *titles)
{
    const char *first = csv_cell(titles, 0);
    size_t stem = strcspn(first, "0123456789");
    if (titles->count < 2 || !*first)
        return false;
    if (first[stem] && strncmp(first, titles->cells[1], stem) == 0 &&
        is_digit(titles->cells[1][stem]))
        return true;
    for (size_t i = 1; i < titles->count; i++)
        if (pin_named(titles->cells[i]) == pin_named(first))
            return false; /* in "clock,CS,WR,DATA" it tells the time */
    return names_a_pin(first);
}

static bool is_sample_row(const struct csv_row *row)
{
    struct csv_time time;
    return count_levels(row) && csv_parse_time(row->cells[0], 0, &time);
}

bool csv_line_has_volts(const char *line, size_t length)
{
    struct kept_row kept;
    keep(&kept, line, length);
    bool has_fraction = false;
    for (size_t i = 1; i < kept.row.count; i++)
        has_fraction |= strpbrk(kept.row.cells[i], ".,") != NULL;
    return has_fraction && is_volts_row(&kept.row);
}

bool csv_line_is_tabular(const char *line, size_t length)
{
    /* What follows a # may be a script's comment. Titles such as "CS#" have samples below them. */
    struct kept_row kept;
    const char *mark = memchr(line, '#', length);
    keep(&kept, line, mark ? (size_t)(mark - line) : length);
    const struct csv_row *row = &kept.row;
    /* In a script, a blank follows the first word. */
    bool has_titles =
        is_title_row(row) || (starts_with_channel(row) && !strpbrk(row->cells[0], " \t"));
    return is_sample_row(row) || csv_line_has_volts(line, length) || csv_results_remedy(row) ||
           (has_titles && !csv_line_is_comment(line));
}

/* A spreadsheet may have cut the comment into cells and quoted them, so its commas, semicolons
 * and tabs are all alike. */
static void read_comment(struct source *source, struct header *header, char *line)
{
    char *value = strchr(line, ':');
    header->from_sigrok |= strstr(line, "libsigrok ") != NULL;
    header->from_waveforms |= strstr(line, "Digilent WaveForms") != NULL;
    if (!value)
        return;
    *value++ = '\0';
    if (contains(line, "samplerate") || contains(line, "sample rate")) {
        source->sample_hz = parse_sample_rate(value + strspn(value, " \",;\t"));
    } else if (contains(line, "Channels (")) {
        for (char *at = value; (at = strpbrk(at, "\";\t")); at++)
            *at = *at == '"' ? ' ' : ',';
        keep(&header->listed, value, strlen(value));
    }
}

static bool same_cells(const struct csv_row *one, const struct csv_row *other)
{
    for (size_t i = 0; i < one->count && i < other->count; i++)
        if (strcmp(one->cells[i], other->cells[i]) != 0)
            return false;
    return one->count == other->count;
}

static bool is_units_row(const struct csv_row *row)
{
    struct csv_time time;
    for (size_t i = 0; i < row->count; i++)
        if (csv_level(row->cells[i]) >= 0 ||
            (csv_parse_time(row->cells[i], 0, &time) && !time.has_unit))
            return false;
    return true;
}

/* What oscilloscopes state above the titles, or among them. */
static void read_settings(struct header *header, const struct csv_row *row, const char *line)
{
    double number;
    if (same_text(row->cells[0], "Source"))
        keep(&header->sources, line, strlen(line));
    if (csv_parse_number(csv_cell(row, 1), &number) && number > 0) {
        if (starts_with(row->cells[0], "Sample Interval"))
            header->stated_step_s = number;
        else if (starts_with(row->cells[0], "Sample Rate"))
            header->stated_step_s = 1 / number;
    }
    for (size_t i = 0; i < row->count; i++) {
        const char *cell = row->cells[i];
        if (starts_with(cell, "tInc") && csv_parse_number(cell + strspn(cell, "tInc ="), &number))
            header->stated_step_s = number;
    }
}

/* Below titles, even a faulty row is a sample, unless it looks like one more setting. */
static bool starts_samples(const struct header *header, const struct csv_row *row)
{
    if (is_sample_row(row) || (*row->cells[0] && is_volts_row(row)))
        return true;
    return header->titles_certain && (!is_alpha(*row->cells[0]) || count_levels(row) >= 2);
}

/* Owon's titles, "#,Time(ms),CH1(mV)", look like a comment. */
static bool starts_with_row_number(const struct csv_row *titles)
{
    return strcmp(csv_cell(titles, 0), CSV_ROW_NUMBER_TITLE) == 0;
}

/* Whether the samples start with this line. If not, it may be kept as the titles. */
static bool take_line(struct source *source, struct header *header, char *line)
{
    struct kept_row kept;
    if (!csv_line_is_comment(line))
        csv_drop_remark(line);
    keep(&kept, line, strlen(line));
    bool is_titles = is_title_row(&kept.row) ||
                     (!header->titles_certain && starts_with_short_clock(&kept.row)) ||
                     same_cells(&kept.row, &header->listed.row);
    double number;
    /* Keysight writes rows with a time alone where it has no samples. */
    if (!kept.row.count || (kept.row.count == 1 && strpbrk(line, ",;\t") &&
                            csv_parse_number(kept.row.cells[0], &number)))
        return false;
    read_settings(header, &kept.row, line);
    bool follows_x_axis = names_x_axis(&header->titles.row) && is_alpha(*kept.row.cells[0]);
    bool is_other_row = !csv_line_is_comment(line) && !is_titles;
    if (is_other_row && header->titles_certain && !header->units.row.count &&
        (is_units_row(&kept.row) || follows_x_axis)) {
        keep(&header->units, line, strlen(line));
        return false;
    }
    if (is_other_row && starts_samples(header, &kept.row))
        return true;
    bool is_owon = is_titles && !header->titles_certain && starts_with_row_number(&kept.row);
    if (is_owon || (!csv_line_is_comment(line) && (kept.row.count > 1 || is_titles))) {
        keep(&header->titles, line, strlen(line));
        header->titles_certain = is_titles;
        header->units.row.count = 0;
    }
    read_comment(source, header, line);
    return false;
}

/* Under a bare "Time", sigrok counts in the largest unit that is no longer than a sample. */
static double sigrok_time_unit(uint64_t sample_hz)
{
    uint64_t per_second = 1;
    while (per_second < sample_hz)
        per_second *= 1000;
    return NS_PER_S / (double)per_second;
}

/* Returns whether a title names the column. Otherwise it is the first, if there is one at all. */
static bool find_clock_column(const struct csv_row *titles, size_t *column)
{
    bool named = false;
    for (size_t i = 0; i < titles->count; i++) {
        if (!csv_names_clock(titles->cells[i]))
            continue;
        *column = i;
        named = true;
        if (!csv_names_sample_numbers(titles->cells[i]))
            return true;
    }
    if (!titles->count)
        return false;
    /* A channel may be called "ms_tick", so a unit alone does not displace the first column. */
    const char *first = titles->cells[0];
    bool look_further = title_counts_steps(first) || names_a_pin(first);
    for (size_t i = 0; i < (look_further ? titles->count : 1); i++) {
        if (time_unit_in_title(titles->cells[i]) > 0 && !names_a_pin(titles->cells[i])) {
            *column = i;
            return true;
        }
    }
    if (named || starts_with_short_clock(titles))
        return true;
    /* Rigol's and Siglent's come first, unless a spreadsheet has moved them. */
    size_t axis = column_titled(titles, names_x_axis(titles) ? "X" : "Second");
    if (axis < titles->count)
        *column = axis;
    return axis < titles->count || names_x_axis(titles);
}

/* Rigol numbers the samples, and gives their distance in a column of its own. 0 for other files. */
static double increment_ns(const struct header *header, const struct csv_row *first)
{
    const struct csv_row *titles = &header->titles.row;
    size_t column = column_titled(titles, "Increment");
    double seconds;
    return column < titles->count &&
                   (csv_parse_number(csv_cell(&header->units.row, column), &seconds) ||
                    csv_parse_number(csv_cell(first, column), &seconds)) &&
                   seconds >= SHORTEST_STEP_S && seconds <= LONGEST_STEP_S
               ? seconds * NS_PER_S
               : 0;
}

static bool refuse_sample_rate(const struct source *source, struct error *error)
{
    return FAIL(error,
                "%s: it has a column of times, so --sample-rate does not apply; --time-unit "
                "replaces their unit",
                input_name(source->input));
}

static bool find_unit(struct source *source, const struct header *header,
                      const struct csv_row *first, const char *title, struct csv_layout *layout,
                      struct error *error)
{
    const char *below = csv_cell(&header->units.row, layout->clock_column);
    const double stated[] = {source->given_unit_ns, increment_ns(header, first),
                             time_unit_in_title(title), time_unit_in_title(below)};
    layout->has_increment = increment_ns(header, first) > 0;
    if (source->given_as_rate && (time_unit_in_title(title) > 0 || time_unit_in_title(below) > 0 ||
                                  strpbrk(csv_cell(first, layout->clock_column), ".,")))
        return refuse_sample_rate(source, error);
    for (size_t i = 0; i < sizeof stated / sizeof stated[0]; i++) {
        layout->unit_ns = stated[i];
        if (stated[i] > 0)
            return true;
    }
    if (title_counts_steps(title) || title_counts_steps(below)) {
        layout->unit_ns = NS_PER_S / (double)source_settle_rate(source, error);
    } else if (header->from_sigrok && source->sample_hz && csv_names_clock(title)) {
        layout->unit_ns = sigrok_time_unit(source->sample_hz);
    } else if (header->stated_step_s > 0 || csv_starts_side_by_side(first, 0)) {
        layout->unit_ns = NS_PER_S; /* an oscilloscope's */
    } else {
        layout->unit_ns = NS_PER_S;
        source->unitless_title = source_keep_name(source, title, "", error);
        return source->unitless_title != NULL;
    }
    return true;
}

static bool find_clock(struct source *source, const struct header *header,
                       const struct csv_row *first, struct csv_layout *layout, struct error *error)
{
    const struct csv_row *titles = &header->titles.row;
    bool sigrok_style = header->listed.row.count || source->sample_hz ||
                        (titles->count && same_text(titles->cells[0], "logic"));
    bool only_channels = titles->count && same_cells(titles, &header->listed.row);
    bool named = find_clock_column(titles, &layout->clock_column);
    const char *title = csv_cell(titles, layout->clock_column);
    /* Three columns leave no room for a time beside a bus. */
    bool has_no_time = !named && (starts_with_channel(titles) || source->given_as_rate ||
                                  (first->count == MIN_COLUMNS && !strchr(first->cells[0], ':')));
    if (csv_starts_side_by_side(first, 0)) {
        layout->clock_column = 3;
    } else if (has_no_time || ((!named || (only_channels && !csv_names_clock(title))) &&
                               sigrok_style && csv_level(first->cells[0]) >= 0)) {
        layout->clock = CSV_ROWS;
        layout->clock_column = 0;
        if (!source->sample_hz && header->stated_step_s >= 1e-10 && header->stated_step_s <= 1)
            source->sample_hz = (uint64_t)llround(1 / header->stated_step_s);
        return true;
    }
    layout->clock = csv_names_sample_numbers(title) ? CSV_SAMPLE_NUMBERS : CSV_TIMES;
    const char *first_time = csv_cell(first, layout->clock_column);
    struct csv_time time;
    if (strchr(first_time, ':') || (csv_parse_time(first_time, 0, &time) && time.has_unit)) {
        layout->unit_ns = NS_PER_S; /* dates, or times that each have a unit */
        return !source->given_as_rate || refuse_sample_rate(source, error);
    }
    return layout->clock != CSV_TIMES || find_unit(source, header, first, title, layout, error);
}

static const char *results_remedy(const char *line)
{
    struct kept_row kept;
    keep(&kept, line, strlen(line));
    return csv_results_remedy(&kept.row);
}

bool csv_read_header(struct source *source, struct csv_layout *layout, struct csv_row *row,
                     struct error *error)
{
    struct header header = {0};
    char *line;
    do {
        enum read_result result = input_line(source->input, &line, error);
        if (result == READ_ERROR)
            return false;
        if (result == READ_END)
            return INPUT_FAIL(source->input, error, "cut short: it ends before its first sample");
        if (input_line_number(source->input) > MAX_LINES_ABOVE)
            return INPUT_FAIL(source->input, error, "no row of samples in the first %d lines",
                              MAX_LINES_ABOVE);
        if (results_remedy(line))
            return csv_refuse_results(source, results_remedy(line), error);
    } while (!take_line(source, &header, line));

    layout->delimiter = csv_delimiter(line);
    csv_split(line, layout->delimiter, row);
    if (csv_starts_side_by_side(row, 0))
        header.titles.row.count = header.sources.row.count = 0;
    if (starts_with_row_number(&header.titles.row) && header.titles.row.count > row->count)
        header.titles.row.count = 0; /* it was a comment after all */
    const struct csv_names names = {&header.titles.row, &header.units.row, &header.listed.row,
                                    &header.sources.row, header.from_waveforms};
    return find_clock(source, &header, row, layout, error) &&
           csv_list_channels(source, &names, row, layout, error);
}
