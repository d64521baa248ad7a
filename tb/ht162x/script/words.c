#include "ht162x/script/words.h"

#include <string.h>
#include <strings.h>

#include "analyser/base/spaces.h"
#include "analyser/base/units.h"

static const char BLANKS[] = " \t";

void strip_comment(char *line)
{
    bool quoted = false;
    for (; *line && (quoted || *line != '#'); line++)
        quoted ^= *line == '"';
    *line = '\0';
}

void unify_spaces(char *line)
{
    char *close = strrchr(line, '"');
    if (close)
        spaces_make_plain(close, strlen(close));
    spaces_make_plain(line, strcspn(line, "\""));
}

char *take_until(char **line, const char *separators)
{
    char *start = *line + strspn(*line, BLANKS);
    char *end = start + strcspn(start, separators);
    *line = *end ? end + 1 : end;
    while (end > start && strchr(BLANKS, end[-1]))
        end--;
    *end = '\0';
    return start;
}

char *take_word(char **line)
{
    return take_until(line, BLANKS);
}

char *take_rest(char **line)
{
    return take_until(line, "");
}

bool take_keyword(char **line, const char *keyword)
{
    char *start = *line + strspn(*line, BLANKS);
    size_t length = strcspn(start, BLANKS);
    if (length != strlen(keyword) || strncasecmp(start, keyword, length) != 0)
        return false;
    *line = start + length;
    return true;
}

bool at_end(const char *line)
{
    return !line[strspn(line, BLANKS)];
}

bool expected(struct error *error, const char *what, const char *found)
{
    if (!*found)
        return FAIL(error, "expected %s, found nothing", what);
    return FAIL(error, "expected %s, found '%.40s'", what, found);
}

bool take_number(char **line, const char *what, unsigned limit, unsigned *number,
                 struct error *error)
{
    const char *word = take_word(line);
    uint64_t value;
    if (!parse_count(word, &value) || value >= limit) {
        error_set(error, "%s from 0 to %u", what, limit - 1);
        return expected(error, error->text, word);
    }
    *number = (unsigned)value;
    return true;
}

bool take_choice(char **line, const char *yes, const char *no, bool *choice, struct error *error)
{
    *choice = take_keyword(line, yes);
    if (*choice || take_keyword(line, no))
        return true;
    error_set(error, "'%s' or '%s'", yes, no);
    return expected(error, error->text, take_word(line));
}
