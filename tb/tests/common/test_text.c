/* Encodings, unprintable characters and invisible spaces. */
#include <iconv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "analyser/base/encoding.h"
#include "analyser/base/error.h"
#include "analyser/base/plain_text.h"
#include "analyser/base/spaces.h"
#include "tests/unit.h"

/* Writes the point as that many bytes of UTF-8, whether or not that is valid. */
static char *encode_as(char *text, uint32_t point, size_t length)
{
    static const uint8_t leads[] = {0, 0, 0xC0, 0xE0, 0xF0};
    text[length] = '\0';
    for (size_t i = length - 1; i > 0; i--, point >>= 6)
        text[i] = (char)(0x80 | (point & 0x3F));
    text[0] = (char)(leads[length] | point);
    return text;
}

static char *encode(char *text, uint32_t point)
{
    return encode_as(text, point, 1U + (point >= 0x80) + (point >= 0x800) + (point >= 0x10000));
}

static bool is_among(uint32_t point, const uint32_t (*ranges)[2], size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (point >= ranges[i][0] && point <= ranges[i][1])
            return true;
    return false;
}

static void assert_plain(const char *text, bool is_kept)
{
    char plain[8];
    snprintf(plain, sizeof plain, "%s", text);
    make_plain_text(plain);
    assert_string_equal(plain, is_kept ? text : &"????"[4 - strlen(text)]);
}

TEST(controls_marks_of_direction_and_non_characters_become_question_marks)
{
    static const uint32_t unprintable[][2] = {{0, 0x1F},        {0x7F, 0x9F},     {0x2028, 0x202E},
                                              {0x2066, 0x2069}, {0xD800, 0xDFFF}, {0xFFFE, 0xFFFF}};
    char text[5];
    for (uint32_t point = 1; point <= 0x10000; point++)
        assert_plain(encode(text, point), !is_among(point, unprintable, COUNT_OF(unprintable)));
    assert_plain(encode(text, 0x10FFFF), true);
    assert_plain(encode(text, 0x110000), false);
}

TEST(so_does_each_byte_of_invalid_utf8)
{
    static const char *const cases[] = {
        "\x80", "\xBF\xBF", "\xC3", "\xE2\x82", "\xC3\xC3", "\xF8\x90\x80\x80", "\xF9\x80\x80\x80"};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_plain(cases[i], false);
    char text[5];
    assert_plain(encode_as(text, '~', 2), false);
    assert_plain(encode_as(text, 0x7FF, 3), false);
    assert_plain(encode_as(text, 0xFFFD, 4), false);

    struct error error;
    error_set(&error, "%s", "\033[1m \xC3z é\n");
    error_set(&error, "in: %s", error.text);
    assert_string_equal(error.text, "in: ?[1m ?z é?");
}

TEST(unicodes_spaces_and_invisible_marks_are_spaces)
{
    static const uint32_t spaces[][2] = {
        {'\t', '\t'},     {'\v', '\f'},     {' ', ' '},       {0xA0, 0xA0},     {0xAD, 0xAD},
        {0x1680, 0x1680}, {0x180E, 0x180E}, {0x2000, 0x200F}, {0x2028, 0x2029}, {0x202F, 0x202F},
        {0x205F, 0x2060}, {0x3000, 0x3000}, {0xFEFF, 0xFEFF}};
    for (uint32_t point = 0; point <= 0x10000; point++) {
        char text[5];
        size_t length = strlen(encode(text, point));
        assert_int_equal(space_length(text),
                         is_among(point, spaces, COUNT_OF(spaces)) ? length : 0);
    }
}

TEST(spaces_are_trimmed_or_made_plain)
{
    assert_int_equal(spaces_span(" \u00A0\u2009x "), 6);
    assert_string_equal(spaces_trim((char[]){" \u00A0a \u2009é\u3000\t"}), "a \u2009é");
    assert_string_equal(spaces_trim((char[]){"\u00A0 "}), "");
    char text[] = "a\u00A0\u2009é\tb\t\u00A0";
    spaces_make_plain(text, strlen("a\u00A0\u2009é\tb"));
    assert_string_equal(text, "a  é b\t\u00A0");
}

