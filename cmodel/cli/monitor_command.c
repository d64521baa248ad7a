#include <inttypes.h>
#include <stdio.h>

#include "analyser/base/units.h"
#include "cli/chips.h"
#include "cli/choices.h"
#include "cli/commands.h"
#include "cli/interrupt.h"
#include "cli/job.h"
#include "cli/panel_choice.h"
#include "cli/readable.h"
#include "cli/serial_port.h"
#include "cli/view.h"

/* A board reports at least five times a second. */
static const uint64_t SILENCE_NS = 2000000000;

enum link { LINK_UP, LINK_SILENT, LINK_UNPLUGGED };

struct monitor {
    struct serial_port port;
    struct uart_reader reader;
    struct view view;
    const ht162x_chip *wanted_chip; /* NULL for any */
    struct job job;                 /* for the names of the files, and the CSV */
    ht162x_panel *panel;
    uint64_t count;
    uint64_t timeout_ns;

    struct uart_report last;
    uint64_t shown;
    uint64_t damaged;
    uint64_t first_heard_ns, heard_ns;
    enum link link;
};

static bool load_panel(struct monitor *monitor, const ht162x_chip *chip, struct error *error)
{
    if (!monitor->job.panel_name)
        return true;
    ht162x_panel_free(monitor->panel);
    monitor->view.board.panel = monitor->panel = panel_load(monitor->job.panel_name, chip, error);
    return monitor->panel != NULL;
}

static bool set_up(struct monitor *monitor, int argc, char **argv, struct error *error)
{
    struct job *job = &monitor->job;
    const char *chip = NULL;
    const char *count = NULL;
    const char *timeout = NULL;
    const struct cli_option options[] = {
        CLI_PANEL(&monitor->job.panel_name, "draw and read this panel instead of the grid"),
        CLI_FLAG("json", &job->json, "print a line of JSON for each change"),
        CLI_VALUE("csv", "FILE", &job->csv_path,
                  "write a table with a row for each change of the display;\n"
                  "with - as FILE, it goes to standard output instead of\n"
                  "the pictures"),
        CLI_FLAG("assume-init", &monitor->view.board.assume_init,
                 "show all of RAM, though LCD ON was never heard"),
        CLI_VALUE("chip", "NAME", &chip, "stop if the board is another chip"),
        CLI_VALUE("count", "N", &count, "stop after N changes, the first report being one"),
        CLI_VALUE("timeout", "TIME", &timeout, "exit with 1 after this long, such as 5s"),
        {0},
    };
    if (!cli_parse(&monitor_command, (const struct cli_option *const[]){options, NULL}, argc, argv,
                   &job->input_path, error) ||
        !job_check(job, NULL, NULL, error) ||
        (chip && !choose_chip(chip, &monitor->wanted_chip, error)))
        return false;
    if (count && (!parse_count(count, &monitor->count) || !monitor->count))
        return FAIL(error, "--count: expected a number from 1 up, found '%s'", count);
    if (!choose_time("timeout", timeout, "5s", &monitor->timeout_ns, error) ||
        !load_panel(monitor, NULL, error) ||
        !serial_port_open(&monitor->port, job->input_path, error) ||
        !output_file_open(&job->csv, job->csv_path, error))
        return false;
    monitor->view.json = job->json;
    monitor->view.is_quiet = !job->json && !job->prints_text;
    monitor->view.live = monitor->port.is_device;
    return true;
}

static void set_link(struct monitor *monitor, enum link link)
{
    static const char *const news[] = {
        [LINK_UP] = "reports are coming again",
        [LINK_SILENT] = "no good report for 2 s; check that this is the board's UART",
        [LINK_UNPLUGGED] = "the port has gone; waiting for it",
    };
    if (link != monitor->link)
        fprintf(stderr, "ht162x: %s\n", news[link]);
    monitor->link = link;
}

/* A report from a port is timed as it comes, and one in a log by the terminal's stamp. */
static bool log_report(struct monitor *monitor, const struct uart_report *report,
                       struct error *error)
{
    const struct stamp_clock *clock = &monitor->reader.clock;
    bool live = monitor->view.live;
    if (!monitor->shown)
        monitor->first_heard_ns = monitor->heard_ns;
    uint64_t ns = live ? monitor->heard_ns - monitor->first_heard_ns : (uint64_t)clock->elapsed_ns;
    ht162x_host host = job_host(&monitor->job);
    host.listing.write = NULL;
    return board_view_log(&monitor->view.board, &host, report,
                          live || clock->last.kind ? &ns : NULL, monitor->reader.lines_ended + 1,
                          error);
}

