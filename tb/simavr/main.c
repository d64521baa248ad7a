/* ht162x-avr. It is a program of its own because libsimavr is optional, and under the GPL. */
#include <avr_uart.h>

#include "analyser/base/units.h"
#include "analyser/report/allow.h"
#include "analyser/report/listing.h"
#include "cli/choices.h"
#include "cli/job.h"
#include "cli/program.h"
#include "cli/progress.h"
#include "simavr/elf_file.h"
#include "simavr/pin_names.h"
#include "simavr/runner.h"
#include "simavr/silence.h"
#include "simavr/sim_wave.h"
#include "simavr/sketch.h"

enum { NS_PER_SECOND = 1000000000, SLICES_PER_SECOND = 500 };

static enum exit_status avr_main(int argc, char **argv, struct error *error);

static const struct cli_command command = {
    .name = "ht162x-avr",
    .operand = "FIRMWARE",
    .summary = "Run an Arduino sketch or AVR firmware, with the chip on the pins that you name.",
    .details = "FIRMWARE is a sketch's .ino file or folder, which is compiled first, or an ELF\n"
               "file. It runs under simavr. A PIN is a port and bit, such as PB3, or the\n"
               "board's name for it, such as 13 or A0. Each transaction and each change of the\n"
               "display is listed with its time in seconds. What the firmware sends to its\n"
               "UART goes to standard error.\n"
               "\n"
               "Sketches run on an AVR only. For an ESP32, an STM32 or any other processor,\n"
               "unit-test the driver against the C library, libht162x.",
    .example = "ht162x-avr Clock.ino --cs 10 --wr 13 --data 11 --panel pdc6x1",
    .main = avr_main,
};

struct bench {
    struct job job;
    ht162x_host host;
    struct listing listing;
    struct pin_names pins;
    ht162x_part_wiring wiring;
    const struct board *board;
    struct cli_list libraries;
    const char *mcu;
    uint32_t hz;
    uint64_t run_ns;
    const char *wave_path;

    struct sim_wave wave;
    avr_t *avr;
    struct runner runner;
    struct silence silence;
    struct error known_cause;
    ht162x_part part;
    bool saw_frame, saw_pixel, saw_uart;
};

static void on_chip_event(void *context, const ht162x_event *event)
{
    struct bench *bench = context;
    /* A picture that has settled by now is listed before this frame. */
    if (event->kind == HT162X_EVENT_FRAME_START)
        display_watch_until(&bench->listing.watch, event->time_ns);
    bench->saw_frame |= event->kind == HT162X_EVENT_FRAME_END;
    bench->saw_pixel |= event->kind == HT162X_EVENT_WRITE && event->value;
    listing_event(&bench->listing, event);
    sim_wave_event(&bench->wave, event);
}

static void on_uart_byte(avr_irq_t *irq, uint32_t byte, void *context)
{
    (void)irq;
    struct bench *bench = context;
    progress_clear();
    bench->saw_uart = true;
    fputc((int)byte, stderr);
}

static void listen_to_uarts(struct bench *bench)
{
    for (uint32_t name = '0'; name <= '3'; name++) {
        avr_irq_t *irq = avr_io_getirq(bench->avr, AVR_IOCTL_UART_GETIRQ(name), UART_IRQ_OUTPUT);
        if (!irq)
            continue;
        uint32_t neither_log_nor_sleep = 0;
        avr_ioctl(bench->avr, AVR_IOCTL_UART_SET_FLAGS(name), &neither_log_nor_sleep);
        avr_irq_register_notify(irq, on_uart_byte, bench);
    }
}

/* simavr's default prints on standard output, which belongs to the report. */
static void log_errors(avr_t *avr, const int level, const char *format, va_list arguments)
{
    if (avr && level <= LOG_ERROR)
        vfprintf(stderr, format, arguments);
}

