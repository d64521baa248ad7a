/* ht162x_learn: collects the pictures and the labels, and has a panel worked out from them. */
#include <stdlib.h>
#include <string.h>

#include "analyser/board_decode.h"
#include "analyser/formats/log/ram_images.h"
#include "analyser/learn/board_log.h"
#include "analyser/learn/digits/digits.h"
#include "analyser/learn/few_labels.h"
#include "analyser/learn/labels/file.h"
#include "analyser/learn/labels/solver.h"
#include "analyser/learn/summary.h"
#include "analyser/learn/write_log.h"
#include "analyser/options.h"
#include "analyser/report/conclusion.h"

struct learn {
    ht162x_options options;
    const ht162x_chip *given_chip; /* may be NULL */
    const ht162x_host *host;
    struct input *input;
    struct input *label_input; /* may be NULL */
    bool labels_have_times;
    struct capture *capture; /* NULL for RAM images and a board's log */
    ht162x_sim sim;
    struct write_log *writes;
    size_t writes_with[HT162X_MAX_COMS + 1]; /* for each number of commons */
    struct picture_set *pictures;
    struct label_set labels;
    struct learnt learnt;
};

/* Takes the labels of the images, and their pictures too unless `pictures` is NULL. */
static bool read_images(struct learn *learn, struct input *input, struct picture_set *pictures,
                        struct error *error)
{
    const ht162x_chip *chip = learn->options.chip;
    ht162x_ram_notation notation = pictures ? learn->options.ram : HT162X_RAM_DIGITS;
    struct ram_image image;
    enum read_result result;
    while ((result = ram_image_next(input, chip, notation, &image, error)) == READ_OK) {
        struct seen_picture picture = picture_of_ram(chip, image.ram, image.known, chip->coms);
        if (pictures)
            picture_set_add(pictures, &picture, image.line);
        if (!image.has_label)
            continue;
        struct label *label = label_set_add(&learn->labels, input, image.label, error);
        if (!label)
            return false;
        label->line = image.line;
        label->picture = picture;
    }
    return result == READ_END;
}

static bool read_ram_images(struct learn *learn, struct error *error)
{
    return read_images(learn, learn->input, learn->pictures, error) &&
           (learn->pictures->count ||
            FAIL(error, "%s: has no RAM image, only comments or blank lines",
                 input_name(learn->input)));
}

static void on_event(void *context, const ht162x_event *event)
{
    struct learn *learn = context;
    write_log_event(learn->writes, event);
    if (event->kind == HT162X_EVENT_WRITE)
        learn->writes_with[ht162x_sim_settings(&learn->sim).commons]++;
}

/* The last BIAS command may be noise, or the host shutting down. */
static unsigned usual_commons(const struct learn *learn)
{
    unsigned usual = learn->options.chip->coms;
    for (unsigned commons = usual; commons > 0; commons--)
        usual = learn->writes_with[commons] > learn->writes_with[usual] ? commons : usual;
    return usual;
}

static bool play_capture(struct learn *learn, struct error *error)
{
    ht162x_sim_config config = sim_config_for(&learn->options, learn->capture);
    config.on_event = on_event;
    config.context = learn;
    ht162x_sim_init(&learn->sim, &config);
    capture_follow(learn->capture, &learn->sim);
    capture_show_progress(learn->capture, "reading");
    struct pin_change change;
    enum read_result result;
    while ((result = capture_next(learn->capture, &change, error)) > READ_END)
        if (result == READ_OK)
            ht162x_sim_drive(&learn->sim, change.time_ns, change.pins);
    return result == READ_END;
}

static bool read_capture(struct learn *learn, struct error *error)
{
    learn->capture = capture_open(learn->input, learn->options.chip, &learn->options, error);
    if (learn->capture)
        learn->writes = write_log_new(learn->options.chip, error);
    if (!learn->writes || !play_capture(learn, error))
        return false;
    const struct capture_info *info = capture_info(learn->capture);
    learn->pictures->timed = !info->lacks_times;
    write_log_pictures(learn->writes, usual_commons(learn), learn->pictures);
    if (!learn->labels_have_times)
        return true;
    if (info->lacks_times)
        return FAIL(
            error,
            "%s has no times for --labels to refer to; label its RAM images instead, as HEX = TEXT",
            input_name(learn->input));
    return label_file_pick_pictures(&learn->labels, input_name(learn->label_input), learn->pictures,
                                    info->end_ns, error);
}

static bool read_board_log(struct learn *learn, struct error *error)
{
    const char *name = input_name(learn->input);
    struct uart_log log = {.input = learn->input, .chip = learn->given_chip};
    size_t given_labels = learn->labels.count;
    if (!options_suit_board_log(&learn->options, name, error) ||
        !board_log_read(&log, &learn->pictures, &learn->labels, error))
        return false;
    learn->options.chip = log.chip;
    if (learn->labels_have_times && (!log.timed || learn->labels.count > given_labels))
        return FAIL(error, "%s has %s; write each label after its report, as in *2081 = 12.5", name,
                    log.timed ? "labels of its own, so leave out --labels"
                              : "no time stamps for --labels to refer to");
    if (learn->labels_have_times &&
        !label_file_pick_pictures(&learn->labels, input_name(learn->label_input), learn->pictures,
                                  (uint64_t)log.reader.clock.elapsed_ns, error))
        return false;
    put_format(&learn->host->messages, "UART log of an %s; good reports: %lu, damaged: %lu\n",
               log.chip->name, log.reports, log.damaged);
    return true;
}

