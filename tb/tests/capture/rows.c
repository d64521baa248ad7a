#include "tests/capture/rows.h"

#include <stdlib.h>
#include <string.h>

char *expanded(const char *text)
{
    char *whole;
    size_t size;
    FILE *out = open_memstream(&whole, &size);
    for (; *text; text++) {
        size_t digits = strspn(text + 1, "0123456789");
        if (*text != '{' || !digits || text[1 + digits] != ':') {
            fputc(*text, out);
            continue;
        }
        const char *part = text + digits + 2;
        size_t length = strcspn(part, "}");
        for (long times = strtol(text + 1, NULL, 10); times; times--)
            fwrite(part, 1, length, out);
        text = part + length;
    }
    fclose(out);
    return whole;
}

void assert_rows(row_printer *print, const struct row *rows)
{
    int wrong = 0;
    for (; rows->given; rows++) {
        char *given = expanded(rows->given);
        char *wanted = expanded(rows->wanted);
        FILE *out = start_text();
        print(out, given);
        const char *found = end_text(out);
        if (strcmp(found, wanted) != 0) {
            print_error("# given: %.250s\n#  wanted: %.350s\n#  found:  %.350s\n", rows->given,
                        wanted, found);
            wrong++;
        }
        free(given);
        free(wanted);
    }
    assert_int_equal(wrong, 0);
}
