/* inih finds the sections and keys, but the values are taken from the text itself, because inih
 * limits their length and ends them at a semicolon. */
#include "analyser/formats/key_file.h"

#include <ctype.h>
#include <ini.h>
#include <stdio.h>
#include <string.h>

struct parse {
    key_file_handler *handler;
    void *context;
    char *line, *rest;    /* the line that inih has, and the text after it */
    const char *expected; /* in place of the first bad value */
};

static int take_key(void *context, const char *section, const char *key, const char *cut_value)
{
    (void)cut_value;
    struct parse *parse = context;
    char *value = parse->line + strcspn(parse->line, "=:");
    value += *value != '\0';
    value += strspn(value, " \t");
    for (char *end = value + strlen(value); end > value && isspace((unsigned char)end[-1]);)
        *--end = '\0';
    const char *expected = parse->handler(parse->context, section, key, value);
    if (!parse->expected)
        parse->expected = expected;
    return !expected;
}

/* Hands inih each line without its indent, which it would take for a continued value. A long line
 * is cut and still ended, as versions of inih differ on what to do with one that is not. */
static char *next_line(char *buffer, int room, void *context)
{
    struct parse *parse = context;
    if (!*parse->rest)
        return NULL;
    parse->line = parse->rest + strspn(parse->rest, " \t");
    char *end = parse->line + strcspn(parse->line, "\n");
    parse->rest = end + (*end == '\n');
    *end = '\0';
    snprintf(buffer, (size_t)room, "%.*s\n", room - (int)sizeof "\r\n", parse->line);
    return buffer;
}

bool key_file_parse(char *text, key_file_handler *handler, void *context, const char *file_name,
                    const char *member_name, struct error *error)
{
    struct parse parse = {.handler = handler, .context = context};
    parse.rest = text;
    int bad_line = ini_parse_stream(next_line, &parse, take_key, &parse);
    return !bad_line ||
           FAIL(error, "%s: %s, line %d: expected %s", file_name, member_name, bad_line,
                parse.expected ? parse.expected : "'key = value' or '[section]'");
}
