/* The rows of samples in the CSV of a logic analyser or an oscilloscope. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "analyser/base/units.h"
#include "analyser/formats/csv/edge_merge.h"
#include "analyser/formats/csv/header.h"
#include "analyser/formats/csv/slicer.h"

enum { ROWS_BETWEEN_UPDATES = 4096 };

struct csv {
    struct csv_layout layout;
    struct csv_row row;
    bool row_is_unread;
    uint64_t hz;   /* if samples are counted */
    int exponent;  /* otherwise, times count factor * 10^exponent ns */
    double factor; /* at most 1 */
    uint64_t rows;
    int64_t time_ns, first_ns; /* as the file has them */
    double row_number;
    bool counts_down;
    size_t longest_time;       /* in characters; kept only if times are the last column */
    int step;                  /* the finest digit in any time so far counts 10^step ns */
    uint64_t shortest_step_ns; /* between two rows of volts */
    uint64_t first_levels;
    bool has_changed;

    /* Volts, and channels with their own times, are read to the end before they are handed on. */
    enum { STAGE_FRESH, STAGE_KEEPING, STAGE_REPLAYING } stage;
    struct error fault; /* that ended the keeping, and comes after the rows before it */
    struct slicer slicer;
    struct edge_merge merge;
};

static bool csv_recognises(const char *head, size_t size)
{
    (void)size;
    for (size_t length; *(head += strspn(head, "\r\n")); head += length) {
        length = strcspn(head, "\r\n");
        if (csv_line_is_tabular(head, length))
            return true;
    }
    return false;
}

static bool csv_open(struct source *source, struct error *error)
{
    struct csv *csv = source->reader;
    if (!csv_read_header(source, &csv->layout, &csv->row, error))
        return false;
    csv->row_is_unread = true;
    if (csv->layout.clock != CSV_TIMES) {
        csv->hz = source_settle_rate(source, error);
        return csv->hz;
    }
    const double rounding = 1e-12;
    csv->exponent = (int)ceil(log10(csv->layout.unit_ns) - rounding);
    csv->factor = csv->layout.unit_ns / pow(10, csv->exponent);
    if (csv->factor > 1 - rounding)
        csv->factor = 1;
    return true;
}

/* Where the first columns end before the others, a semicolon may start a row of samples. */
static bool starts_with_empty_cell(const struct csv *csv, const char *line)
{
    line += strspn(line, " \"");
    return *line == csv->layout.delimiter &&
           (csv->layout.content == CSV_OWN_TIMES || csv->layout.content == CSV_VOLTS) &&
           !line[strspn(line, "0123456789.,;+-eE\" ")];
}

static inline enum read_result next_row(struct source *source, struct error *error)
{
    struct csv *csv = source->reader;
    while (!csv->row_is_unread) {
        char *line;
        enum read_result result = input_line(source->input, &line, error);
        if (result != READ_OK)
            return result;
        if (csv_line_is_comment(line) && !starts_with_empty_cell(csv, line))
            continue;
        csv_drop_remark(line);
        csv_split(line, csv->layout.delimiter, &csv->row);
        csv->row_is_unread = csv->row.count;
    }
    csv->row_is_unread = false;
    return READ_OK;
}

static void refine_time_step(struct source *source, int step)
{
    struct csv *csv = source->reader;
    if (csv->rows && step >= csv->step)
        return;
    csv->step = step;
    source->time_step_ns = step >= 0;
    while (step-- > 0 && source->time_step_ns < NS_PER_S)
        source->time_step_ns *= 10;
    source->time_step_ns = (uint64_t)ceil((double)source->time_step_ns * csv->factor);
}

static inline bool read_time(struct source *source, const char *cell, int64_t *time_ns,
                             struct error *error)
{
    struct csv *csv = source->reader;
    if (csv->layout.clock == CSV_TIMES) {
        struct csv_time time;
        if (!csv_parse_time(cell, csv->exponent, &time))
            return INPUT_FAIL(source->input, error, "expected a time, found '%.40s'", cell);
        refine_time_step(source, time.step);
        *time_ns = csv->factor < 1 && !time.has_unit ? llroundl((long double)time.ns * csv->factor)
                                                     : time.ns;
        return true;
    }
    uint64_t index = csv->rows;
    if (csv->layout.clock == CSV_SAMPLE_NUMBERS && !parse_count(cell, &index))
        return INPUT_FAIL(source->input, error, "expected a sample number, found '%.40s'", cell);
    return sample_time(index, csv->hz, time_ns) ||
           INPUT_FAIL(source->input, error, "the time of this sample is out of range");
}

