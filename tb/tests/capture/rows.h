/* Tests as tables: each row has a text that is given, and the text that must come of it. */
#ifndef TB_TESTS_CAPTURE_ROWS_H
#define TB_TESTS_CAPTURE_ROWS_H

#include "tests/common/sandbox.h"

struct row {
    const char *given, *wanted;
};

/* Prints what comes of `given`. */
typedef void row_printer(FILE *out, const char *given);

/* Both texts of a row go through `expanded`. Every row that differs is reported. */
void assert_rows(row_printer *print, const struct row *rows);
#define ASSERT_ROWS(print, ...) assert_rows((print), (const struct row[]){__VA_ARGS__, {0}})

/* A copy to be freed, in which "{3:ab}" has become "ababab". */
char *expanded(const char *text);

#endif
