/* ht162x_decode: plays a capture into a sim, at its true times. */

#include "analyser/board_decode.h"
#include "analyser/formats/log/uart_log.h"
#include "analyser/options.h"
#include "analyser/ram_decode.h"
#include "analyser/report/allow.h"
#include "analyser/report/listing.h"

/* How closely the moment is found at which a stopped OSCI blanks the glass. */
enum { CLOCK_POLL_NS = 1000000 };
/* A stream that is silent this much longer than --settle has left its picture standing. */
enum { IDLE_NS = 300000000 };

struct decode {
    struct input *input;
    struct capture *capture;
    ht162x_sim sim;
    struct listing listing;
};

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

static bool start(struct decode *decode, const ht162x_options *options, const ht162x_host *host,
                  struct error *error)
{
    if (options->settle_ns && capture_info(decode->capture)->lacks_times)
        return FAIL(error, "%s: --settle needs times, and this hex dump has no time stamps",
                    input_name(decode->input));
    ht162x_sim_config config = sim_config_for(options, decode->capture);
    config.on_event = on_event;
    config.context = decode;
    ht162x_sim_init(&decode->sim, &config);
    capture_follow(decode->capture, &decode->sim);
    return listing_start(&decode->listing, options, host, &decode->sim, decode->capture, error);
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
    struct listing *listing = &decode->listing;
    const ht162x_host *host = listing->host;
    capture_show_progress(decode->capture, "decoding");
    struct pin_change change = {.pins = HT162X_IDLE};
    enum read_result result;
    do {
        result = capture_next(decode->capture, &change, error);
        if (result == READ_OK && host->on_pins)
            host->on_pins(host->context, change.time_ns, change.pins);
        if (result == READ_OK)
            advance(decode, change.time_ns, change.pins);
        else if (result == READ_IDLE &&
                 input_pause_ns(decode->input) >= listing->options->settle_ns + IDLE_NS)
            listing_show_finished_picture(listing);
    } while (result > READ_END && !*listing->refusal.text);
    if (result == READ_END) {
        advance(decode, capture_info(decode->capture)->end_ns, change.pins);
        display_watch_until(&listing->watch, UINT64_MAX);
    } else {
        listing_show_finished_picture(listing);
    }
    transcript_flush(&listing->transcript);
    return result != READ_ERROR;
}

static bool capture_decode(struct input *input, const ht162x_options *options, struct error *error)
{
    struct decode decode = {.input = input,
                            .capture = capture_open(input, options->chip, options, error)};
    bool done = decode.capture && start(&decode, options, input_host(input), error) &&
                play(&decode, error) && listing_conclude(&decode.listing, error);
    capture_close(decode.capture);
    return done;
}

static bool bus_decode(const ht162x_input *from, const ht162x_options *options,
                       const ht162x_host *host, struct error *error)
{
    if (!allow_check(options->allow, capture_note_id, error))
        return false;
    struct input *input = input_new(from, host, is_capture_or_board_log, error);
    bool done = input &&
                (uart_log_recognises(input) ? board_decode : capture_decode)(input, options, error);
    input_close(input);
    return done;
}

ht162x_status ht162x_decode(const ht162x_input *input, const ht162x_options *options,
                            const ht162x_host *host, char error[HT162X_ERROR_SIZE])
{
    struct error cause;
    ht162x_options settled;
    bool done =
        options_settle(&settled, options, &cause) &&
        (settled.ram ? ram_decode : bus_decode)(input, &settled, host_or_none(host), &cause);
    error_export(done ? NULL : &cause, error);
    return done ? HT162X_DONE : HT162X_FAILED;
}