static bool take_report(struct monitor *monitor, const struct uart_report *report,
                        struct error *error)
{
    monitor->heard_ns = monotonic_ns();
    set_link(monitor, LINK_UP);
    if (monitor->wanted_chip && report->chip != monitor->wanted_chip)
        return FAIL(error, "%s: the board is an %s, not an %s", monitor->port.path,
                    report->chip->name, monitor->wanted_chip->name);
    if (report->chip != monitor->last.chip && !load_panel(monitor, report->chip, error))
        return false;
    if (!uart_reports_equal(report, &monitor->last)) {
        if ((monitor->job.csv_path && !log_report(monitor, report, error)) ||
            !view_show(&monitor->view, report, monitor->damaged, error))
            return false;
        monitor->last = *report;
        monitor->shown++;
    }
    return true;
}

static bool take_bytes(struct monitor *monitor, const uint8_t *bytes, size_t size,
                       struct error *error)
{
    for (size_t i = 0; i < size && monitor->shown < monitor->count; i++) {
        struct uart_report report;
        enum uart_event event = uart_reader_feed(&monitor->reader, bytes[i], &report);
        /* Noise passes a 16-bit checksum now and then, so only a first report can be too new. */
        if (event == UART_UNKNOWN && !monitor->shown)
            return FAIL(error, "%s: the report's format or chip is unknown to this release",
                        monitor->port.path);
        monitor->damaged += event == UART_DAMAGED || event == UART_UNKNOWN;
        if (event == UART_REPORT && !take_report(monitor, &report, error))
            return false;
    }
    return true;
}

static enum exit_status end_of_log(const struct monitor *monitor, struct error *error)
{
    if (monitor->shown)
        return EXIT_FINE;
    error_set(error, "%s: no report from a board in this log (%" PRIu64 " damaged)",
              monitor->port.path, monitor->damaged);
    return EXIT_BAD_INPUT;
}

static enum exit_status watch(struct monitor *monitor, struct error *error)
{
    uint64_t started_ns = monitor->heard_ns = monotonic_ns();
    /* The CSV goes on when the reader of the pictures has left. */
    while (monitor->shown < monitor->count && (monitor->job.csv_path || !write_failed(stdout))) {
        if (monotonic_ns() - started_ns > monitor->timeout_ns) {
            fprintf(stderr, "ht162x: time is up; changes seen: %" PRIu64 "\n", monitor->shown);
            return EXIT_CHECK_FAILED;
        }
        uint8_t bytes[4096];
        ssize_t size = serial_port_read(&monitor->port, bytes, sizeof bytes, error);
        if (size == SERIAL_END)
            return end_of_log(monitor, error);
        if (size == SERIAL_ERROR || !take_bytes(monitor, bytes, (size_t)size, error))
            return EXIT_BAD_INPUT;
        if (monitor->port.descriptor < 0) {
            set_link(monitor, LINK_UNPLUGGED);
            monitor->heard_ns = monotonic_ns();
        } else if (monitor->view.live && monotonic_ns() - monitor->heard_ns > SILENCE_NS) {
            set_link(monitor, LINK_SILENT);
        }
    }
    return EXIT_FINE;
}

static enum exit_status monitor_main(int argc, char **argv, struct error *error)
{
    struct monitor monitor = {.count = UINT64_MAX, .timeout_ns = UINT64_MAX};
    enum exit_status status =
        set_up(&monitor, argc, argv, error) ? watch(&monitor, error) : EXIT_BAD_INPUT;
    if (status != EXIT_BAD_INPUT && monitor.shown && !output_file_commit(&monitor.job.csv, error))
        status = EXIT_BAD_INPUT;
    job_end(&monitor.job);
    serial_port_close(&monitor.port);
    ht162x_panel_free(monitor.panel);
    return status;
}

const struct cli_command monitor_command = {
    .name = "monitor",
    .operand = "PORT",
    .summary = "Show the display of an iCE40 board or a Listener sketch, live.",
    .details = "PORT is the board's serial port, such as /dev/ttyUSB1 or COM3, or a saved log of\n"
               "it; - is standard input. Damaged reports are dropped, and an unplugged port is\n"
               "waited for.",
    .example = "ht162x monitor /dev/ttyUSB1 --panel pdc6x1",
    .main = monitor_main,
};
