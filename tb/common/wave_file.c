#include "common/wave_file.h"

#include <assert.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "analyser/base/units.h"
#include "cli/output_file.h"
#include "common/fst.h"

enum { MAX_SIGNALS = 256, TEXT_LENGTH = 16 };

enum signal_type { SIGNAL_BITS, SIGNAL_REAL, SIGNAL_TEXT };

/* Unused bytes stay zero, so that values of any type compare by `words`. */
union value {
    uint64_t words[TEXT_LENGTH / sizeof(uint64_t)];
    double real;
    char text[TEXT_LENGTH];
};

struct wave_signal {
    enum signal_type type;
    unsigned bits;
    char id[3];
    union value now;
    union value written;
};

struct wave_file {
    struct output_file output;
    FILE *vcd; /* the output itself, or for FST a scratch file */
    uint64_t from_ns;
    uint64_t to_ns;
    uint64_t time_ns;
    uint64_t stamped_ns;
    bool in_scope;
    bool started;
    struct wave_signal signals[MAX_SIGNALS];
    size_t count;
};

static bool ends_with(const char *path, const char *ending)
{
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot, ending) == 0;
}

static bool open_streams(struct wave_file *file, const char *path, struct error *error)
{
    bool fst = ends_with(path, ".fst");
    if (!output_file_open(&file->output, path, error))
        return false;
    if (file->output.temporary && !fst && !ends_with(path, ".vcd"))
        return FAIL(error, "%s: a waveform's name must end in .fst or .vcd", path);
    file->vcd = fst ? fst_open_scratch(&file->output, error) : file->output.stream;
    return file->vcd != NULL;
}

struct wave_file *wave_file_open(const char *path, uint64_t from_ns, uint64_t to_ns,
                                 struct error *error)
{
    struct wave_file *file = calloc(1, sizeof *file);
    if (!file) {
        error_set(error, "out of memory");
        return NULL;
    }
    if (!open_streams(file, path, error)) {
        wave_file_discard(file);
        return NULL;
    }
    file->from_ns = from_ns;
    file->to_ns = to_ns;
    fputs("$timescale 1ns $end\n", file->vcd);
    return file;
}

void wave_file_scope(struct wave_file *file, const char *name)
{
    fprintf(file->vcd, "%s$scope module %s $end\n", file->in_scope ? "$upscope $end\n" : "", name);
    file->in_scope = true;
}

static struct wave_signal *declare(struct wave_file *file, const char *name, enum signal_type type,
                                   unsigned bits)
{
    assert(file->in_scope && !file->started && file->count < MAX_SIGNALS);
    struct wave_signal *signal = &file->signals[file->count];
    *signal = (struct wave_signal){.type = type, .bits = bits};
    signal->id[0] = (char)('a' + file->count % 26);
    signal->id[1] = (char)(file->count < 26 ? 0 : 'A' + file->count / 26);
    file->count++;

    fprintf(file->vcd, "$var %s %u %s %s", type == SIGNAL_REAL ? "real" : "wire", bits, signal->id,
            name);
    if (type != SIGNAL_REAL && bits > 1)
        fprintf(file->vcd, " [%u:0]", bits - 1);
    fputs(" $end\n", file->vcd);
    return signal;
}

struct wave_signal *wave_file_bits(struct wave_file *file, const char *name, unsigned bits)
{
    return declare(file, name, SIGNAL_BITS, bits);
}

struct wave_signal *wave_file_real(struct wave_file *file, const char *name)
{
    return declare(file, name, SIGNAL_REAL, 64);
}

struct wave_signal *wave_file_text(struct wave_file *file, const char *name)
{
    return declare(file, name, SIGNAL_TEXT, 8 * TEXT_LENGTH);
}

void wave_set_bits(struct wave_signal *signal, uint64_t value)
{
    signal->now.words[0] = value;
}

void wave_set_real(struct wave_signal *signal, double value)
{
    signal->now.real = value;
}

void wave_set_text(struct wave_signal *signal, const char *text)
{
    memset(signal->now.text, ' ', TEXT_LENGTH);
    memcpy(signal->now.text, text, strnlen(text, TEXT_LENGTH));
}

static void write_binary(FILE *vcd, uint64_t value, unsigned bits)
{
    while (bits--)
        putc(value >> bits & 1 ? '1' : '0', vcd);
}

static void write_value(FILE *vcd, const struct wave_signal *signal)
{
    if (signal->type == SIGNAL_REAL) {
        fprintf(vcd, "r%.9g ", signal->now.real);
    } else if (signal->bits == 1) {
        write_binary(vcd, signal->now.words[0], 1);
    } else {
        putc('b', vcd);
        if (signal->type == SIGNAL_BITS)
            write_binary(vcd, signal->now.words[0], signal->bits);
        for (size_t i = 0; signal->type == SIGNAL_TEXT && i < TEXT_LENGTH; i++)
            write_binary(vcd, (unsigned char)signal->now.text[i], 8);
        putc(' ', vcd);
    }
    fprintf(vcd, "%s\n", signal->id);
}

static void stamp(struct wave_file *file, uint64_t time_ns)
{
    if (!file->started || time_ns > file->stamped_ns)
        fprintf(file->vcd, "#%" PRIu64 "\n", time_ns);
    file->stamped_ns = time_ns;
    file->started = true;
}

/* Writes the values that hold from file->time_ns until `until_ns`, if the window sees them. */
static void flush(struct wave_file *file, uint64_t until_ns)
{
    if (until_ns <= file->from_ns || file->time_ns > file->to_ns)
        return;
    bool first = !file->started;
    if (first)
        fputs("$upscope $end\n$enddefinitions $end\n", file->vcd);
    for (struct wave_signal *each = file->signals; each < file->signals + file->count; each++) {
        if (first || memcmp(each->now.words, each->written.words, sizeof each->now.words) != 0) {
            stamp(file, file->time_ns > file->from_ns ? file->time_ns : file->from_ns);
            write_value(file->vcd, each);
            each->written = each->now;
        }
    }
}

void wave_file_move_to(struct wave_file *file, uint64_t time_ns)
{
    if (time_ns > file->time_ns) {
        flush(file, time_ns);
        file->time_ns = time_ns;
    }
}

static bool finish(struct wave_file *file, struct error *error)
{
    flush(file, file->time_ns + 1);
    if (!file->started)
        return FAIL(error, "%s: the window starts at %s, but the run ends at %s", file->output.path,
                    format_duration(file->from_ns).text, format_duration(file->time_ns).text);
    stamp(file, file->time_ns < file->to_ns ? file->time_ns : file->to_ns);
    if (file->vcd == file->output.stream)
        file->vcd = NULL;
    else if (!fst_convert(file->vcd, &file->output, error))
        return false;
    return output_file_commit(&file->output, error);
}

bool wave_file_commit(struct wave_file *file, struct error *error)
{
    bool saved = finish(file, error);
    wave_file_discard(file);
    return saved;
}

void wave_file_discard(struct wave_file *file)
{
    if (!file)
        return;
    if (file->vcd && file->vcd != file->output.stream)
        fclose(file->vcd);
    output_file_discard(&file->output);
    free(file);
}
