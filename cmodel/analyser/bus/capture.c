#include "analyser/bus/capture.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "analyser/base/plain_text.h"
#include "analyser/base/units.h"
#include "analyser/bus/answers.h"
#include "analyser/bus/first_frame.h"
#include "analyser/bus/mended_chip.h"
#include "analyser/bus/polarity.h"
#include "analyser/bus/sample_period.h"
#include "analyser/bus/wiring.h"

struct capture {
    const ht162x_chip *chip;
    struct source source;
    struct glitch_filter filter;
    struct spool spool;
    struct wiring wiring;
    struct polarity polarity;
    struct capture_info info;
    struct name_text names[PIN_COUNT];
    char description[1536];

    uint64_t cut_bits; /* of the first frame, if it is being kept from the chip */
    bool hiding;
    struct answers answers;
    bool any_bit;
    bool ended;
    uint64_t frame_start_ns;
    uint64_t wr_edge_ns;
    uint64_t narrow_pulses, first_narrow_ns; /* of WR, one sample wide */
    struct bus bus;                          /* as delivered */
    bool has_held_back;
    struct pin_change held_back;
    uint64_t reordered, first_reordered_ns;
    struct mended_chip mended;
};

bool capture_recognises(struct input *input)
{
    return source_format_of(input) != NULL;
}

static uint64_t resolution_of(const struct source *source, struct sample_period *period)
{
    if (source->sample_hz)
        return (NS_PER_S + source->sample_hz - 1) / source->sample_hz;
    uint64_t estimate_ns = sample_period_estimate(period);
    uint64_t step_ns = source->time_step_ns > 1 ? source->time_step_ns : 0;
    return estimate_ns > step_ns ? estimate_ns : step_ns;
}

/* Learns what must be known before the first change, from the samples that were read ahead. */
static bool study(struct capture *capture, struct error *error)
{
    struct first_frame first = {.chip = capture->chip};
    struct sample_period period = {0};
    struct answers answers = {0};
    struct bus bus = {.pins = HT162X_IDLE};
    struct sample sample;
    enum read_result result;
    if (!spool_rewind(&capture->spool, error))
        return false;
    while ((result = spool_next(&capture->spool, &sample, error)) == READ_OK) {
        unsigned pins = wiring_pins(&capture->wiring, sample.levels);
        if (bus_ends_on_last_bit(&bus, capture->chip, pins)) {
            bus_step(&bus, pins & ~(unsigned)HT162X_CS);
            first_frame_observe(&first, sample.time_ns, &bus);
        }
        bus_step(&bus, pins);
        first_frame_observe(&first, sample.time_ns, &bus);
        sample_period_observe(&period, sample.time_ns, &bus);
        answers_observe(&answers, capture->chip, sample.time_ns, &bus);
    }
    uint64_t resolution_ns = resolution_of(&capture->source, &period);
    capture->hiding = first_frame_is_cut(&first, resolution_ns);
    capture->cut_bits = capture->hiding ? first.frame.bits : 0;
    /* With no true unit of time, no interval can be shown to be too short. */
    capture->info.resolution_ns = capture->source.times_assumed ? NS_PER_S : resolution_ns;
    capture->info.lacks_bus_timing = capture->source.holds_frames;
    capture->info.lacks_times = capture->source.holds_frames && !capture->source.has_time_stamps;
    capture->info.cannot_settle = capture->source.cannot_settle;
    capture->info.assume_init = capture->source.lacks_start_up;
    capture->info.has_read_data = answers.seen;
    capture->info.has_osc = capture->wiring.probes[PIN_OSC];
    return result == READ_END && spool_rewind(&capture->spool, error);
}

static unsigned present_pins(const struct capture *capture)
{
    unsigned pins = 0;
    for (enum pin pin = 0; pin < PIN_COUNT; pin++)
        pins |= capture->wiring.probes[pin] ? 1U << pin : 0;
    return pins;
}

