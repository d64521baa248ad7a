#include "analyser/base/input.h"

#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "analyser/base/encoding.h"
#include "cli/interrupt.h"
#include "cli/readable.h"

enum { BLOCK_SIZE = 1 << 16, TEXT_SIZE = INPUT_MAX_LINE + 2 * BLOCK_SIZE, DOS_END_OF_FILE = 0x1A };
enum { ENOUGH_FOR_ENCODING = 64, HEAD_PATIENCE_S = 2 };

struct input {
    char *name;
    int file;           /* -1 for memory */
    const char *memory; /* NULL for a file */
    uint64_t size;      /* 0 for a stream */
    uint64_t fetched;
    bool exhausted;

    bool (*head_suffices)(struct input *input); /* NULL unless this is a live stream */
    time_t opened;
    bool reports_pauses;
    uint64_t pause_ns;

    iconv_t converter; /* to UTF-8; NULL unless the input is UTF-16 or UTF-32 */
    size_t wide_size;
    char wide[BLOCK_SIZE];

    unsigned long line_number;
    bool line_ended;
    bool after_cr;
    bool allows_noise;
    char *upgraded_line;
    size_t start, end; /* of the unread text, which always has a terminator */
    char text[TEXT_SIZE + 1];
};

/* A read that is already waiting would be restarted after the signal. */
static ptrdiff_t read_unless_interrupted(int file, char *bytes, size_t room)
{
    while (!interrupted() && !wait_until_readable(file))
        ;
    return interrupted() ? 0 : read(file, bytes, room);
}

static ptrdiff_t fetch(struct input *input, char *bytes, size_t room, struct error *error)
{
    ptrdiff_t count;
    if (input->exhausted)
        return 0;
    if (input->file < 0) {
        uint64_t left = input->size - input->fetched;
        count = (ptrdiff_t)(left < room ? left : room);
        if (count)
            memcpy(bytes, input->memory + input->fetched, (size_t)count);
    } else {
        count = read_unless_interrupted(input->file, bytes, room);
    }
    if (count < 0) {
        error_set(error, "%s: cannot read: %s", input->name, strerror(errno));
        return -1;
    }
    input->fetched += (uint64_t)count;
    input->exhausted = count == 0;
    input->pause_ns = 0;
    return count;
}

static bool narrow(struct input *input, struct error *error)
{
    char *from = input->wide;
    char *to = input->text + input->end;
    size_t room = TEXT_SIZE - input->end;
    bool invalid = iconv(input->converter, &from, &input->wide_size, &to, &room) == (size_t)-1 &&
                   errno == EILSEQ;
    input->end = (size_t)(to - input->text);
    *to = '\0';
    memmove(input->wide, from, input->wide_size);
    if (!invalid && !(input->exhausted && input->wide_size && !input->head_suffices))
        return true;
    return FAIL(error, "%s: byte %llu: %s", input->name,
                (unsigned long long)(input->fetched - input->wide_size),
                invalid ? "binary data in Unicode text" : "cut short in the middle of a character");
}

/* Adds to the unread text, which it moves to the front. */
static bool refill(struct input *input, struct error *error)
{
    input->end -= input->start;
    memmove(input->text, input->text + input->start, input->end);
    input->start = 0;
    size_t *size = input->converter ? &input->wide_size : &input->end;
    char *buffer = input->converter ? input->wide : input->text;
    ptrdiff_t count = fetch(input, buffer + *size, BLOCK_SIZE - input->wide_size, error);
    if (count < 0)
        return false;
    *size += (size_t)count;
    input->text[input->end] = '\0';
    return !input->converter || narrow(input, error);
}

static bool keeps_us_waiting(const struct input *input)
{
    return input->head_suffices &&
           (!wait_until_readable(input->file) || time(NULL) - input->opened >= HEAD_PATIENCE_S);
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
    struct encoding encoding = encoding_detect(input->text, input->end);
    input->start = encoding.mark_size;
    if (input->start == input->end)
        return FAIL(error, "%s: is empty", input->name);
    if (!encoding.wide_name)
        return fill_head(input, error);

    iconv_t converter = iconv_open("UTF-8", encoding.wide_name);
    if ((intptr_t)converter == -1)
        return FAIL(error, "%s: this system cannot convert %s", input->name, encoding.wide_name);
    input->converter = converter;
    input->wide_size = input->end - input->start;
    memcpy(input->wide, input->text + input->start, input->wide_size);
    input->start = input->end = 0;
    return narrow(input, error) && fill_head(input, error);
}

static struct input *create(const char *name, struct error *error)
{
    struct input *input = calloc(1, sizeof *input);
    char *copy = strdup(name);
    if (!input || !copy) {
        free(input);
        free(copy);
        error_set(error, "%s: out of memory", name);
        return NULL;
    }
    input->name = copy;
    input->file = -1;
    return input;
}

static bool attach_file(struct input *input, int file, struct error *error)
{
    struct stat status;
    input->file = file;
    if (file < 0 || fstat(file, &status) != 0)
        return FAIL(error, "%s: cannot open: %s", input->name, strerror(errno));
    if (S_ISDIR(status.st_mode))
        return FAIL(error, "%s: is a folder, not a file", input->name);
    if (S_ISREG(status.st_mode) && lseek(file, 0, SEEK_CUR) == 0)
        input->size = (uint64_t)status.st_size;
    return true;
}

struct input *input_open(const char *path, struct error *error)
{
    return input_open_live(path, NULL, error);
}

struct input *input_open_live(const char *path, bool (*head_suffices)(struct input *input),
                              struct error *error)
{
    bool is_stdin = strcmp(path, "-") == 0;
    struct input *input = create(is_stdin ? "standard input" : path, error);
    if (!input)
        return NULL;
    int file =
        is_stdin ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0) : open(path, O_RDONLY | O_CLOEXEC);
    bool attached = attach_file(input, file, error);
    if (attached && head_suffices && !input->size) {
        input->head_suffices = head_suffices;
        input->opened = time(NULL);
        interrupt_catch();
    }
    if (attached && start_reading(input, error))
        return input;
    input_close(input);
    return NULL;
}

struct input *input_open_memory(const char *name, const void *bytes, size_t size,
                                struct error *error)
{
    struct input *input = create(name, error);
    if (!input)
        return NULL;
    input->memory = bytes;
    input->size = size;
    if (start_reading(input, error))
        return input;
    input_close(input);
    return NULL;
}

void input_close(struct input *input)
{
    if (!input)
        return;
    if (input->file >= 0)
        close(input->file);
    if (input->converter)
        iconv_close(input->converter);
    free(input->upgraded_line);
    free(input->name);
    free(input);
}

static bool pauses(struct input *input)
{
    if (!input->reports_pauses || interrupted() || wait_until_readable(input->file))
        return false;
    input->pause_ns += READABLE_WAIT_US * UINT64_C(1000);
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
        (interrupted() && length == unread))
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
    input->reports_pauses = input->head_suffices != NULL;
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
    if (!input->size)
        return -1;
    return input->fetched < input->size ? (double)input->fetched / (double)input->size : 1;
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

int input_file(const struct input *input)
{
    return input->size ? input->file : -1;
}
