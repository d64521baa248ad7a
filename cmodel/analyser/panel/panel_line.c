#include "analyser/panel/panel_line.h"

#include <stdbool.h>
#include <string.h>

#include "analyser/base/ascii.h"
#include "analyser/base/spaces.h"

static bool is_comment_mark(char letter)
{
    return letter == '#' || letter == ';';
}

static bool is_quote(char letter)
{
    return letter == '"' || letter == '\'';
}

/* Returns the end if there is none. In a name, a no-break space can bind "#2" to the word before.
 */
static char *find_comment(char *text, bool in_name)
{
    while (*text) {
        size_t space = space_length(text);
        text += space ? space : 1;
        if (space && is_comment_mark(*text) &&
            (space == 1 || !in_name || !text[1] || space_length(text + 1)))
            break;
    }
    return text;
}

static char *find_end_of_value(char *text, bool is_name)
{
    char *comment = find_comment(text, is_name);
    char *open = text + spaces_span(text);
    char *close = is_quote(*open) ? strchr(open + 1, *open) : NULL;
    /* Quotes that close before the comment starts cannot be hiding it. */
    for (; close && close > comment; close = strchr(close + 1, *open)) {
        char next = close[1 + spaces_span(close + 1)];
        if (!next || is_comment_mark(next))
            return close + 1;
    }
    return comment;
}

static char *without_quotes(char *value)
{
    size_t length = strlen(value);
    if (length < 2 || !is_quote(*value) || value[length - 1] != *value)
        return value;
    value[length - 1] = '\0';
    return value + 1;
}

struct panel_line panel_line_split(char *text)
{
    text += spaces_span(text);
    bool is_heading = *text == '[';
    char *comment = is_comment_mark(*text) ? text : find_comment(text, !is_heading);
    char *separator = text + strcspn(text, "=:");
    if (is_heading || separator >= comment) {
        *comment = '\0';
        spaces_make_plain(text, strlen(text));
        text = spaces_trim(text);
        return (struct panel_line){.head = text};
    }

    *separator = '\0';
    const char *key = spaces_trim(text);
    bool is_name = same_text(key, "name");
    *find_end_of_value(separator + 1, is_name) = '\0';
    char *value = spaces_trim(separator + 1);
    value = without_quotes(value);
    if (!is_name)
        spaces_make_plain(value, strlen(value));
    return (struct panel_line){key, value};
}