/* NULL unless the pin was captured as volts. */
static const struct threshold *threshold_of(const struct capture *capture, enum pin pin)
{
    uint64_t probe = capture->wiring.probes[pin];
    const struct threshold *threshold =
        probe ? &capture->source.thresholds[take_probe(&probe)] : NULL;
    return threshold && threshold->origin != THRESHOLD_NONE ? threshold : NULL;
}

static char *describe_thresholds(const struct capture *capture, char *end)
{
    const char *before = "; thresholds:";
    for (enum pin pin = 0; pin < PIN_COUNT; pin++) {
        const struct threshold *threshold = threshold_of(capture, pin);
        if (!threshold)
            continue;
        end += sprintf(end, "%s %s ", before, pin_labels[pin].name);
        before = ",";
        if (threshold->origin == THRESHOLD_IDLE)
            end += sprintf(end, "stays %s", threshold->low < 0 ? "high" : "low");
        else
            end += sprintf(end, "%.12s V +/- %.12s",
                           with_digits((threshold->low + threshold->high) / 2, 3).text,
                           with_digits((threshold->high - threshold->low) / 2, 3).text);
    }
    return end;
}

static bool thresholds_are_chosen(const struct capture *capture)
{
    for (enum pin pin = 0; pin < PIN_COUNT; pin++)
        if (threshold_of(capture, pin) && threshold_of(capture, pin)->origin != THRESHOLD_GIVEN)
            return true;
    return false;
}

static void describe(struct capture *capture)
{
    const struct source *source = &capture->source;
    ht162x_channels *channels = &capture->info.channels;
    const char **names[PIN_COUNT] = {&channels->cs, &channels->wr, &channels->rd, &channels->data,
                                     &channels->osc};
    char *end = capture->description;
    end += sprintf(end, "%s", *source->shape ? source->shape : source->format->name);
    if (source->sample_hz)
        end += sprintf(end, " at %s", format_frequency((double)source->sample_hz).text);
    else if (capture->info.resolution_ns && !source->times_assumed)
        end += sprintf(end, " in steps of %s", format_duration(capture->info.resolution_ns).text);
    for (enum pin pin = 0; pin < PIN_COUNT; pin++) {
        uint64_t probe = capture->wiring.probes[pin];
        if (!probe)
            continue;
        capture->names[pin] = probe_name(source, &source->probes[take_probe(&probe)]);
        *names[pin] = capture->names[pin].text;
        if (source->holds_frames)
            continue;
        end += sprintf(end, "%s %s is '%.120s'%s", pin ? "," : ";", pin_labels[pin].name,
                       *names[pin], capture->wiring.from_traffic[pin] ? " (by traffic)" : "");
    }
    end += sprintf(end, "%s", source->holds_frames || channels->rd ? "" : ", no RD");
    end = describe_thresholds(capture, end);
    if (capture->wiring.inverted & present_pins(capture))
        end += sprintf(end, "; %s inverted",
                       invert_text(capture->wiring.inverted, present_pins(capture)).names);
    if (capture->filter.shortest_ns)
        sprintf(end, "; pulses under %s dropped",
                format_duration(capture->filter.shortest_ns).text);
    make_plain_text(capture->description);
    capture->info.description = capture->description;
}

struct capture *capture_open(struct input *input, const ht162x_chip *chip,
                             const ht162x_options *options, struct error *error)
{
    struct capture *capture = calloc(1, sizeof *capture);
    if (!capture) {
        error_set(error, "%s: out of memory", input_name(input));
        return NULL;
    }
    capture->chip = chip;
    capture->spool.scratch.owner = input;
    capture->bus.pins = HT162X_IDLE;
    capture->filter.source = &capture->source;
    capture->filter.shortest_ns = options->glitch_ns;
    bool opened = source_open(&capture->source, input, options, error);
    capture->source.chip = chip;
    if (!opened ||
        !wiring_find(&capture->wiring, &capture->filter, &capture->spool, chip, options, error) ||
        !polarity_find(&capture->polarity, &capture->wiring, &capture->spool, chip, error) ||
        !study(capture, error)) {
        capture_close(capture);
        return NULL;
    }
    capture->info.end_ns = capture->source.end_ns;
    describe(capture);
    ht162x_sim_config config = sim_config_for(options, capture);
    config.chip = chip;
    mended_chip_start(&capture->mended, &config);
    return capture;
}

