#include "analyser/learn/board_log.h"

#include <string.h>

#include "analyser/formats/log/ram_images.h"

static struct seen_picture picture_of(const struct uart_report *report)
{
    /* A board that began to listen late has heard neither BIAS nor LCD ON. */
    unsigned commons = report->flags & UART_DRIVEN
                           ? ht162x_settings_unpack(report->chip, report->settings).commons
                           : report->chip->coms;
    return picture_of_ram(report->chip, report->ram, NULL, commons);
}

static bool take_label(const struct uart_log *log, const struct seen_picture *picture,
                       struct label_set *labels, struct error *error)
{
    char *rest = log->rest + strspn(log->rest, " \t");
    if (*rest != '=')
        return true;
    rest[strcspn(rest, "#")] = '\0';
    struct label *label = label_set_add(labels, log->input, ram_label_text(rest + 1), error);
    if (label)
        label->picture = *picture;
    return label != NULL;
}

bool board_log_read(struct uart_log *log, struct picture_set **pictures, struct label_set *labels,
                    struct error *error)
{
    struct uart_report report;
    enum read_result result;
    while ((result = uart_log_next(log, &report, error)) == READ_OK) {
        if (!*pictures)
            *pictures = picture_set_new(log->chip, log->timed, error);
        const struct seen_picture picture = picture_of(&report);
        if (!*pictures || !take_label(log, &picture, labels, error))
            return false;
        picture_set_add(*pictures, &picture,
                        log->timed ? (uint64_t)log->reader.clock.elapsed_ns
                                   : input_line_number(log->input));
    }
    return result == READ_END;
}
