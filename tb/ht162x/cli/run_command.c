#include <stdio.h>

#include "analyser/base/units.h"
#include "analyser/report/allow.h"
#include "analyser/report/conclusion.h"
#include "cli/capture_options.h"
#include "cli/choices.h"
#include "cli/terminal.h"
#include "ht162x/cli/commands.h"
#include "ht162x/cli/run_report.h"
#include "ht162x/observe/rig_glass.h"
#include "ht162x/observe/vectors.h"
#include "ht162x/observe/wave.h"

struct run_options {
    const char *clock;
    bool block_ram;
    const char *max_time;
    const char *vectors;
    const char *wave;
    const char *wave_from;
    const char *wave_to;
    const char *wave_pixel;
};

struct run {
    struct run_options options;
    struct job job;
    bool understood; /* some frame made sense to the chip */
    struct run_input input;
    struct wave wave;
    struct output_file vector_file;
    struct vectors vectors;
    struct rig rig;
    struct player player;
};

static bool parse_options(struct run *run, int argc, char **argv, struct error *error)
{
    static const uint64_t MINUTE_NS = 60000000000;
    static const uint64_t YEAR_NS = 60000000000 * 60 * 24 * 365;
    struct run_options *options = &run->options;
    const struct cli_option report[] = {JOB_REPORT_OPTIONS(&run->job), {0}};
    const struct cli_option own[] = {
        CLI_VALUE("wave", "FILE", &options->wave, "write a waveform, .fst or .vcd"),
        CLI_VALUE("wave-from", "TIME", &options->wave_from, "start it here, such as 10ms"),
        CLI_VALUE("wave-to", "TIME", &options->wave_to, "end it here"),
        CLI_VALUE("wave-pixel", "SEG,COM", &options->wave_pixel,
                  "the pixel whose voltage it shows (default 0,0)"),
        CLI_VALUE("vectors", "FILE", &options->vectors,
                  "write pins and outputs for another simulator"),
        CLI_VALUE("clock", "RATE", &options->clock,
                  "12MHz (default), or 1048576Hz to get through long waits"),
        CLI_FLAG("block-ram", &options->block_ram,
                 "use the form of the chip that has BLOCK_RAM = 1"),
        CLI_VALUE("max-time", "TIME", &options->max_time,
                  "refuse an input that lasts longer (default 10min)"),
        {0},
    };
    run->input.limit_ns = 10 * MINUTE_NS;
    if (!job_parse(&run->job, &run_command, report, own, argc, argv, error) ||
        !job_check(&run->job, options->wave, options->vectors, error) ||
        !allow_check(run->job.options.allow, capture_note_id, error) ||
        !choose_time("max-time", options->max_time, "10ms", &run->input.limit_ns, error))
        return false;
    if (!options->wave && (options->wave_from || options->wave_to || options->wave_pixel))
        return FAIL(error, "--wave-from, --wave-to and --wave-pixel need --wave FILE");
    return run->input.limit_ns <= YEAR_NS || FAIL(error, "--max-time: expected at most a year");
}

static bool choose_pixel(const char *text, const ht162x_chip *chip, struct wave *wave,
                         struct error *error)
{
    char seg_text[8];
    char com_text[8];
    char surplus;
    uint64_t seg;
    uint64_t com;
    if (sscanf(text, "%7[^,],%7s%c", seg_text, com_text, &surplus) != 2 ||
        !parse_count(seg_text, &seg) || !parse_count(com_text, &com) || seg >= chip->segs ||
        com >= chip->coms)
        return FAIL(error, "--wave-pixel: expected SEG,COM from 0,0 to %u,%u, found '%s'",
                    chip->segs - 1, chip->coms - 1, text);
    wave->pixel_seg = (unsigned)seg;
    wave->pixel_com = (unsigned)com;
    return true;
}

static bool open_wave(struct run *run, struct error *error)
{
    const struct run_options *options = &run->options;
    uint64_t from_ns = 0;
    uint64_t to_ns = UINT64_MAX;
    if (!choose_time("wave-from", options->wave_from, "10ms", &from_ns, error) ||
        !choose_time("wave-to", options->wave_to, "10ms", &to_ns, error) ||
        (options->wave_pixel &&
         !choose_pixel(options->wave_pixel, run->job.options.chip, &run->wave, error)))
        return false;
    if (to_ns <= from_ns)
        return FAIL(error, "--wave-to must be later than --wave-from");
    run->wave.file = wave_file_open(options->wave, from_ns, to_ns, error);
    return run->wave.file != NULL;
}

static void on_event(void *context, const ht162x_event *event)
{
    struct run *run = context;
    run->understood = run->understood || event_is_understood(run->job.options.chip, event);
    if (run->wave.file)
        wave_name_event(&run->wave, event);
}

