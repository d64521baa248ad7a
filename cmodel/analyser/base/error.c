#include "analyser/base/error.h"

#include <stdarg.h>
#include <stdio.h>

#include "analyser/base/plain_text.h"

void error_set(struct error *error, const char *format, ...)
{
    /* Formatted aside, because an argument may be the error's own text. */
    struct error fresh;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fresh.text, sizeof fresh.text, format, arguments);
    va_end(arguments);
    make_plain_text(fresh.text);
    *error = fresh;
}

enum exit_status error_report(const struct error *error, const char *program)
{
    fflush(stdout);
    fprintf(stderr, "%s: %s\n", program, error->text);
    return EXIT_BAD_INPUT;
}
