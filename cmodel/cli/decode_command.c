#include "analyser/ram_decode.h"
#include "analyser/report/listing.h"
#include "cli/bus_job.h"
#include "cli/commands.h"

/* How closely the moment is found at which a stopped OSCI blanks the glass. */
enum { CLOCK_POLL_NS = 1000000 };
/* A stream that is silent this much longer than --settle has left its picture standing. */
enum { IDLE_NS = 300000000 };

struct decode {
    struct bus_job job;
    struct listing listing;
    const char *ram_path;
    enum ram_notation notation;

    struct input *input;
    struct capture *capture;
    ht162x_sim sim;
};

static bool parse_options(struct decode *decode, int argc, char **argv, struct error *error)
{
    const char *notation = NULL;
    const struct cli_option own[] = {
        LISTING_OPTIONS(&decode->listing),
        RAM_IMAGE_OPTIONS(&decode->ram_path, &notation),
        {0},
    };
    if (!bus_job_parse(&decode->job, &decode_command, own, argc, argv, error))
        return false;
    if (decode->ram_path && (decode->listing.settle || bus_job_has_capture_options(&decode->job)))
        return FAIL(error, "--ram: RAM images have no channels or times, so options for those, "
                           "such as --cs and --settle, do not apply");
    if (!choose_ram_notation(decode->ram_path, notation, &decode->notation, error))
        return false;
    if (decode->ram_path)
        decode->job.report.own_id_at = ram_decode_id;
    return listing_check(&decode->listing, &decode->job.report, NULL, error);
}

static bool open_capture(struct decode *decode, struct error *error)
{
    const struct bus_job *job = &decode->job;
    decode->input = input_open_live(job->report.input_path, capture_recognises, error);
    if (!decode->input)
        return false;
    /* A stream may be live, with someone waiting for each line. */
    if (input_progress(decode->input) < 0)
        setvbuf(stdout, NULL, _IOLBF, 0);
    decode->capture = capture_open(decode->input, job->report.chip, &job->capture, error);
    if (!decode->capture)
        return false;
    const struct capture_info *info = capture_info(decode->capture);
    return !decode->listing.settle_ns || !info->lacks_times ||
           FAIL(error, "%s: --settle needs times, and this hex dump has no time stamps",
                input_name(decode->input));
}

/* Otherwise the value is only the level at which DATA rested. */
static bool is_an_answer(const struct decode *decode, const ht162x_event *read)
{
    const ht162x_sim *sim = &decode->sim;
    return capture_info(decode->capture)->has_read_data ||
           (read->address < sim->config.chip->nibbles && ht162x_sim_ram_known(sim)[read->address] &&
            ht162x_sim_ram(sim)[read->address] == read->value);
}

static void on_event(void *context, const ht162x_event *event)
{
    struct decode *decode = context;
    decode->listing.transcript.unanswered =
        event->kind == HT162X_EVENT_READ && !is_an_answer(decode, event);
    listing_event(&decode->listing, event);
}

static bool start(struct decode *decode, struct error *error)
{
    const struct bus_job *job = &decode->job;
    const struct capture_info *info = capture_info(decode->capture);
    ht162x_sim_config config = bus_job_sim_config(job, info);
    config.wired = report_wired_pixels(job->report.panel);
    config.on_event = on_event;
    config.context = decode;
    ht162x_sim_init(&decode->sim, &config);
    if (!listing_start(&decode->listing, &decode->sim, error))
        return false;
    decode->listing.transcript.rd_not_probed = !info->channels.rd;
    if (decode->listing.prints_text)
        printf("%s\n\n", info->description);
    return true;
}

static bool runs_on_captured_clock(const ht162x_sim *sim)
{
    return sim->config.osc_from_pin && ht162x_sim_settings(sim).source != HT162X_RC;
}

