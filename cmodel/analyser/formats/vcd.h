/* What the two halves of the VCD reader share. */
#ifndef ANALYSER_FORMATS_VCD_H
#define ANALYSER_FORMATS_VCD_H

#include "analyser/formats/source.h"

/* A VCD is a series of words, however they fall on lines. */
struct vcd_words {
    struct input *input;
    char *rest;        /* of the current line */
    bool has_readings; /* sigrok-cli prints lines such as "A0: 1.80 V DC" among the changes */
};

/* The word lasts until the next call. */
enum read_result vcd_word(struct vcd_words *words, char **word, struct error *error);
/* Reads through the next $end. As many of the words before it as fit go in `text`. */
bool vcd_section(struct vcd_words *words, char *text, size_t room, struct error *error);
/* The `signal` of the channels with this identifier code. */
uint64_t vcd_signal(const char *code);
/* Whether the code of `longer` is that of `signal` with more after it. */
bool vcd_signal_extends(uint64_t longer, uint64_t signal);

/* Lists the channels, and gives the unit of time in femtoseconds. */
bool vcd_read_header(struct source *source, struct vcd_words *words, uint64_t *tick_fs,
                     struct error *error);

#define FS_PER_NS UINT64_C(1000000)

#endif
