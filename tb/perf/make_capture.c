/* Writes a sigrok .sr of an HT1621 whose whole RAM is rewritten every 11 ms, sampled at 4 MHz, and
 * prints the RAM that it ends with. Usage: make_capture FILE SECONDS */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zip.h>

#include "analyser/base/random.h"
#include "analyser/base/units.h"
#include "ht162x/script/sender.h"

enum { CS = 1, WR = 2, DATA = 4, IDLE = CS | WR | DATA }; /* the probes */
enum { SAMPLE_HZ = 4000000, PERIOD = SAMPLE_HZ / 1000 * 11, HALF_BIT = SAMPLE_HZ / 200000 };
enum { NIBBLES = 32, CHUNK_SIZE = 4 << 20, MAX_SECONDS = 36000 };

static const char METADATA[] = "[global]\nsigrok version=0.5.2\n\n[device 1]\ncapturefile=logic-1\n"
                               "total probes=8\nsamplerate=4 MHz\ntotal analog=0\n"
                               "probe1=D0\nprobe2=D1\nprobe3=D2\nprobe4=D3\nprobe5=D4\nprobe6=D5\n"
                               "probe7=D6\nprobe8=D7\nunitsize=1\n";

struct period {
    unsigned char samples[PERIOD];
    size_t length;
    char ram[NIBBLES + 1];
    struct random random;
    unsigned pins;
};

/* The host's clock is not the analyser's, so an edge may fall one sample later. */
static void take(void *context, struct step step)
{
    struct period *period = context;
    unsigned pins = period->pins = pins_after(period->pins, step);
    int levels =
        (pins & HT162X_CS ? CS : 0) | (pins & HT162X_WR ? WR : 0) | (pins & HT162X_DATA ? DATA : 0);
    size_t count = HALF_BIT + random_below(&period->random, 2);
    memset(period->samples + period->length, levels, count);
    period->length += count;
}

/* CS falls along with WR for a frame's first bit. */
static void fill(struct period *period, uint64_t index)
{
    struct sender sender = {ht162x_chip_find("ht1621"), take, period};
    *period = (struct period){.length = HALF_BIT, .random = {index}};
    memset(period->samples, IDLE, PERIOD);
    if (index == 0) {
        sender_head(sender, ID_COMMAND, 0);
        sender_command(sender, CODE_BIAS_THIRD_4_COM);
        sender_command(sender, CODE_SYS_EN);
        sender_command(sender, CODE_LCD_ON);
        sender_deselect(sender);
        period->pins = 0;
    }
    sender_head(sender, ID_WRITE, 0);
    for (size_t address = 0; address < NIBBLES; address++) {
        unsigned nibble = random_below(&period->random, 16);
        period->ram[address] = "0123456789ABCDEF"[nibble];
        sender_nibble(sender, nibble);
    }
}

/* libzip asks for the samples as it writes them, so they are never all in memory. */
struct chunk {
    uint64_t at, end;
};

static zip_int64_t supply(void *context, void *data, zip_uint64_t room, zip_source_cmd_t command)
{
    static struct period period;
    static uint64_t filled = UINT64_MAX;
    struct chunk *chunk = context;
    if (command == ZIP_SOURCE_STAT) {
        zip_stat_t *status = data;
        status->size = chunk->end - chunk->at;
        status->valid |= status->size ? ZIP_STAT_SIZE : 0;
        return sizeof *status;
    }
    if (command == ZIP_SOURCE_SUPPORTS)
        return ZIP_SOURCE_SUPPORTS_READABLE;
    if (command != ZIP_SOURCE_READ)
        return 0;
    if (filled != chunk->at / PERIOD)
        fill(&period, filled = chunk->at / PERIOD);
    uint64_t count = PERIOD - chunk->at % PERIOD;
    count = count < room ? count : room;
    count = count < chunk->end - chunk->at ? count : chunk->end - chunk->at;
    memcpy(data, period.samples + chunk->at % PERIOD, count);
    chunk->at += count;
    return (zip_int64_t)count;
}

static bool add(zip_t *zip, const char *name, zip_source_t *source)
{
    enum { ZLIB_DEFAULT_LEVEL = 6 };
    zip_int64_t index = source ? zip_file_add(zip, name, source, 0) : -1;
    return index >= 0 && zip_set_file_compression(zip, (zip_uint64_t)index, ZIP_CM_DEFLATE,
                                                  ZLIB_DEFAULT_LEVEL) == 0;
}

static bool write_archive(const char *path, uint64_t size)
{
    static struct chunk chunks[(uint64_t)MAX_SECONDS * SAMPLE_HZ / CHUNK_SIZE + 1];
    zip_t *zip = zip_open(path, ZIP_CREATE | ZIP_TRUNCATE, NULL);
    bool fine = zip && add(zip, "version", zip_source_buffer(zip, "2", 1, 0)) &&
                add(zip, "metadata", zip_source_buffer(zip, METADATA, strlen(METADATA), 0));
    for (size_t i = 0; fine && i * CHUNK_SIZE < size; i++) {
        uint64_t at = i * CHUNK_SIZE;
        chunks[i] = (struct chunk){at, size - at < CHUNK_SIZE ? size : at + CHUNK_SIZE};
        char name[32];
        snprintf(name, sizeof name, "logic-1-%zu", i + 1);
        fine = add(zip, name, zip_source_function(zip, supply, &chunks[i]));
    }
    return fine && zip_close(zip) == 0;
}

int main(int argc, char **argv)
{
    uint64_t seconds;
    if (argc != 3 || !parse_count(argv[2], &seconds) || !seconds || seconds > MAX_SECONDS) {
        fputs("Usage: make_capture FILE SECONDS\n", stderr);
        return EXIT_FAILURE;
    }
    uint64_t periods = (seconds * SAMPLE_HZ + PERIOD - 1) / PERIOD;
    if (!write_archive(argv[1], periods * PERIOD)) {
        fprintf(stderr, "%s: cannot write\n", argv[1]);
        return EXIT_FAILURE;
    }
    static struct period last;
    fill(&last, periods - 1);
    puts(last.ram);
    return EXIT_SUCCESS;
}