static bool open_rig(struct run *run, struct error *error)
{
    const struct script *script = &run->input.script;
    ht162x_options *options = &run->job.options;
    if (!options->panel)
        options->panel = script->panel;
    ht162x_sim_config config = sim_config_for(options, run->input.capture);
    config.osc_from_pin |= script->drives_osc;
    config.on_event = on_event;
    config.context = run;
    uint32_t clk_hz;
    if (!choose_clock(run->options.clock, &clk_hz, error))
        return false;
    const struct rtl_parameters parameters = {clk_hz ? clk_hz : script->clk_hz,
                                              run->options.block_ram || script->block_ram};
    if (!rig_open(&run->rig, &config, parameters, error))
        return false;
    if (run->wave.file)
        wave_attach(&run->wave, &run->rig.lockstep);
    if (run->vector_file.stream)
        vectors_attach(&run->vectors, run->vector_file.stream, &run->rig.lockstep);
    if (config.assume_init)
        rig_send_assumed_init(&run->rig);
    player_start(&run->player, &run->rig, options->panel);
    return true;
}

static bool save_outputs(struct run *run, const ht162x_state *report, struct error *error)
{
    struct wave_file *wave = run->wave.file;
    run->wave.file = NULL;
    vectors_end(&run->vectors);
    return (!wave || wave_file_commit(wave, error)) &&
           output_file_commit(&run->vector_file, error) && job_save(&run->job, report, error);
}

static void assume_osc_if_unmeasured(struct rig *rig)
{
    if (rig->osc_meter.rises != 1 || ht162x_sim_settings(&rig->sim).source == HT162X_RC)
        return;
    fputs("ht162x: the capture holds no whole period of OSCI, so the frame rate is that of a "
          "nominal clock\n",
          stderr);
    rig->lockstep.supply_osc = true;
}

/* The RTL has zeros where only a captured chip's answers have told what the RAM holds. */
static void show_glass(ht162x_state *report, const struct glass_reading *glass,
                       const uint8_t *simulated_ram)
{
    unsigned commons = glass->driven ? report->settings.commons : 0;
    ht162x_pixels real = ht162x_pixels_from_ram(report->chip, report->ram, commons);
    ht162x_pixels simulated = ht162x_pixels_from_ram(report->chip, simulated_ram, commons);
    for (size_t com = 0; com < HT162X_MAX_COMS; com++)
        report->pixels.com[com] = glass->lit.com[com] | (real.com[com] & ~simulated.com[com]);
    if (!glass->driven)
        report->unknown = (ht162x_pixels){{0}};
    report->driven = glass->driven;
}

/* A script may be about the tone or the timer, and never mean to show anything. */
static bool wants_a_picture(const struct run *run, const ht162x_state *report)
{
    return run->input.capture || (!run->player.expectations &&
                                  (!run->understood || report_diagnostic(report, "not-displayed")));
}

static enum exit_status conclude(struct run *run, struct error *error)
{
    /* The diagnosis stops with the input. The picture takes another frame, for which a captured
     * OSCI has to be carried on. */
    struct conclusion conclusion;
    ht162x_state *report = &conclusion.report;
    enum traffic silence = run->input.capture ? TRAFFIC_NOT_UNDERSTOOD : TRAFFIC_NOT_NEEDED;
    conclusion_draw(&conclusion, &run->rig.sim, run->input.capture, run->player.panel);
    conclusion_judge(&conclusion, run->understood ? TRAFFIC_UNDERSTOOD : silence,
                     run->job.options.allow);
    if (run->input.capture && report->driven)
        assume_osc_if_unmeasured(&run->rig);
    struct glass_reading glass = rig_read_last_glass(&run->rig);

    show_glass(report, &glass, ht162x_model_ram(&run->rig.lockstep.model));
    if (!save_outputs(run, report, error))
        return EXIT_BAD_INPUT;
    if (!run->job.json)
        run_report_print(report, &glass, &run->input, &run->player, run->options.wave);
    else if (!run_report_print_json(report, &glass, &run->input, &run->player, error))
        return EXIT_BAD_INPUT;

    const ht162x_host host = terminal_host();
    if (wants_a_picture(run, report))
        report_explain_blank(report, &host);
    return run->rig.lockstep.mismatches || run->player.failure_count ? EXIT_CHECK_FAILED
                                                                     : job_status(&run->job);
}

static enum exit_status run_main(int argc, char **argv, struct error *error)
{
    struct run run = {0};
    bool played = parse_options(&run, argc, argv, error) &&
                  run_input_open(&run.input, &run.job, error) && job_prepare(&run.job, error) &&
                  (!run.options.wave || open_wave(&run, error)) &&
                  output_file_open(&run.vector_file, run.options.vectors, error) &&
                  open_rig(&run, error) && run_input_play(&run.input, &run.player, error);
    enum exit_status status = played ? conclude(&run, error) : EXIT_BAD_INPUT;
    rig_close(&run.rig);
    wave_file_discard(run.wave.file);
    output_file_discard(&run.vector_file);
    run_input_close(&run.input);
    job_end(&run.job);
    return status;
}

const struct cli_command run_command = {
    .name = "run",
    .operand = "FILE",
    .summary = "Run the RTL and the C model in lock-step on a script or a capture.",
    .details = "FILE is a bus script, or any capture that decode reads; - is standard input.\n"
               "Every output is compared on every clock, and the picture is worked out from the\n"
               "RTL's COM and SEG levels. A mismatch or a failed expectation exits with 1.",
    .example = "ht162x run tb/scenarios/demo.ht --wave demo.fst",
    .main = run_main,
};