static enum read_result read_change(struct capture *capture, struct pin_change *change,
                                    struct error *error)
{
    for (;;) {
        struct sample sample;
        enum read_result result = spool_next(&capture->spool, &sample, error);
        bool live = result == READ_END && capture->source.is_stream;
        if (result == READ_END)
            result = glitch_filter_next(&capture->filter, &sample, error);
        capture->info.end_ns = capture->source.end_ns;
        capture->ended = result == READ_END;
        if (result != READ_OK)
            return result;
        unsigned pins = wiring_pins(&capture->wiring, sample.levels);
        capture->hiding &= !(pins & HT162X_CS);
        if (capture->hiding)
            pins |= HT162X_CS;
        if (pins != capture->bus.pins || live) {
            *change = (struct pin_change){sample.time_ns, pins};
            return READ_OK;
        }
    }
}

static void watch_pulse_width(struct capture *capture, uint64_t time_ns)
{
    const struct bus *bus = &capture->bus;
    if (!((bus->rose | bus->fell) & HT162X_WR))
        return;
    if (time_ns - capture->wr_edge_ns <= capture->info.resolution_ns && bus_selected(bus) &&
        bus->frame.bits > 1 && !capture->narrow_pulses++)
        capture->first_narrow_ns = time_ns;
    capture->wr_edge_ns = time_ns;
}

enum read_result capture_next(struct capture *capture, struct pin_change *change,
                              struct error *error)
{
    if (capture->has_held_back) {
        *change = capture->held_back;
    } else {
        enum read_result result = read_change(capture, change, error);
        if (result == READ_END)
            mended_chip_end(&capture->mended, capture->info.end_ns);
        if (result != READ_OK)
            return result;
    }
    /* One sample can hide the order of two edges. A last bit was surely meant to come first. */
    capture->has_held_back = bus_ends_on_last_bit(&capture->bus, capture->chip, change->pins);
    if (capture->has_held_back) {
        capture->held_back = *change;
        change->pins &= ~(unsigned)HT162X_CS;
        if (!capture->reordered++)
            capture->first_reordered_ns = change->time_ns;
    }
    if (!capture->source.holds_frames)
        mended_chip_take(&capture->mended, *change);
    bus_step(&capture->bus, change->pins);
    if (capture->bus.fell & HT162X_CS)
        capture->frame_start_ns = change->time_ns;
    watch_pulse_width(capture, change->time_ns);
    capture->any_bit |= capture->bus.frame.bits > 0;
    answers_observe(&capture->answers, capture->chip, change->time_ns, &capture->bus);
    capture->info.has_read_data |= capture->answers.seen;
    return READ_OK;
}

const struct capture_info *capture_info(const struct capture *capture)
{
    return &capture->info;
}

void capture_follow(struct capture *capture, const ht162x_sim *sim)
{
    capture->mended.original = sim;
}

const ht162x_sim *capture_without_spikes(const struct capture *capture, ht162x_diagnostic *warning)
{
    return spikes_warn(&capture->mended.spikes, warning) ? &capture->mended.sim : NULL;
}

void capture_show_progress(struct capture *capture, const char *stage)
{
    source_start_stage(&capture->source, stage);
}

struct notes {
    ht162x_diagnostic *list;
    size_t count, room;
};

FORMAT_AT(4)
static void note(struct notes *notes, const char *id, uint64_t time_ns, const char *format, ...)
{
    if (notes->count == notes->room)
        return;
    ht162x_diagnostic *entry = &notes->list[notes->count++];
    *entry = (ht162x_diagnostic){.id = id, .severity = HT162X_NOTE, .count = 1, .time_ns = time_ns};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(entry->message, sizeof entry->message, format, arguments);
    va_end(arguments);
}