static bool parse_options(struct bench *bench, int argc, char **argv, struct error *error)
{
    struct pin_names *pins = &bench->pins;
    const char *board = NULL, *clock = NULL, *time = NULL;
    const struct cli_option options[] = {
        CLI_VALUE("cs", "PIN", &pins->cs, "the AVR's pin for CS (required)"),
        CLI_VALUE("wr", "PIN", &pins->wr, "the AVR's pin for WR (required)"),
        CLI_VALUE("data", "PIN", &pins->data, "the AVR's pin for DATA (required)"),
        CLI_VALUE("rd", "PIN", &pins->rd, "the AVR's pin for RD"),
        CLI_VALUE("irq", "PIN", &pins->irq, "the AVR's pin for IRQ"),
        CLI_FLAG("spi", &bench->wiring.spi, "WR and DATA are the hardware SPI's SCK and MOSI"),
        CLI_LIST("library", "DIR", &bench->libraries,
                 "a library for the sketch, or a folder of libraries; may\n"
                 "be repeated; ~/Arduino/libraries is searched last"),
        CLI_VALUE("board", "NAME", &board,
                  "uno (the default), nano, pro, pro-8mhz, mega, leonardo\nor micro"),
        CLI_VALUE("mcu", "NAME", &bench->mcu, "which AVR (default: the one that the file names)"),
        CLI_VALUE("clock", "RATE", &clock, "the AVR's clock (default: the board's, mostly 16MHz)"),
        CLI_VALUE("time", "DURATION", &time, "how long the AVR runs (default 1s)"),
        JOB_REPORT_OPTIONS(&bench->job),
        JOB_LISTING_OPTIONS(&bench->job),
        CLI_VALUE("wave", "FILE", &bench->wave_path,
                  "write the bus and IRQ to a .vcd or .fst file"),
        {0},
    };
    if (!cli_parse(&command, (const struct cli_option *const[]){options, NULL}, argc, argv,
                   &bench->job.input_path, error) ||
        !job_check(&bench->job, bench->wave_path, NULL, error) ||
        !allow_check(bench->job.options.allow, NULL, error) ||
        !choose_board(board, &bench->board, error) || !choose_clock(clock, &bench->hz, error))
        return false;
    if (!bench->hz)
        bench->hz = bench->board->hz;
    bench->run_ns = NS_PER_SECOND;
    if (time && (!parse_duration(time, &bench->run_ns) || bench->run_ns > INT64_MAX / 2))
        return FAIL(error, "--time %.40s: expected a duration such as 500ms", time);
    return check_pins_named(pins, error);
}

static bool load_firmware(struct bench *bench, struct error *error)
{
    const char *path = bench->job.input_path;
    avr_global_logger_set(log_errors);
    if (is_sketch(path)) {
        FILE *elf = sketch_compile(path, &bench->libraries, bench->board->fqbn, bench->hz, error);
        if (!elf)
            return false;
        bench->avr = avr_from_open_elf(fileno(elf), path, bench->mcu, bench->hz, error);
        fclose(elf);
    } else if (bench->libraries.count) {
        return FAIL(error, "--library is for a sketch, and %s is not an .ino file or a folder",
                    path);
    } else {
        bench->avr = avr_from_elf(path, bench->mcu, bench->hz, error);
    }
    return bench->avr != NULL;
}

static bool wire_up(struct bench *bench, struct error *error)
{
    if (!choose_pins(&bench->pins, bench->board->pinout, bench->avr, &bench->wiring, error))
        return false;
    listen_to_uarts(bench);
    runner_attach(&bench->runner, bench->avr);
    silence_attach(&bench->silence, bench->avr);

    ht162x_sim_config config = sim_config_for(&bench->job.options, NULL);
    config.on_event = on_chip_event;
    config.context = bench;
    config.on_levels = bench->wave.file ? sim_wave_levels : NULL;
    config.levels_context = &bench->wave;
    return ht162x_part_attach(&bench->part, bench->avr, &config, &bench->wiring) ||
           FAIL(error, "--spi: an %s has no hardware SPI", bench->avr->mmcu);
}

