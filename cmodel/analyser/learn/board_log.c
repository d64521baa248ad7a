#include "analyser/learn/board_log.h"

#include <string.h>

#include "analyser/formats/log/ram_images.h"
#include "analyser/formats/log/uart_report.h"

struct reader {
    struct board_log *log;
    struct input *input;
    const ht162x_chip *chip;
    struct uart_reader uart;
    struct seen_picture picture;
};

static bool take_report(struct reader *reader, const struct uart_report *report,
                        struct error *error)
{
    struct board_log *log = reader->log;
    const ht162x_chip *chip = reader->chip = reader->chip ? reader->chip : report->chip;
    if (report->chip != chip)
        return INPUT_FAIL(reader->input, error, "the board is an %s, not an %s", report->chip->name,
                          chip->name);
    if (!log->reports++)
        log->pictures = picture_set_new(chip, reader->uart.clock.last.kind != STAMP_NONE, error);
    if (!log->pictures)
        return false;
    /* A board that began to listen late has heard neither BIAS nor LCD ON. */
    unsigned commons = report->flags & UART_DRIVEN
                           ? ht162x_settings_unpack(chip, report->settings).commons
                           : chip->coms;
    reader->picture = picture_of_ram(chip, report->ram, NULL, commons);
    log->end_ns = (uint64_t)reader->uart.clock.elapsed_ns;
    picture_set_add(log->pictures, &reader->picture,
                    log->pictures->timed ? log->end_ns : input_line_number(reader->input));
    return true;
}

/* `rest` follows a report. */
static bool take_label(const struct reader *reader, char *rest, struct label_set *labels,
                       struct error *error)
{
    rest += strspn(rest, " \t");
    if (*rest != '=')
        return true;
    rest[strcspn(rest, "#")] = '\0';
    struct label *label = label_set_add(labels, reader->input, ram_label_text(rest + 1), error);
    if (label)
        label->picture = reader->picture;
    return label != NULL;
}

bool board_log_read(struct board_log *log, struct input *input, const ht162x_chip *chip,
                    struct label_set *labels, struct error *error)
{
    struct reader reader = {.log = log, .input = input, .chip = chip};
    input_allow_noise(input);
    char *line;
    enum read_result result;
    while ((result = input_line(input, &line, error)) == READ_OK)
        for (bool ended = false; !ended; line++) {
            struct uart_report report;
            ended = !*line;
            enum uart_event event =
                uart_reader_feed(&reader.uart, ended ? '\n' : (uint8_t)*line, &report);
            log->damaged += event == UART_DAMAGED || event == UART_UNKNOWN;
            if (event == UART_REPORT && !(take_report(&reader, &report, error) &&
                                          take_label(&reader, line + 1, labels, error)))
                return false;
        }
    return result == READ_END &&
           (log->reports ||
            FAIL(error, "%s: the report's format or chip is unknown to this release",
                 input_name(input)));
}
