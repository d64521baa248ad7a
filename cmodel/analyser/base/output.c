#include "analyser/base/output.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void put_bytes(const ht162x_output *out, const char *bytes, size_t size)
{
    if (out->write && size)
        out->write(out->context, bytes, size);
}

void put_text(const ht162x_output *out, const char *text)
{
    put_bytes(out, text, strlen(text));
}

void put_char(const ht162x_output *out, char character)
{
    put_bytes(out, &character, 1);
}

void put_format(const ht162x_output *out, const char *format, ...)
{
    char text[2048];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    put_text(out, text);
}