static void assert_encoding(const char *bytes, size_t size, struct encoding wanted)
{
    struct encoding found = encoding_detect(bytes, size);
    assert_int_equal(found.unit_size, wanted.unit_size);
    assert_int_equal(found.big_endian, wanted.big_endian);
    assert_int_equal(found.mark_size, wanted.mark_size);
}

TEST(a_whole_byte_order_mark_names_the_encoding)
{
    assert_encoding("\xEF\xBB\xBF", 3, (struct encoding){1, false, 3});
    assert_encoding("\xEF\xBB\xBF", 2, (struct encoding){1, false, 0});
    assert_encoding("\xFF\xFE\0\0", 4, (struct encoding){4, false, 4});
    assert_encoding("\xFF\xFE\0\0", 3, (struct encoding){2, false, 2});
    assert_encoding("\0\0\xFE\xFF", 4, (struct encoding){4, true, 4});
    assert_encoding("\xFE\xFF", 2, (struct encoding){2, true, 2});
}

TEST(without_a_mark_utf16_is_known_by_its_ascii)
{
    assert_encoding("t\0i\0m\0e\0\xD2\x79", 10, (struct encoding){2, false, 0});
    assert_encoding("\0t\0i\0m\0e\x79\xD2", 10, (struct encoding){2, true, 0});
    assert_encoding("time\0\0s\0", 8, (struct encoding){1, false, 0});
}

/* The C library's converter is the witness. Returns the size, or 0 if it refuses the text. */
static size_t converted(const char *to, const char *from, char *text, size_t size, char result[8])
{
    iconv_t converter = iconv_open(to, from);
    assert_true((intptr_t)converter != -1);
    size_t room = 8;
    memset(result, 0, room);
    bool whole = iconv(converter, &text, &size, &result, &room) == 0;
    iconv_close(converter);
    return whole ? 8 - room : 0;
}

TEST(wide_text_becomes_utf8)
{
    static const struct {
        const char *name;
        struct encoding encoding;
    } forms[] = {{"UTF-16LE", {2, false, 0}},
                 {"UTF-16BE", {2, true, 0}},
                 {"UTF-32LE", {4, false, 0}},
                 {"UTF-32BE", {4, true, 0}}};
    static const uint32_t points[] = {'a',    0x7F,   0x80,    0x7FF,   0x800,   0xD7FF,
                                      0xE000, 0xFFFD, 0x10000, 0x1F600, 0x10FFFF};
    for (size_t form = 0; form < COUNT_OF(forms); form++) {
        for (size_t i = 0; i < COUNT_OF(points); i++) {
            char wanted[5], wide[8], found[8] = "", *end = found;
            encode(wanted, points[i]);
            size_t size = converted(forms[form].name, "UTF-8", wanted, strlen(wanted), wide);
            size_t part = size - 1;
            assert_true(encoding_narrow(forms[form].encoding, wide, &part, &end));
            assert_int_equal(part, 0);
            assert_true(encoding_narrow(forms[form].encoding, wide, &size, &end));
            assert_string_equal(found, wanted);
        }
    }
    char room[8], *end = room;
    assert_false(encoding_narrow(forms[1].encoding, "\xD8\0\0z", &(size_t){4}, &end));
    assert_false(encoding_narrow(forms[3].encoding, "\0\x11\0\0", &(size_t){4}, &end));
}

TEST(each_byte_of_windows_1252_has_its_character)
{
    for (int byte = 0x80; byte <= 0xFF; byte++) {
        char line[] = {(char)byte, '\0'}, wanted[8];
        converted("UTF-8", "WINDOWS-1252", line, 1, wanted);
        char *found = encoding_upgrade_legacy(line);
        assert_string_equal(found ? found : "", wanted);
        free(found);
    }
}

TEST(only_a_line_that_is_windows_1252_and_not_utf8_is_upgraded)
{
    char *line = encoding_upgrade_legacy((char[]){"\x80\x80\x80"});
    assert_string_equal(line, "€€€");
    free(line);
    assert_null(encoding_upgrade_legacy((char[]){"€"}));
    assert_null(encoding_upgrade_legacy((char[]){"\x81"}));
}