/* Bringing the chip itself up to date would take the time from an SPI byte that is under way. */
static void note_passing_time(struct bench *bench)
{
    double time_ns = (double)bench->avr->cycle * NS_PER_SECOND / bench->hz;
    if ((uint64_t)time_ns > ht162x_sim_time_ns(&bench->part.sim))
        display_watch_until(&bench->listing.watch, (uint64_t)time_ns);
}

/* False if the firmware crashed. */
static bool run(struct bench *bench)
{
    avr_t *avr = bench->avr;
    double cycles = (double)bench->run_ns * avr->frequency / NS_PER_SECOND;
    avr_cycle_count_t end = (avr_cycle_count_t)cycles;
    avr_cycle_count_t slice = bench->hz / SLICES_PER_SECOND + 1;
    bool survived = true;
    while (survived && avr->cycle < end && !*bench->listing.refusal.text) {
        avr_cycle_count_t stop = end - avr->cycle < slice ? end : avr->cycle + slice;
        survived = runner_run_until(&bench->runner, stop);
        note_passing_time(bench);
        if (!bench->saw_uart) /* whose unfinished line it would overwrite */
            progress_show("running", (double)avr->cycle / cycles);
    }
    listing_show_finished_picture(&bench->listing);
    transcript_flush(&bench->listing.transcript);
    return survived;
}

/* Leaves the text empty if there was real traffic, which the diagnosis explains better. Setting up
 * the pins can make a frame of a bit or two. */
static void explain_silence(const struct bench *bench, struct error *cause)
{
    *cause->text = '\0';
    if (bench->listing.understood && bench->saw_frame)
        return;
    if (bench->saw_frame && silence_wr_was_clocked(&bench->silence, &bench->wiring))
        return;
    silence_explain(&bench->silence, &bench->wiring, bench->run_ns, cause);
}

static enum exit_status run_and_report(struct bench *bench, struct error *error)
{
    bench->host = job_host(&bench->job);
    bench->host.program = command.name;
    if (!listing_start(&bench->listing, &bench->job.options, &bench->host, &bench->part.sim, NULL,
                       error))
        return EXIT_BAD_INPUT;
    bool survived = run(bench);
    const ht162x_sim *sim = ht162x_part_sim(&bench->part);
    struct error cause;
    explain_silence(bench, &cause);
    error_set(&bench->known_cause, "No frame was understood: %s.", cause.text);
    if (survived && *cause.text)
        bench->listing.known_cause = bench->known_cause.text;
    if (!sim_wave_commit(&bench->wave, ht162x_sim_time_ns(sim), error) ||
        !listing_conclude(&bench->listing, error))
        return EXIT_BAD_INPUT;

    if (!survived)
        error_set(error, "the firmware crashed at %s",
                  format_duration(ht162x_sim_time_ns(sim)).text);
    else if (*cause.text)
        error_set(error, "no %sframe reached the chip; %s", bench->saw_frame ? "whole " : "",
                  cause.text);
    else if (bench->listing.understood && !bench->saw_pixel)
        error_set(error, "no pixel was set in %s; if that comes later, give a longer --time",
                  format_duration(bench->run_ns).text);
    else
        return job_status(&bench->job);
    error_report(error, command.name);
    return survived && bench->saw_frame ? job_status(&bench->job) : EXIT_CHECK_FAILED;
}

static enum exit_status avr_main(int argc, char **argv, struct error *error)
{
    static struct bench bench;
    bool ready = parse_options(&bench, argc, argv, error) && job_prepare(&bench.job, error) &&
                 sim_wave_open(&bench.wave, bench.wave_path, bench.job.options.chip, error) &&
                 load_firmware(&bench, error) && wire_up(&bench, error);
    enum exit_status status = ready ? run_and_report(&bench, error) : EXIT_BAD_INPUT;
    sim_wave_discard(&bench.wave);
    job_end(&bench.job);
    return status;
}

int main(int argc, char **argv)
{
    const struct cli_command *commands[] = {&command, NULL};
    const struct cli_program program = {command.name, HT162X_VERSION, .commands = commands};
    return cli_main(&program, argc, argv);
}