/* -1 if the cell holds no level, or no number for a port. */
static inline int level_of(const struct csv *csv, uint64_t signal)
{
    const char *cell = csv_cell(&csv->row, signal % CSV_MAX_COLUMNS);
    int base = csv->layout.column[signal % CSV_MAX_COLUMNS].base;
    if (!base)
        return csv_level(cell);
    bool has_letter = *cell == 'h' || (*cell == 'b' && base == 2);
    const char *digits = cell + (base == 2 && strncmp(cell, "0b", 2) == 0 ? 2 : has_letter);
    char *end;
    uint64_t number = strtoull(digits, &end, base);
    return end == digits || *end ? -1 : (int)(number >> signal / CSV_MAX_COLUMNS & 1);
}

/* Returns false. */
static bool refuse_cell(const struct source *source, unsigned probe, struct error *error)
{
    const struct csv *csv = source->reader;
    const struct channel *channel = source->probes[probe].channel;
    size_t column = channel->signal % CSV_MAX_COLUMNS;
    const char *expected = csv->layout.column[column].base    ? "a whole number"
                           : csv->layout.content == CSV_VOLTS ? "volts"
                                                              : "0 or 1";
    return INPUT_FAIL(source->input, error, "expected %s for '%.40s', found '%.40s'", expected,
                      channel->name, csv_cell(&csv->row, column));
}

static bool read_row_number(struct source *source, struct error *error)
{
    struct csv *csv = source->reader;
    const char *cell = csv_cell(&csv->row, csv->layout.row_number_column);
    double before = csv->row_number;
    bool rises =
        csv_parse_number(cell, &csv->row_number) && (!csv->rows || csv->row_number > before);
    return rises || INPUT_FAIL(source->input, error,
                               "expected a rising row number under '" CSV_ROW_NUMBER_TITLE
                               "', found '%.40s'",
                               cell);
}

static inline bool read_clock(struct source *source, int64_t *time_ns, struct error *error)
{
    struct csv *csv = source->reader;
    const char *cell = csv_cell(&csv->row, csv->layout.clock_column);
    bool is_numbered = csv->layout.has_row_numbers;
    if (!read_time(source, cell, time_ns, error) ||
        (is_numbered && !read_row_number(source, error)))
        return false;
    if (!csv->rows)
        csv->first_ns = csv->time_ns = *time_ns;
    if (is_numbered && csv->time_ns == csv->first_ns)
        csv->counts_down = *time_ns < csv->first_ns;
    if (csv->counts_down ? *time_ns > csv->time_ns : *time_ns < csv->time_ns)
        return INPUT_FAIL(source->input, error,
                          "time runs backwards, by %s to '%.40s' in column %zu",
                          format_duration((uint64_t)llabs(csv->time_ns - *time_ns)).text, cell,
                          csv->layout.clock_column + 1);
    csv->time_ns = *time_ns;
    if (is_numbered)
        *time_ns = llabs(*time_ns - csv->first_ns);
    csv->rows++;
    if (csv->layout.clock_column == csv->layout.columns - 1 && strlen(cell) > csv->longest_time)
        csv->longest_time = strlen(cell);
    return true;
}

/* For a last row with no line ending, which many a whole file has too. */
static bool row_is_cut(const struct csv *csv)
{
    size_t last = csv->layout.columns - 1;
    float volts;
    if (csv->layout.content == CSV_OWN_TIMES)
        return csv_level(csv->row.cells[csv->row.count - 1]) < 0;
    if (csv->row.count != csv->layout.columns)
        return csv->row.count < csv->layout.columns;
    if (csv->layout.clock == CSV_ROWS || csv->layout.clock_column != last)
        return level_of(csv, last) < 0 &&
               !(csv->layout.content == CSV_VOLTS && csv_parse_volts(csv->row.cells[last], &volts));
    /* The start of a number is a number too, but it has fewer digits than those before it. */
    struct csv_time time;
    return strlen(csv->row.cells[last]) < csv->longest_time ||
           !csv_parse_time(csv->row.cells[last], csv->exponent, &time) ||
           (csv->layout.clock == CSV_TIMES && !csv->counts_down && time.ns < csv->time_ns);
}

