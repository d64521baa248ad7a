/* The spaces, comments and quotes in one line of a panel file. */
#ifndef ANALYSER_PANEL_PANEL_LINE_H
#define ANALYSER_PANEL_PANEL_LINE_H

struct panel_line {
    const char *head;  /* the key, or else all of the line */
    const char *value; /* without its quotes; NULL if there is no key */
};

/* The parts point into `text`, which is altered. Within a name, spaces stay as they were typed. */
struct panel_line panel_line_split(char *text);

#endif
