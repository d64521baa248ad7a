#include <stdlib.h>

#include "analyser/formats/log/ram_images.h"
#include "analyser/learn/digits/digits.h"
#include "analyser/learn/labels/file.h"
#include "analyser/learn/labels/solver.h"
#include "analyser/learn/summary.h"
#include "analyser/learn/write_log.h"
#include "cli/bus_job.h"
#include "cli/commands.h"

struct learn {
    struct bus_job job;
    const char *ram_path, *labels_path;
    enum ram_notation notation;

    struct input *input;
    struct capture *capture; /* NULL with --ram */
    ht162x_sim sim;
    struct write_log *writes;
    struct picture_set *pictures;
    struct label_set labels;
    struct learnt learnt;
};

static bool parse_options(struct learn *learn, int argc, char **argv, struct error *error)
{
    const char *notation = NULL;
    const struct cli_option own[] = {
        RAM_IMAGE_OPTIONS(&learn->ram_path, &notation),
        CLI_VALUE("labels", "FILE", &learn->labels_path,
                  "what the display read during the capture: a time and a\ntext on each line, as "
                  "in 1.5s = 12.5"),
        {0},
    };
    /* Without this, a capture that starts late would be full of warnings. */
    learn->job.assume_init = true;
    learn->job.no_report = true;
    if (!bus_job_parse(&learn->job, &learn_command, own, argc, argv, error))
        return false;
    if (learn->ram_path && bus_job_has_capture_options(&learn->job))
        return FAIL(error, "--ram: RAM images have no channels or times, so options for those, "
                           "such as --cs and --glitch, do not apply");
    if (learn->labels_path && learn->ram_path)
        return FAIL(error, "--labels is for a capture; with --ram, write each label after its "
                           "image, as HEX = TEXT");
    return choose_ram_notation(learn->ram_path, notation, &learn->notation, error) &&
           report_job_check(&learn->job.report, NULL, NULL, error);
}

static bool read_ram_images(struct learn *learn, struct error *error)
{
    const ht162x_chip *chip = learn->job.report.chip;
    learn->input = input_open(learn->ram_path, error);
    if (!learn->input)
        return false;
    struct ram_image image;
    enum read_result result;
    while ((result = ram_image_next(learn->input, chip, learn->notation, &image, error)) ==
           READ_OK) {
        struct seen_picture picture = picture_of_ram(chip, image.ram, image.known, chip->coms);
        picture_set_add(learn->pictures, &picture, image.line);
        if (!image.has_label)
            continue;
        struct label *label = label_set_add(&learn->labels, learn->input, image.label, error);
        if (!label)
            return false;
        label->line = image.line;
        label->picture = picture;
    }
    return result == READ_END && (learn->pictures->count ||
                                  FAIL(error, "%s: has no RAM image, only comments or blank lines",
                                       input_name(learn->input)));
}

static void on_event(void *context, const ht162x_event *event)
{
    write_log_event(context, event);
}

static bool play_capture(struct learn *learn, struct error *error)
{
    ht162x_sim_config config = bus_job_sim_config(&learn->job, capture_info(learn->capture));
    config.on_event = on_event;
    config.context = learn->writes;
    ht162x_sim_init(&learn->sim, &config);
    struct progress progress;
    progress_start(&progress, "reading");
    capture_show_progress(learn->capture, &progress);
    struct pin_change change;
    enum read_result result;
    while ((result = capture_next(learn->capture, &change, error)) > READ_END)
        if (result == READ_OK)
            ht162x_sim_drive(&learn->sim, change.time_ns, change.pins);
    progress_clear(&progress);
    return result == READ_END;
}

static bool read_capture(struct learn *learn, struct error *error)
{
    const struct bus_job *job = &learn->job;
    learn->input = input_open_live(job->report.input_path, capture_recognises, error);
    if (learn->input)
        learn->capture = capture_open(learn->input, job->report.chip, &job->capture, error);
    if (learn->capture)
        learn->writes = write_log_new(job->report.chip, error);
    if (!learn->writes || !play_capture(learn, error))
        return false;
    learn->pictures->timed = !capture_info(learn->capture)->lacks_times;
    write_log_pictures(learn->writes, ht162x_sim_settings(&learn->sim).commons, learn->pictures);
    return true;
}