static inline enum read_result next_whole_row(struct source *source, struct error *error)
{
    enum read_result result = next_row(source, error);
    if (result == READ_OK && !input_line_ended(source->input) && row_is_cut(source->reader)) {
        source->cut_line = input_line_number(source->input);
        return READ_END;
    }
    return result;
}

static bool read_volts(struct source *source, struct volts_row *row, struct error *error)
{
    struct csv *csv = source->reader;
    int64_t before_ns = csv->time_ns;
    if (!read_clock(source, &row->time_ns, error))
        return false;
    uint64_t step_ns = csv->rows > 1 ? (uint64_t)llabs(csv->time_ns - before_ns) : 0;
    if (step_ns && (!csv->shortest_step_ns || step_ns < csv->shortest_step_ns))
        csv->shortest_step_ns = step_ns;
    /* An edge is known only to a sample, however many digits the times have. */
    if (csv->shortest_step_ns)
        source->time_step_ns = csv->shortest_step_ns;
    for (unsigned probe = 0; probe < source->probe_count; probe++) {
        const struct channel *channel = source->probes[probe].channel;
        size_t column = channel->signal % CSV_MAX_COLUMNS;
        float *volts = &row->volts[probe];
        if (csv->layout.column[column].base ||
            !csv_parse_volts(csv_cell(&csv->row, column), volts)) {
            int level = level_of(csv, channel->signal);
            if (level < 0 && *csv_cell(&csv->row, column))
                return refuse_cell(source, probe, error);
            *volts = level < 0 ? NAN : (float)level;
        }
        if (csv->layout.column[column].in_millivolts)
            *volts /= 1000;
        size_t clock = csv->layout.column[column].clock;
        int64_t own_ns;
        if (clock == csv->layout.clock_column || isnan(*volts) || csv->rows == 1)
            continue;
        if (!read_time(source, csv_cell(&csv->row, clock), &own_ns, error))
            return false;
        if ((uint64_t)llabs(own_ns - csv->time_ns) > step_ns)
            return INPUT_FAIL(source->input, error,
                              "'%.40s' is not sampled at the same times as the first channel; "
                              "export analog channels with one time column",
                              channel->name);
    }
    return true;
}

static bool keep_volts(struct source *source, struct error *error)
{
    struct csv *csv = source->reader;
    struct volts_row row;
    return read_volts(source, &row, error) && slicer_keep(&csv->slicer, source, &row, error);
}

static bool keep_edges(struct source *source, struct error *error)
{
    struct csv *csv = source->reader;
    for (unsigned probe = 0; probe < source->probe_count; probe++) {
        uint64_t column = source->probes[probe].channel->signal;
        const char *time = csv_cell(&csv->row, csv->layout.column[column].clock);
        if (!*time && !*csv_cell(&csv->row, (size_t)column))
            continue;
        struct listed_edge edge = {.level = level_of(csv, column)};
        if (edge.level < 0)
            return refuse_cell(source, probe, error);
        if (!read_time(source, time, &edge.time_ns, error) ||
            !edge_merge_keep(&csv->merge, source, probe, edge, error))
            return false;
    }
    csv->rows++;
    return true;
}

/* READ_OK once every row has been kept. */
static enum read_result keep_rows(struct source *source, struct error *error)
{
    struct csv *csv = source->reader;
    bool in_volts = csv->layout.content == CSV_VOLTS;
    while (csv->stage != STAGE_REPLAYING) {
        enum read_result result = next_whole_row(source, &csv->fault);
        if (result == READ_IDLE)
            return result;
        if (result != READ_OK || !(in_volts ? keep_volts : keep_edges)(source, &csv->fault)) {
            csv->stage = STAGE_REPLAYING;
            if (!(in_volts ? slicer_finish(&csv->slicer, source, error)
                           : edge_merge_finish(&csv->merge, error)))
                return READ_ERROR;
        } else if (csv->rows % ROWS_BETWEEN_UPDATES == 0) {
            source_show_progress(source);
        }
    }
    return READ_OK;
}

