#include "cli/view.h"

#include <inttypes.h>
#include <time.h>

#include "analyser/report/report.h"
#include "cli/console.h"
#include "cli/terminal.h"

static const char *mode_name(const struct uart_report *board)
{
    return board->flags & UART_LISTENING ? "listen" : "replace";
}

static const char *self_test_result(const struct uart_report *board)
{
    if (board->flags & UART_SELF_TEST_FAILED)
        return "failed";
    return board->flags & UART_SELF_TEST_PASSED ? "passed" : "pending";
}

static void add_time(cJSON *object)
{
    struct timespec now;
    char seconds[24];
    char text[48];
    timespec_get(&now, TIME_UTC);
    strftime(seconds, sizeof seconds, "%Y-%m-%dT%H:%M:%S", gmtime(&now.tv_sec));
    snprintf(text, sizeof text, "%s.%03ldZ", seconds, now.tv_nsec / 1000000);
    cJSON_AddStringToObject(object, "time", text);
}

static cJSON *json_of(const struct view *view, const ht162x_state *report,
                      const struct uart_report *board, uint64_t damaged)
{
    cJSON *object = report_json(report);
    cJSON_AddStringToObject(object, "mode", mode_name(board));
    cJSON_AddStringToObject(object, "self_test", self_test_result(board));
    report_json_add_count(object, "damaged", damaged);
    if (view->live)
        add_time(object);
    return object;
}

static void print_picture(const struct view *view, const ht162x_state *report,
                          const struct uart_report *board, uint64_t damaged)
{
    static const char HOME_AND_CLEAR[] = "\033[H\033[J";
    if (view->live && is_terminal(stdout))
        fputs(HOME_AND_CLEAR, stdout);
    const ht162x_output out = output_to(stdout);
    report_print_state(&out, report);
    printf("Board      %s mode, self-test %s, damaged reports: %" PRIu64 "\n", mode_name(board),
           self_test_result(board), damaged);
    if (board->flags & UART_LISTENING && !report->driven)
        puts("           if the device was running before the board listened, add --assume-init");
    putchar('\n');
}

bool view_show(const struct view *view, const struct uart_report *board, uint64_t damaged,
               struct error *error)
{
    if (view->is_quiet)
        return true;
    const ht162x_state report = board_view_state(&view->board, board);
    const ht162x_output out = output_to(stdout);
    if (!view->json)
        print_picture(view, &report, board, damaged);
    else if (!report_json_print(&out, json_of(view, &report, board, damaged), error))
        return false;
    fflush(stdout);
    return true;
}
