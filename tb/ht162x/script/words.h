/* Takes a line of a script apart from left to right. */
#ifndef TB_SCRIPT_WORDS_H
#define TB_SCRIPT_WORDS_H

#include <stdint.h>

#include "analyser/base/error.h"

/* Cuts off a comment, unless its '#' is between quotes. */
void strip_comment(char *line);
/* Turns every kind of space into a plain one, except between quotes. */
void unify_spaces(char *line);

/* Each returns "" at the end of the line, and ends what it returns by writing into the line. */
char *take_word(char **line);
char *take_until(char **line, const char *separators); /* without blanks around it */
char *take_rest(char **line);

/* Removes the next word only if it is `keyword`, in any case. */
bool take_keyword(char **line, const char *keyword);
bool at_end(const char *line);

/* Sets "expected <what>, found <found>" and returns false. */
bool expected(struct error *error, const char *what, const char *found);

bool take_number(char **line, const char *what, unsigned limit, unsigned *number,
                 struct error *error);
/* The next word must be `yes` or `no`. */
bool take_choice(char **line, const char *yes, const char *no, bool *choice, struct error *error);

#endif
