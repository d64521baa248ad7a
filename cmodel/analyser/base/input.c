#include "analyser/base/input.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "analyser/base/encoding.h"

enum { BLOCK_SIZE = 1 << 16, TEXT_SIZE = INPUT_MAX_LINE + 2 * BLOCK_SIZE, DOS_END_OF_FILE = 0x1A };
enum { ENOUGH_FOR_ENCODING = 64, HEAD_PATIENCE_MS = 2000 };

struct input {
    ht162x_input from;
    const ht162x_host *host;
    void (*release)(void *context);
    uint64_t fetched;
    bool exhausted;

    /* For a live stream. */
    bool (*head_suffices)(struct input *input);
    int64_t opened_ms;
    bool stopped;
    bool reports_pauses;
    uint64_t pause_ns;

    struct encoding encoding;
    size_t wide_size; /* of UTF-16 or UTF-32 that is yet to be converted */
    char wide[BLOCK_SIZE];

    unsigned long line_number;
    bool line_ended;
    bool after_cr;
    bool allows_noise;
    char *upgraded_line;
    size_t start, end; /* of the unread text, which always has a terminator */
    char text[TEXT_SIZE + 1];
    char name[];
};

int64_t clock_ms(void)
{
    struct timespec now = {0};
    (void)timespec_get(&now, TIME_UTC);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

/* Whether a live stream had nothing to give for a while. */
static bool is_silent(struct input *input)
{
    if (!input->from.wait || input->stopped)
        return false;
    ht162x_liveness liveness = input->from.wait(input->from.context);
    input->stopped = liveness == HT162X_STOPPED;
    return liveness == HT162X_SILENT;
}

ptrdiff_t input_bytes_at(const struct input *input, uint64_t offset, void *bytes, size_t room,
                         struct error *error)
{
    const ht162x_input *from = &input->from;
    if (from->read) {
        const char *cause = from->read(from->context, offset, bytes, &room);
        if (cause)
            error_set(error, "%s: cannot read: %s", input->name, cause);
        return cause ? -1 : (ptrdiff_t)room;
    }
    if (offset >= from->size)
        return 0;
    size_t count = from->size - offset < room ? (size_t)(from->size - offset) : room;
    memcpy(bytes, (const char *)from->bytes + offset, count);
    return (ptrdiff_t)count;
}

static ptrdiff_t fetch(struct input *input, char *bytes, size_t room, struct error *error)
{
    if (input->exhausted)
        return 0;
    while (is_silent(input))
        ;
    ptrdiff_t count =
        input->stopped ? 0 : input_bytes_at(input, input->fetched, bytes, room, error);
    if (count < 0)
        return -1;
    input->fetched += (uint64_t)count;
    input->exhausted = count == 0;
    input->pause_ns = 0;
    return count;
}

static bool narrow(struct input *input, struct error *error)
{
    size_t taken = input->wide_size;
    char *to = input->text + input->end;
    bool valid = encoding_narrow(input->encoding, input->wide, &taken, &to);
    input->end = (size_t)(to - input->text);
    *to = '\0';
    input->wide_size -= taken;
    memmove(input->wide, input->wide + taken, input->wide_size);
    if (valid && !(input->exhausted && input->wide_size && !input->from.wait))
        return true;
    return FAIL(error, "%s: byte %llu: %s", input->name,
                (unsigned long long)(input->fetched - input->wide_size),
                valid ? "cut short in the middle of a character" : "binary data in Unicode text");
}

/* Adds to the unread text, which it moves to the front. */
static bool refill(struct input *input, struct error *error)
{
    input->end -= input->start;
    memmove(input->text, input->text + input->start, input->end);
    input->start = 0;
    bool is_wide = input->encoding.unit_size > 1;
    size_t *size = is_wide ? &input->wide_size : &input->end;
    char *buffer = is_wide ? input->wide : input->text;
    ptrdiff_t count = fetch(input, buffer + *size, BLOCK_SIZE - input->wide_size, error);
    if (count < 0)
        return false;
    *size += (size_t)count;
    input->text[input->end] = '\0';
    return !is_wide || narrow(input, error);
}

static bool keeps_us_waiting(struct input *input)
{
    return input->from.wait && input->head_suffices &&
           (is_silent(input) || clock_ms() - input->opened_ms >= HEAD_PATIENCE_MS);
}

/* Comments say nothing of the format, so those at the top do not count towards the head. */
static bool head_is_full(const struct input *input)
{
    const char *rest = past_comments(input->text + input->start);
    return input->text + input->end - rest >= INPUT_HEAD_SIZE ||
           input->end - input->start >= INPUT_MAX_LINE;
}

static bool fill_head(struct input *input, struct error *error)
{
    while (!head_is_full(input) && !input->exhausted) {
        if (keeps_us_waiting(input) && input->head_suffices(input))
            break;
        if (!refill(input, error))
            return false;
    }
    return true;
}

/* A whole line with no zero byte is not UTF-16 or UTF-32. */
static bool encoding_shows(const struct input *input)
{
    return input->end >= ENOUGH_FOR_ENCODING ||
           (input->end > 4 && input->text[input->end - 1] == '\n' &&
            strlen(input->text) == input->end);
}

static bool start_reading(struct input *input, struct error *error)
{
    while (input->end < INPUT_HEAD_SIZE && !input->exhausted) {
        if (encoding_shows(input) && keeps_us_waiting(input))
            break;
        ptrdiff_t count = fetch(input, input->text + input->end, BLOCK_SIZE - input->end, error);
        if (count < 0)
            return false;
        input->end += (size_t)count;
    }
    input->encoding = encoding_detect(input->text, input->end);
    input->start = input->encoding.mark_size;
    if (input->start == input->end)
        return FAIL(error, "%s: is empty", input->name);
    if (input->encoding.unit_size == 1)
        return fill_head(input, error);

    input->wide_size = input->end - input->start;
    memcpy(input->wide, input->text + input->start, input->wide_size);
    input->start = input->end = 0;
    return narrow(input, error) && fill_head(input, error);
}

const ht162x_host *host_or_none(const ht162x_host *host)
{
    static const ht162x_host none;
    return host ? host : &none;
}

struct input *input_new(const ht162x_input *from, const ht162x_host *host,
                        bool (*head_suffices)(struct input *input), struct error *error)
{
    const char *name = from->name ? from->name : "input";
    struct input *input = calloc(1, sizeof *input + strlen(name) + 1);
    if (!input) {
        error_set(error, "%s: out of memory", name);
        return NULL;
    }
    memcpy(input->name, name, strlen(name) + 1);
    input->from = *from;
    input->host = host_or_none(host);
    input->head_suffices = head_suffices;
    input->opened_ms = clock_ms();
    if (start_reading(input, error))
        return input;
    input_close(input);
    return NULL;
}

struct input *input_open_memory(const char *name, const void *bytes, size_t size,
                                struct error *error)
{
    return input_new(&(ht162x_input){.name = name, .bytes = bytes, .size = size}, NULL, NULL,
                     error);
}

void input_release_with(struct input *input, void (*release)(void *context))
{
    input->release = release;
}

void input_close(struct input *input)
{
    if (!input)
        return;
    if (input->release)
        input->release(input->from.context);
    free(input->upgraded_line);
    free(input);
}

static bool pauses(struct input *input)
{
    if (!input->reports_pauses || !is_silent(input))
        return false;
    input->pause_ns += HT162X_WAIT_MS * UINT64_C(1000000);
    return true;
}

/* Reads on until the unread text holds a line ending or a zero byte, or there is no more. */
static enum read_result measure_line(struct input *input, size_t *length, bool *ascii,
                                     struct error *error)
{
    unsigned char bits = 0;
    for (*length = 0;;) {
        if (input->after_cr && input->start < input->end) {
            input->start += input->text[input->start] == '\n';
            input->after_cr = false;
        }
        const unsigned char *line = (const unsigned char *)input->text + input->start;
        const unsigned char *at = line + *length;
        while (*at > '\r' || (*at && *at != '\n' && *at != '\r'))
            bits |= *at++;
        *length = (size_t)(at - line);
        *ascii = bits < 0x80;
        if (!*at && input->allows_noise && input->start + *length < input->end) {
            input->text[input->start + *length] = '?';
            continue;
        }
        if (input->start + *length < input->end || input->exhausted || *length > INPUT_MAX_LINE)
            return READ_OK;
        if (pauses(input))
            return READ_IDLE;
        if (!refill(input, error))
            return READ_ERROR;
    }
}

static bool check_line(const struct input *input, size_t length, struct error *error)
{
    const char *line = input->text + input->start;
    if (length > INPUT_MAX_LINE)
        return INPUT_FAIL(input, error, "the line is longer than the limit of %d MiB",
                          INPUT_MAX_LINE >> 20);
    /* A binary file is named as such at once, not by whatever its first line happens to hold. */
    size_t unread = input->end - input->start;
    size_t span = input->line_number == 1 && length < 256 ? 256 : length + 1;
    if (memchr(line, '\0', span < unread ? span : unread))
        return INPUT_FAIL(input, error, "binary data where text was expected");
    return true;
}

enum read_result input_line(struct input *input, char **line, struct error *error)
{
    size_t length;
    bool ascii;
    enum read_result result = measure_line(input, &length, &ascii, error);
    if (result != READ_OK)
        return result;
    char *text = input->text + input->start;
    size_t unread = input->end - input->start;
    if (unread == 0 || (unread == 1 && *text == DOS_END_OF_FILE) ||
        (input->stopped && length == unread))
        return READ_END;
    input->line_number++;
    bool suspect = !text[length] || length > INPUT_MAX_LINE ||
                   (input->line_number == 1 && !input->allows_noise);
    if (suspect && !check_line(input, length, error))
        return READ_ERROR;

    input->line_ended = length < unread;
    input->after_cr = text[length] == '\r';
    input->start += length + input->line_ended;
    text[length] = '\0';
    *line = text;
    if (!ascii) {
        free(input->upgraded_line);
        input->upgraded_line = encoding_upgrade_legacy(text);
        if (input->upgraded_line)
            *line = input->upgraded_line;
    }
    return READ_OK;
}

void input_report_pauses(struct input *input)
{
    input->reports_pauses = true;
}

void input_allow_noise(struct input *input)
{
    input->allows_noise = true;
}

uint64_t input_pause_ns(const struct input *input)
{
    return input->pause_ns;
}

const char *input_name(const struct input *input)
{
    return input->name;
}

unsigned long input_line_number(const struct input *input)
{
    return input->line_number;
}

bool input_line_ended(const struct input *input)
{
    return input->line_ended;
}

double input_progress(const struct input *input)
{
    uint64_t size = input->from.size;
    if (!size)
        return -1;
    return input->fetched < size ? (double)input->fetched / (double)size : 1;
}

void input_error(const struct input *input, struct error *error, const char *format, ...)
{
    char cause[sizeof error->text];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    error_set(error, "%s:%lu: %s", input->name, input->line_number, cause);
}

const char *input_head(const struct input *input, size_t *size)
{
    *size = input->end - input->start;
    return input->text + input->start;
}

const char *past_comments(const char *text)
{
    for (;;) {
        const char *word = text + strspn(text, " \t\r\n");
        /* A semicolon with no blank after it may follow an empty cell. */
        if (*word != '#' && strncmp(word, "; ", 2) != 0)
            return text;
        text = word + strcspn(word, "\r\n");
    }
}

ptrdiff_t input_bytes(struct input *input, void *bytes, size_t room, struct error *error)
{
    size_t unread = input->end - input->start;
    if (!unread)
        return fetch(input, bytes, room, error);
    size_t count = unread < room ? unread : room;
    memcpy(bytes, input->text + input->start, count);
    input->start += count;
    return (ptrdiff_t)count;
}

uint64_t input_size(const struct input *input)
{
    return input->from.size;
}

const ht162x_host *input_host(const struct input *input)
{
    return input->host;
}