static bool note_inverted_lines(struct notes *notes, const struct capture *capture)
{
    unsigned present = present_pins(capture);
    unsigned wrong = (capture->polarity.inverted ^ capture->wiring.inverted) & present;
    if (!wrong)
        return false;
    struct invert_text right = invert_text(capture->polarity.inverted, present);
    size_t index = notes->count;
    if (!*right.names)
        note(notes, "inverted-lines", 0,
             "The frames make sense only if no line is inverted. Leave out %s.",
             invert_text(capture->wiring.inverted, present).option);
    else
        note(notes, "inverted-lines", 0,
             "%s %s inverted, as behind an inverting level shifter. Use %s to read the capture "
             "that way. If the probes were on the chip's own pins, %s.",
             right.names, strchr(right.names, ' ') ? "look" : "looks", right.option,
             wrong == HT162X_WR ? "the host sets DATA on the wrong edge of WR"
                                : "the host must drive the opposite levels");
    /* A host may let RD rest low and still read correctly. */
    if (index < notes->count && wrong != HT162X_RD)
        notes->list[index].severity = HT162X_WARNING;
    return true;
}

static bool channels_are_guessed(const struct capture *capture)
{
    const bool *from_traffic = capture->wiring.from_traffic;
    const struct polarity *polarity = &capture->polarity;
    bool had_choice = capture->source.probe_count > (unsigned)probes_in(present_pins(capture));
    return (from_traffic[PIN_CS] || from_traffic[PIN_WR] || from_traffic[PIN_DATA]) &&
           (!polarity->convincing || (had_choice && polarity->frames <= 1));
}

bool capture_has_caveat(const struct capture *capture)
{
    const struct source *source = &capture->source;
    return source->unitless_title || source->times_assumed || source->cut_line ||
           source->remarks[0].id || channels_are_guessed(capture) || thresholds_are_chosen(capture);
}

static void note_guesses(struct notes *notes, const struct capture *capture)
{
    const ht162x_channels *channels = &capture->info.channels;
    if (channels_are_guessed(capture))
        note(notes, "channels-guessed", 0,
             "Too few frames are well formed to be sure of the channels, so this is a guess: "
             "--cs '%.30s' --wr '%.30s' --data '%.30s'. Give those options to confirm or correct "
             "it.",
             channels->cs, channels->wr, channels->data);
    if (thresholds_are_chosen(capture)) {
        char list[256];
        describe_thresholds(capture, list);
        note(notes, "threshold-chosen", 0,
             "The volts were read with these %s. To set your own, use --threshold.",
             list + strlen("; "));
    }
    const char *title = capture->source.unitless_title;
    if (title)
        note(notes, "time-unit-assumed", 0,
             "The time column%s%.60s%s names no unit that is known, so seconds were assumed. The "
             "times and the timing checks depend on that. State the unit, as in --time-unit us.",
             *title ? " '" : "", title, *title ? "'" : "");
    const struct remark *remarks = capture->source.remarks;
    for (size_t i = 0; i < MAX_REMARKS && remarks[i].id; i++)
        note(notes, remarks[i].id, 0, "%s", remarks[i].text);
    if (capture->info.assume_init)
        note(notes, "init-assumed", 0,
             "The dump does not begin with SYS EN, so the display is taken to be on already, as "
             "with --assume-init. To check the start-up too, record from power-on.");
}

static void note_reordered_edges(struct notes *notes, const struct capture *capture)
{
    size_t index = notes->count;
    if (capture->reordered)
        note(
            notes, "edges-reordered", capture->first_reordered_ns,
            "CS rose in the same sample as the last edge of WR. That edge completes a command or a "
            "nibble, so it was taken to come first. To see the true order, sample faster.");
    if (index < notes->count)
        notes->list[index].count = capture->reordered;
}

/* Whether spikes on the line can account for this many odd pulses. One that rings makes two. */
static bool spikes_explain(const struct capture *capture, unsigned line, uint64_t pulses)
{
    const struct spikes *spikes = &capture->mended.spikes;
    return pulses <= (spikes->lines & line ? 2 * spikes->count : 0);
}