static void advance(struct decode *decode, uint64_t time_ns, unsigned pins)
{
    ht162x_sim *sim = &decode->sim;
    bool may_stop = runs_on_captured_clock(sim);
    while (may_stop && time_ns - ht162x_sim_time_ns(sim) > CLOCK_POLL_NS &&
           ht162x_sim_driven(sim)) {
        display_watch_until(&decode->listing.watch, ht162x_sim_time_ns(sim) + CLOCK_POLL_NS);
        ht162x_sim_delay_ns(sim, CLOCK_POLL_NS);
        display_watch_clock(&decode->listing.watch);
    }
    display_watch_until(&decode->listing.watch, time_ns);
    ht162x_sim_drive(sim, time_ns, pins);
    if (may_stop)
        display_watch_clock(&decode->listing.watch);
}

static bool play(struct decode *decode, struct error *error)
{
    progress_start(&decode->listing.progress, "decoding");
    capture_show_progress(decode->capture, &decode->listing.progress);
    struct pin_change change = {.pins = HT162X_IDLE};
    enum read_result result;
    while ((result = capture_next(decode->capture, &change, error)) > READ_END) {
        if (result == READ_OK)
            advance(decode, change.time_ns, change.pins);
        else if (input_pause_ns(decode->input) >= decode->listing.settle_ns + IDLE_NS)
            listing_show_finished_picture(&decode->listing);
        if (decode->listing.log_failed)
            break;
    }
    if (result == READ_END) {
        advance(decode, capture_info(decode->capture)->end_ns, change.pins);
        display_watch_until(&decode->listing.watch, UINT64_MAX);
    } else {
        listing_show_finished_picture(&decode->listing);
    }
    listing_flush(&decode->listing);
    return result != READ_ERROR;
}

static enum exit_status conclude(struct decode *decode, struct error *error)
{
    struct bus_job *job = &decode->job;
    struct bus_report bus;
    bus_job_report(job, &decode->sim, decode->capture, &bus);
    report_job_judge(&job->report, &bus.report, ht162x_sim_time_ns(&decode->sim), bus.diagnostics);
    if (!listing_save(&decode->listing, &bus.report, error))
        return EXIT_BAD_INPUT;
    if (job->report.json) {
        cJSON *object = report_json(&bus.report);
        bus_job_add_channels(object, decode->capture);
        report_json_print(stdout, object);
    }
    listing_print_report(&decode->listing, &bus.report, "ht162x",
                         capture_has_caveat(decode->capture));
    return report_job_fails_strict(&job->report, &bus.report) ? EXIT_CHECK_FAILED : EXIT_FINE;
}

static enum exit_status decode_input(struct decode *decode, struct error *error)
{
    if (decode->ram_path)
        return ram_decode(&decode->job.report, &decode->listing.csv,
                          (struct ram_decode_options){decode->notation, decode->listing.prints_text,
                                                      decode->listing.quiet},
                          error);
    bool played = open_capture(decode, error) && start(decode, error) && play(decode, error);
    return played ? conclude(decode, error) : EXIT_BAD_INPUT;
}

static enum exit_status decode_main(int argc, char **argv, struct error *error)
{
    struct decode decode = {0};
    bool ready =
        parse_options(&decode, argc, argv, error) && listing_prepare(&decode.listing, error);
    enum exit_status status = ready ? decode_input(&decode, error) : EXIT_BAD_INPUT;
    capture_close(decode.capture);
    input_close(decode.input);
    listing_end(&decode.listing);
    return status;
}

const struct cli_command decode_command = {
    .name = "decode",
    .operand = "FILE",
    .summary = "List what a capture sent, what the glass showed, and what is wrong.",
    .details = "FILE is a capture as VCD, CSV, sigrok .sr, Saleae .sal or DSView .dsl, or a hex\n"
               "dump with a frame a line; - is standard input, which Ctrl-C ends. Channels are\n"
               "found by name or from the traffic. Only the C model runs, with no sampling\n"
               "clock, so no edge is lost. Times are in seconds. A CSV may hold an\n"
               "oscilloscope's volts. With --ram, give no other FILE.",
    .example = "ht162x decode capture.sr --panel pdc6x1 --csv readings.csv",
    .main = decode_main,
    .operand_option = "ram",
};
