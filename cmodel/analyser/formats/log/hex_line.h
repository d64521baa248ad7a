/* One line of a sniffer's hex dump, however it is spelt. */
#ifndef ANALYSER_FORMATS_LOG_HEX_LINE_H
#define ANALYSER_FORMATS_LOG_HEX_LINE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { HEX_MAX_BYTES = 1024 };

enum hex_kind {
    HEX_NOTHING, /* blank, or a comment */
    HEX_TEXT,    /* such as a banner */
    HEX_FRAME,
    HEX_DAMAGED, /* starts like a frame, but does not go on like one */
    HEX_TOO_LONG,
};

struct hex_line {
    enum hex_kind kind;
    bool has_clock;
    bool unpadded;      /* some byte has only one digit */
    bool ends_unpadded; /* the last does */
    bool like_table;    /* decimal digits in cells, as a CSV has them */
    bool has_count;     /* a number in front of the bytes was left out */
    bool lead_is_decimal;
    size_t lead_bytes; /* of a first word that may be a count all the same; otherwise 0 */
    const char *fault; /* where a damaged line stops making sense */
    int64_t clock_ns;  /* the time of day in front of it */
    size_t count;
    uint8_t bytes[HEX_MAX_BYTES];
};

/* Alters the text. */
void hex_line_parse(struct hex_line *line, char *text);

#endif