size_t capture_notes(const struct capture *capture, ht162x_diagnostic *list, size_t room)
{
    struct notes notes = {.list = list, .room = room};
    bool inverted = note_inverted_lines(&notes, capture);
    note_guesses(&notes, capture);
    if (capture->source.cut_line)
        note(&notes, "cut-short", capture->info.end_ns,
             "The input is cut short in line %lu. The unfinished sample was left out, and all "
             "before it were used.",
             capture->source.cut_line);
    if (capture->source.times_assumed && !capture->source.holds_frames)
        note(&notes, "no-sample-rate", 0,
             "The capture has no unit of time, so each step is taken as %s and timing is not "
             "checked. State the step or the sample rate, as in --time-unit 250ns or %s "
             "4MHz.",
             format_duration(capture->source.time_step_ns).text,
             capture->source.format == &vcd_format ? "--time-unit" : "--sample-rate");
    if (!capture->source.times_assumed && capture->info.resolution_ns &&
        !spikes_explain(capture, HT162X_WR, capture->narrow_pulses))
        note(&notes, "slow-sampling", capture->first_narrow_ns,
             "%" PRIu64 " pulses of WR are one sample wide (%s), so others may have been missed. "
             "Sample at least twice as fast.",
             capture->narrow_pulses, format_duration(capture->info.resolution_ns).text);
    if (inverted)
        return notes.count; /* the rest would describe frames that were misread */
    note_reordered_edges(&notes, capture);
    if (capture->cut_bits)
        note(&notes, "starts-mid-frame", 0,
             "The capture starts inside a frame, so its last %" PRIu64 " bits were left out. "
             "Trigger on CS falling, and use --assume-init if the device was already running.",
             capture->cut_bits);
    if (!capture->info.has_read_data &&
        !spikes_explain(capture, HT162X_RD, capture->answers.bits_asked))
        note(&notes, "reads-not-compared", capture->answers.first_asked_ns,
             "DATA stayed still through %" PRIu64 " read bits, so they were not compared. If a "
             "chip was connected, check that the host lets go of DATA.",
             capture->answers.bits_asked);
    if (capture->ended && bus_selected(&capture->bus) && capture->bus.frame.bits)
        note(&notes, "ends-mid-frame", capture->frame_start_ns,
             "The capture ends inside a frame, after %" PRIu64 " bits. Only its complete commands "
             "and nibbles count, so the last picture may be half written.",
             capture->bus.frame.bits);
    if (capture->ended && !capture->any_bit && !capture->cut_bits)
        note(&notes, "no-frames", 0,
             "WR never rose while CS was low. Check the probes, and --cs and --wr.%s",
             capture->filter.shortest_ns
                 ? " A --glitch time longer than the host's own pulses drops those too."
                 : "");
    return notes.count;
}

const char *capture_note_id(size_t index)
{
    /* "untried-version" is no longer given, but --allow must still accept it. */
    static const char *const ids[] = {
        "inverted-lines", "channels-guessed", "time-unit-assumed", "cut-short",
        "no-sample-rate", "slow-sampling",    "starts-mid-frame",  "reads-not-compared",
        "ends-mid-frame", "no-frames",        "no-timing",         "init-assumed",
        "lines-skipped",  "padding-assumed",  "untried-version",   "threshold-chosen",
        "count-unclear",  "edges-reordered",  "settle-ignored",    "board-failed"};
    return index < sizeof ids / sizeof ids[0] ? ids[index] : NULL;
}

void capture_close(struct capture *capture)
{
    if (!capture)
        return;
    scratch_close(&capture->spool.scratch);
    source_close(&capture->source);
    free(capture);
}

ht162x_sim_config sim_config_for(const ht162x_options *options, const struct capture *capture)
{
    const struct capture_info *info = capture ? &capture->info : &(struct capture_info){0};
    return (ht162x_sim_config){
        .chip = options->chip,
        .vdd = options->vdd,
        .wired = options->panel ? ht162x_panel_pixels(options->panel) : (ht162x_pixels){{0}},
        .resolution_ns = info->resolution_ns,
        .osc_from_pin = options->no_osc || info->has_osc,
        .assume_init = options->assume_init || info->assume_init,
        .check_reads = capture != NULL,
        .rd_not_probed = capture && !info->channels.rd,
    };
}
