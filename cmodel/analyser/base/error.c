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

bool host_agrees(const char *refusal, struct error *error)
{
    return !refusal || FAIL(error, "%s", refusal);
}

void error_export(const struct error *error, char text[HT162X_ERROR_SIZE])
{
    snprintf(text, HT162X_ERROR_SIZE, "%s", error ? error->text : "");
}
