#include <stdlib.h>
#include <string.h>

#include "cli/output_file.h"
#include "ht82v24/card.h"
#include "ht82v24/job.h"
#include "ht82v24/scan.h"
#include "ht82v24/wave.h"

enum { CARD_WIDTH = 480, CARD_HEIGHT = 300 };

struct scan_job {
    struct afe_lockstep afe;
    struct afe_setup setup;
    unsigned channel_count;
    struct afe_picture card;
    struct afe_picture scanned;
    const char *png_path;
    struct output_file png;
};

static bool choose_format(const char *name, enum afe_format *format, struct error *error)
{
    for (*format = 0; *format < AFE_FORMATS; ++*format)
        if (strcmp(name, afe_formats[*format].name) == 0)
            return true;
    return FAIL(error, "--format: expected adi-8x2, adi-8x1, wm-8x2 or wm-4x4, found '%s'", name);
}

static bool choose_channels(struct scan_job *job, const char *text, struct error *error)
{
    uint64_t count = job->setup.format == AFE_WM_4X4 ? 1 : HT82V24_CHANNELS;
    if (text && !afe_count_option("channels", text, &count, error))
        return false;
    if (count < 1 || count > HT82V24_CHANNELS)
        return FAIL(error, "--channels: expected 1, 2 or 3, found '%s'", text);
    job->channel_count = (unsigned)count;
    return true;
}

static bool set_up(struct scan_job *job, int argc, char **argv, struct error *error)
{
    const char *format = "adi-8x2";
    const char *channels = NULL;
    const struct cli_option options[] = {
        CLI_VALUE("png", "FILE", &job->png_path, "save the picture that comes out"),
        CLI_VALUE("format", "NAME", &format, "adi-8x2 (default), adi-8x1, wm-8x2 or wm-4x4"),
        CLI_VALUE("channels", "N", &channels, "1, 2 or 3 at a time (default 3; 1 for wm-4x4)"),
        CLI_FLAG("sha", &job->setup.sha, "a CIS in SHA mode, in place of a CCD in CDS mode"),
        {0},
    };
    job->setup.posneg = true;
    return afe_job_start(&job->afe, &afe_scan_command, options, &job->png_path, argc, argv,
                         error) &&
           choose_format(format, &job->setup.format, error) &&
           choose_channels(job, channels, error) &&
           output_file_open(&job->png, job->png_path, error) &&
           afe_picture_create(&job->card, CARD_WIDTH, CARD_HEIGHT, error) &&
           afe_picture_create(&job->scanned, CARD_WIDTH, CARD_HEIGHT, error);
}

static bool scan_and_save(struct scan_job *job, struct error *error)
{
    afe_draw_card(&job->card);
    if (!afe_scan(&job->afe, job->setup, job->channel_count, &job->card, &job->scanned, error) ||
        !afe_wave_commit(&job->afe, error))
        return false;
    return !job->png_path ||
           (afe_picture_write_png(&job->scanned, job->png.stream, job->png_path, error) &&
            output_file_commit(&job->png, error));
}

static enum exit_status report(const struct scan_job *job)
{
    unsigned difference = afe_picture_difference(&job->card, &job->scanned);
    unsigned tolerance = afe_scan_tolerance(job->setup.format);
    printf("Scanned %u x %u pixels: %s, %u-channel, %s\n", job->card.width, job->card.height,
           afe_formats[job->setup.format].name, job->channel_count, job->setup.sha ? "SHA" : "CDS");
    printf("Largest difference from the card: %u of 65535 (%u allowed)\n", difference, tolerance);
    return afe_job_verdict(&job->afe) && difference <= tolerance ? EXIT_FINE : EXIT_CHECK_FAILED;
}

static enum exit_status scan_main(int argc, char **argv, struct error *error)
{
    struct scan_job job = {0};
    enum exit_status status = EXIT_BAD_INPUT;
    if (set_up(&job, argc, argv, error) && scan_and_save(&job, error))
        status = report(&job);
    output_file_discard(&job.png);
    free(job.card.pixels);
    free(job.scanned.pixels);
    afe_job_end(&job.afe);
    return status;
}

const struct cli_command afe_scan_command = {
    .name = "scan",
    .summary = "Scan a test card through a simulated sensor and the chip.",
    .details = "The picture is rebuilt from the RTL's D7 to D0 and compared with the card, while\n"
               "the C model runs in lock-step.",
    .example = "ht82v24 scan --png card.png --wave card.fst",
    .main = scan_main,
};
