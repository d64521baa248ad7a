#include "analyser/formats/log/uart_report.h"

#include <string.h>

#include "analyser/base/ascii.h"

enum { CRC_DIGITS = 4, SETTINGS_DIGITS = 4 };
enum field { VERSION, CHIP, SETTINGS, FLAGS, RAM, FIELD_COUNT };

bool uart_reports_equal(const struct uart_report *one, const struct uart_report *other)
{
    return one->chip == other->chip && one->settings == other->settings &&
           one->flags == other->flags && memcmp(one->ram, other->ram, sizeof one->ram) == 0;
}

/* CRC-16/CCITT-FALSE. */
static unsigned crc16(const char *text)
{
    unsigned crc = 0xFFFF;
    for (; *text; text++) {
        crc ^= (unsigned)(uint8_t)*text << 8;
        for (unsigned bit = 0; bit < 8; bit++)
            crc = (crc << 1 ^ (crc & 0x8000 ? 0x1021 : 0)) & 0xFFFF;
    }
    return crc;
}

static const char HEX_DIGITS[] = "0123456789ABCDEF";

static bool is_hex(const char *text, size_t digits)
{
    return strlen(text) == digits && strspn(text, HEX_DIGITS) == digits;
}

static unsigned hex_number(const char *text, size_t digits)
{
    unsigned value = 0;
    while (digits--)
        value = value << 4 | (unsigned)hex_value(*text++);
    return value;
}

static bool settings_possible(const ht162x_chip *chip, uint16_t word)
{
    enum { SOURCE_BITS = 3 << 2 };
    return word & SOURCE_BITS && ht162x_settings_unpack(chip, word).commons <= chip->coms;
}

static bool parse_fields(char *line, struct uart_report *report)
{
    const char *fields[FIELD_COUNT];
    for (size_t i = 0; i < FIELD_COUNT; i++) {
        if (!line)
            return false;
        fields[i] = cut_at(&line, ",");
    }
    const ht162x_chip *chip = ht162x_chip_find(fields[CHIP]);
    if (line || strcmp(fields[VERSION], "1") != 0 || !chip ||
        !is_hex(fields[SETTINGS], SETTINGS_DIGITS) || !is_hex(fields[FLAGS], 1) ||
        !is_hex(fields[RAM], chip->nibbles))
        return false;
    *report =
        (struct uart_report){.chip = chip,
                             .settings = (uint16_t)hex_number(fields[SETTINGS], SETTINGS_DIGITS),
                             .flags = hex_number(fields[FLAGS], 1)};
    for (size_t address = 0; address < chip->nibbles; address++)
        report->ram[address] = (uint8_t)hex_number(fields[RAM] + address, 1);
    return settings_possible(chip, report->settings);
}

static enum uart_event finish(struct uart_reader *reader, struct uart_report *report)
{
    char *crc = reader->line + reader->length - CRC_DIGITS;
    reader->in_report = false;
    crc[CRC_DIGITS] = '\0';
    crc[-1] = '\0';
    if (!is_hex(crc, CRC_DIGITS) || hex_number(crc, CRC_DIGITS) != crc16(reader->line))
        return UART_DAMAGED;
    if (!parse_fields(reader->line, report))
        return UART_UNKNOWN;
    struct time_stamp stamp;
    reader->before[reader->before_length] = '\0';
    time_stamp_take(&stamp, reader->before);
    /* A stamp that is out of range leaves the time as it was. */
    if (stamp.kind > STAMP_NUMBER || (stamp.kind && stamp.step < 1))
        (void)stamp_clock_advance(&reader->clock, &stamp);
    return UART_REPORT;
}

static void follow_lines(struct uart_reader *reader, uint8_t byte)
{
    reader->lines_ended += byte == '\r' || (byte == '\n' && !reader->after_cr);
    reader->after_cr = byte == '\r';
    if (byte == '\r' || byte == '\n')
        reader->before_length = 0;
    /* What is not ASCII may be a byte-order mark. */
    else if (!reader->in_report && byte < 0x80 && reader->before_length < sizeof reader->before - 1)
        reader->before[reader->before_length++] = (char)byte;
}

enum uart_event uart_reader_feed(struct uart_reader *reader, uint8_t byte,
                                 struct uart_report *report)
{
    /* Passing over NUL reads a log that was saved as UTF-16. */
    if (byte == '\0')
        return UART_NOTHING;
    follow_lines(reader, byte);
    if (!reader->in_report && byte != '$')
        return UART_NOTHING;
    if (byte == '$' || byte == '\n' || reader->length == sizeof reader->line - 1) {
        bool cut_short = reader->in_report;
        reader->in_report = byte == '$';
        reader->length = 0;
        return cut_short ? UART_DAMAGED : UART_NOTHING;
    }
    reader->line[reader->length++] = (char)byte;
    bool complete =
        reader->length > CRC_DIGITS && reader->line[reader->length - CRC_DIGITS - 1] == '*';
    return complete ? finish(reader, report) : UART_NOTHING;
}