static bool read_labels(struct learn *learn, const ht162x_input *labels, struct error *error)
{
    learn->label_input = input_new(labels, learn->host, NULL, error);
    if (!learn->label_input)
        return false;
    if (label_file_has_images(learn->label_input))
        return read_images(learn, learn->label_input, NULL, error);
    if (learn->options.ram)
        return FAIL(error, "--labels is for a capture; with --ram, write each label after its "
                           "image, as HEX = TEXT");
    learn->labels_have_times = true;
    return label_file_read(learn->label_input, &learn->labels, error);
}

static bool read_pictures(struct learn *learn, const ht162x_input *input, struct error *error)
{
    bool is_capture = !learn->options.ram;
    /* Without this, a capture that starts late would be full of warnings. */
    learn->options.assume_init = true;
    learn->input =
        input_new(input, learn->host, is_capture ? is_capture_or_board_log : NULL, error);
    if (!learn->input)
        return false;
    if (uart_log_recognises(learn->input))
        return read_board_log(learn, error);
    learn->pictures = picture_set_new(learn->options.chip, is_capture, error);
    return learn->pictures && (is_capture ? read_capture : read_ram_images)(learn, error);
}

/* Someone who listens to a device cannot change its host's timing. */
static void drop_timing_advice(struct conclusion *conclusion)
{
    size_t kept = 0;
    for (size_t i = 0; i < conclusion->report.diagnostic_count; i++) {
        const char *id = conclusion->diagnostics[i].id;
        if (strncmp(id, "timing-", strlen("timing-")) != 0 && strcmp(id, "too-soon") != 0 &&
            strcmp(id, "wdt-timeout") != 0 && strcmp(id, "osc-rate") != 0)
            conclusion->diagnostics[kept++] = conclusion->diagnostics[i];
    }
    conclusion->report.diagnostic_count = kept;
}

/* A wrong chip or a noisy wire is often why little was learnt. */
static void describe_capture(const struct learn *learn)
{
    const ht162x_output *out = &learn->host->messages;
    struct conclusion conclusion;
    conclusion_draw(&conclusion, &learn->sim, learn->capture, NULL);
    drop_timing_advice(&conclusion);
    put_format(out, "%s\n", capture_info(learn->capture)->description);
    if (report_has_warning(&conclusion.report) || capture_has_caveat(learn->capture))
        report_print_diagnosis(out, &conclusion.report);
}

static bool work_out_panel(struct learn *learn, struct error *error)
{
    if (!learn->labels.count)
        return learn_digits(learn->pictures, &learn->learnt, error);
    bool is_solved = learn_from_labels(&learn->labels, learn->pictures, &learn->learnt, error);
    return prefer_unlabelled(&learn->labels, learn->pictures, is_solved, &learn->learnt) ||
           is_solved;
}

static ht162x_status conclude(struct learn *learn, ht162x_panel **panel, struct error *error)
{
    if (learn->capture)
        describe_capture(learn);
    if (!work_out_panel(learn, error)) {
        error_set(error, "found no digits in %s: %s.", input_name(learn->input), error->text);
        return HT162X_NOTHING_LEARNT;
    }
    const ht162x_pixels ever_lit = picture_set_ever_lit(learn->pictures);
    learnt_add_icons(&learn->learnt, &ever_lit);
    if (panel) {
        *panel = learnt_store(&learn->learnt, error);
        if (!*panel)
            return HT162X_FAILED;
    }
    learnt_write(&learn->host->report, &learn->learnt, learn->options.chip);
    print_learnt_summary(&learn->host->messages, &learn->learnt, learn->pictures);
    if (!learn->learnt.unread_labels)
        return HT162X_DONE;
    error_set(error,
              "the panel does not read back %zu of the %zu labels, so it is wrong in part. Check "
              "the labels that are listed, or add more.",
              learn->learnt.unread_labels, learn->labels.count);
    return HT162X_LABELS_UNREAD;
}

ht162x_status ht162x_learn(const ht162x_input *input, const ht162x_input *labels,
                           const ht162x_options *options, const ht162x_host *host,
                           ht162x_panel **panel, char error[HT162X_ERROR_SIZE])
{
    struct error cause;
    struct learn learn = {.given_chip = options ? options->chip : NULL, .host = host_or_none(host)};
    if (panel)
        *panel = NULL;
    bool read = options_settle(&learn.options, options, &cause) &&
                (!labels || read_labels(&learn, labels, &cause)) &&
                read_pictures(&learn, input, &cause);
    ht162x_status status = read ? conclude(&learn, panel, &cause) : HT162X_FAILED;
    free(learn.pictures);
    free(learn.writes);
    label_set_free(&learn.labels);
    capture_close(learn.capture);
    input_close(learn.input);
    input_close(learn.label_input);
    error_export(status == HT162X_DONE ? NULL : &cause, error);
    return status;
}
