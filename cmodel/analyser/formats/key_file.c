#include "analyser/formats/key_file.h"

#include <string.h>

#include "analyser/base/ascii.h"
#include "analyser/base/spaces.h"

static char *trimmed(char *text)
{
    text += strspn(text, " \t");
    for (char *end = text + strlen(text); end > text && strchr(" \t\r", end[-1]);)
        *--end = '\0';
    return text;
}

bool key_file_parse(char *text, key_file_handler *handler, void *context, const char *file_name,
                    const char *member_name, struct error *error)
{
    const char *section = "";
    text += spaces_span(text); /* such as a byte-order mark */
    for (unsigned number = 1; text; number++) {
        char *rest = trimmed(cut_at(&text, "\n"));
        if (!*rest || *rest == '#' || *rest == ';')
            continue;
        bool is_heading = *rest == '[';
        char *head = cut_at(&rest, is_heading ? "]" : "=:");
        const char *expected = NULL;
        if (!rest)
            expected = "'key = value' or '[section]'";
        else if (is_heading)
            section = head + 1;
        else
            expected = handler(context, section, trimmed(head), trimmed(rest));
        if (expected)
            return FAIL(error, "%s: %s, line %u: expected %s", file_name, member_name, number,
                        expected);
    }
    return true;
}
