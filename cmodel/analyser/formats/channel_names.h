/* What the names of channels say, and how users refer to channels. */
#ifndef ANALYSER_FORMATS_CHANNEL_NAMES_H
#define ANALYSER_FORMATS_CHANNEL_NAMES_H

#include "analyser/formats/source.h"

/* Pin p is bit p of a word of pins, such as HT162X_WR. */
enum pin { PIN_CS, PIN_WR, PIN_RD, PIN_DATA, PIN_OSC, PIN_COUNT };

struct pin_label {
    const char *name;
    const char *flag;
};

extern const struct pin_label pin_labels[PIN_COUNT];

/* Best first. */
enum name_match {
    NAME_OF_PIN,    /* "WR", "/WR", "wr_n" */
    NAME_OF_INPUT,  /* "data_i" */
    NAME_HOLDS_PIN, /* "LCD_WR" */
    NAME_OF_KIN,    /* "SCK" */
    NAME_HOLDS_KIN, /* "SPI_SCK" */
    NAME_UNRELATED,
};

enum name_match match_name(const char *name, enum pin pin);
/* How many scopes enclose the channel. */
unsigned channel_depth(const struct channel *channel);

/* The probe that the value of a flag stands for: a name, with as much of its scope as it takes,
 * a bit of a vector as in "port[3]", or a number. */
bool find_probe(const struct source *source, enum pin pin, const char *wanted, struct probe *probe,
                struct error *error);

struct name_text {
    char text[400];
};

/* As a flag would take it, with its scope only if another channel has the same name. */
struct name_text probe_name(const struct source *source, const struct probe *probe);
/* "'D0', 'D1', 'D2'", as many as fit. */
struct name_text channel_list(const struct source *source);

#endif