static bool read_labels(struct learn *learn, struct error *error)
{
    struct input *input = input_open(learn->labels_path, error);
    bool read = input && label_file_read(input, &learn->labels, error);
    input_close(input);
    return read;
}

static bool read_labelled_capture(struct learn *learn, struct error *error)
{
    if (!read_labels(learn, error) || !read_capture(learn, error))
        return false;
    if (!learn->pictures->timed)
        return FAIL(error,
                    "%s has no times for --labels to refer to; label its RAM images and give them "
                    "with --ram",
                    input_name(learn->input));
    return label_file_pick_pictures(&learn->labels, learn->labels_path, learn->pictures,
                                    capture_info(learn->capture)->end_ns, error);
}

static bool read_pictures(struct learn *learn, struct error *error)
{
    learn->pictures = picture_set_new(learn->job.report.chip, !learn->ram_path, error);
    if (!learn->pictures)
        return false;
    if (learn->ram_path)
        return read_ram_images(learn, error);
    return learn->labels_path ? read_labelled_capture(learn, error) : read_capture(learn, error);
}

/* A wrong chip or a noisy wire is often why little was learnt. */
static void describe_capture(const struct learn *learn)
{
    struct bus_report bus;
    bus_job_report(&learn->job, &learn->sim, learn->capture, &bus);
    fprintf(stderr, "%s\n", capture_info(learn->capture)->description);
    if (report_has_warning(&bus.report) || capture_has_caveat(learn->capture))
        report_print_diagnosis(stderr, &bus.report);
}

static bool solve(struct learn *learn, struct error *error)
{
    if (learn->labels.count)
        return learn_from_labels(&learn->labels, learn->pictures, &learn->learnt, error);
    return learn_digits(learn->pictures, &learn->learnt, error);
}

static enum exit_status conclude(struct learn *learn, struct error *error)
{
    if (learn->capture)
        describe_capture(learn);
    if (!solve(learn, error)) {
        fprintf(stderr, "ht162x: found no digits in %s: %s.\n", input_name(learn->input),
                error->text);
        return EXIT_CHECK_FAILED;
    }
    const ht162x_pixels ever_lit = picture_set_ever_lit(learn->pictures);
    learnt_add_icons(&learn->learnt, &ever_lit);
    learnt_write(stdout, &learn->learnt, learn->job.report.chip);
    fflush(stdout);
    print_learnt_summary(stderr, &learn->learnt, learn->pictures);
    return EXIT_FINE;
}

static enum exit_status learn_main(int argc, char **argv, struct error *error)
{
    struct learn learn = {0};
    bool read = parse_options(&learn, argc, argv, error) && read_pictures(&learn, error);
    enum exit_status status = read ? conclude(&learn, error) : EXIT_BAD_INPUT;
    free(learn.pictures);
    free(learn.writes);
    label_set_free(&learn.labels);
    capture_close(learn.capture);
    input_close(learn.input);
    return status;
}

const struct cli_command learn_command = {
    .name = "learn",
    .operand = "FILE",
    .summary = "Work out the wiring of an unknown display, and print its panel file.",
    .details = "FILE is any capture that decode reads, of a display whose readings change. With\n"
               "--ram, give no other FILE. The panel file goes to standard output, ready for\n"
               "--panel. Standard error says what is unsure, and shows a few readings to compare\n"
               "with the device. If no digits are found, the exit status is 1.\n"
               "\n"
               "Labels say what the display read, and teach it points, signs and letters too.\n"
               "Give them with --labels, or as HEX = TEXT with --ram. Sixteen are a good start.",
    .example = "ht162x learn capture.sr --labels labels.txt >meter.ini",
    .main = learn_main,
    .operand_option = "ram",
};