static enum read_result end_with_fault(const struct csv *csv, enum read_result result,
                                       struct error *error)
{
    if (result != READ_END || !*csv->fault.text)
        return result;
    *error = csv->fault;
    return READ_ERROR;
}

static enum read_result next_from_volts(struct source *source, int64_t *time_ns, uint64_t *levels,
                                        struct error *error)
{
    struct csv *csv = source->reader;
    if (csv->stage == STAGE_FRESH) {
        csv->stage = STAGE_KEEPING;
        if (!slicer_start(&csv->slicer, source, error))
            return READ_ERROR;
    }
    struct volts_row row;
    bool is_live = csv->slicer.is_live;
    enum read_result result = is_live ? next_whole_row(source, error) : keep_rows(source, error);
    if (result == READ_OK && is_live)
        result = read_volts(source, &row, error) ? READ_OK : READ_ERROR;
    else if (result == READ_OK)
        result = slicer_next(&csv->slicer, source, &row, error);
    if (result == READ_OK) {
        *time_ns = row.time_ns;
        *levels = slicer_levels(&csv->slicer, source, row.volts);
    }
    return end_with_fault(csv, result, error);
}

static enum read_result next_from_own_times(struct source *source, int64_t *time_ns,
                                            uint64_t *levels, struct error *error)
{
    struct csv *csv = source->reader;
    enum read_result result = keep_rows(source, error);
    if (result == READ_OK)
        result = edge_merge_next(&csv->merge, time_ns, levels, error);
    return end_with_fault(csv, result, error);
}

/* Volts can start at exactly 0 or 1. Among levels that have been changing, a number is a fault. */
static bool turns_out_to_be_volts(const struct csv *csv, uint64_t signal)
{
    float volts;
    return csv->layout.content == CSV_LEVELS && (csv->layout.may_be_volts || !csv->has_changed) &&
           *csv->row.cells[signal] && csv_parse_volts(csv->row.cells[signal], &volts);
}

static enum read_result next_from_levels(struct source *source, int64_t *time_ns, uint64_t *levels,
                                         struct error *error)
{
    struct csv *csv = source->reader;
    enum read_result result = next_whole_row(source, error);
    if (result != READ_OK)
        return result;
    if (csv->row.count < csv->layout.columns) {
        input_error(source->input, error, "cut short: expected %zu cells, found %zu",
                    csv->layout.columns, csv->row.count);
        return READ_ERROR;
    }
    uint64_t found = 0;
    bool is_plain = csv->layout.content == CSV_LEVELS;
    for (uint64_t left = source->watched; left;) {
        unsigned probe = take_probe(&left);
        uint64_t signal = source->probes[probe].channel->signal;
        int level = is_plain ? csv_level(csv->row.cells[signal]) : level_of(csv, signal);
        if (level < 0 && turns_out_to_be_volts(csv, signal)) {
            csv->layout.content = CSV_VOLTS;
            csv->row_is_unread = true;
            return next_from_volts(source, time_ns, levels, error);
        }
        if (level < 0) {
            refuse_cell(source, probe, error);
            return READ_ERROR;
        }
        found |= (uint64_t)level << probe;
    }
    if (!csv->rows)
        csv->first_levels = found;
    csv->has_changed |= found != csv->first_levels;
    *levels = found;
    return read_clock(source, time_ns, error) ? READ_OK : READ_ERROR;
}

static enum read_result csv_next(struct source *source, int64_t *time_ns, uint64_t *levels,
                                 struct error *error)
{
    const struct csv *csv = source->reader;
    if (csv->layout.content == CSV_VOLTS)
        return next_from_volts(source, time_ns, levels, error);
    if (csv->layout.content == CSV_OWN_TIMES)
        return next_from_own_times(source, time_ns, levels, error);
    return next_from_levels(source, time_ns, levels, error);
}

static void csv_close(struct source *source)
{
    struct csv *csv = source->reader;
    slicer_close(&csv->slicer);
    edge_merge_close(&csv->merge);
}

const struct source_format csv_format = {
    .name = "CSV",
    .reader_size = sizeof(struct csv),
    .recognises = csv_recognises,
    .open = csv_open,
    .next = csv_next,
    .close = csv_close,
};
