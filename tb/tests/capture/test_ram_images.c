#include <string.h>

#include "analyser/formats/log/ram_images.h"
#include "tests/capture/rows.h"

/* Takes a notation, a blank and the file. Prints each image with its line. */
static void images_of(FILE *out, const char *given)
{
    const char *file = strchr(given, ' ') + 1;
    ht162x_ram_notation notation = *given == 'd'   ? HT162X_RAM_DIGITS
                                   : *given == 'b' ? HT162X_RAM_BYTES
                                                   : HT162X_RAM_WIRE;
    struct error error = {""};
    struct input *input = input_open_memory("in", file, strlen(file), &error);
    struct ram_image image;
    enum read_result result = READ_ERROR;
    while (input && (result = ram_image_next(input, ht162x_chip_find("ht1621"), notation, &image,
                                             &error)) == READ_OK) {
        fprintf(out, "%lu:", image.line);
        for (unsigned i = 0; i < image.count; i++)
            fputc(image.known[i] ? "0123456789ABCDEF"[image.ram[i]] : '?' + image.ram[i], out);
        if (image.has_label)
            fprintf(out, "<%s>", image.label);
        fputc(' ', out);
    }
    assert_int_equal(result, *error.text ? READ_ERROR : READ_END);
    fputs(error.text, out);
    input_close(input);
}

#define TOO_LONG                                                                                   \
    "in:1: the image is longer than the 32 addresses of the ht1621; name a larger chip with "      \
    "--chip"
#define NOT_HEX(word) "in:1: expected hex digits, as in 0F7A or 0F7A = 12.5, found '" word "'"

TEST(each_notation_orders_the_bits_in_its_own_way)
{
    ASSERT_ROWS(images_of, {"digits 0123456789abcdefABCDEF?", "1:0123456789ABCDEFABCDEF? "},
                {"Wire 0123456789abcdef", "1:084C2A6E195D3B7F "},
                {"bytes 0123 0X4? 5 ?", "1:1032?450?? "}, {"wire 5", "1:0A "},
                {"digits {0x1, '2';\t[\"0x345\"]}", "1:12345 "},
                {"digits \u00A0 1\u00A02", "1:12 "}, {"digits {32:1}", "1:{32:1} "},
                {"digits {34:1}", TOO_LONG}, {"bytes {36:1}", TOO_LONG}, {"wire {34:1}", TOO_LONG},
                {"digits 0x", NOT_HEX("0x")}, {"digits 1g", NOT_HEX("1g")},
                {"digits ,", "in:1: expected hex digits, as in 0F7A = 12.5"},
                {"digits 0x12", "in:1: '0x12' is a byte; say which half is the lower address, with "
                                "--ram-notation bytes or --ram-notation wire"},
                {"bytes 123", "in:1: '123' has an odd number of digits, so it is not whole bytes"});
}

TEST(a_label_is_trimmed_unless_it_is_quoted)
{
    ASSERT_ROWS(images_of, {"digits # a\n \n1 = a=b  # c\n2\n3=", "3:1<a=b> 4:2 5:3<> "},
                {"digits 1 = \" a \"\n2=\"\"\n3=\"\n4=\"a\n5=a\"",
                 "1:1< a > 2:2<> 3:3<\"> 4:4<\"a> 5:5<a\"> "},
                {"digits 1=\033x", "1:1<?x> "}, {"digits 1={255:x}", "1:1<{255:x}> "},
                {"digits 1={256:x}", "in:1: the text passes the limit of 255 bytes"});
}

#define FROM(line, address)                                                                        \
    "in:" #line ": expected the RAM of the ht1621 from address " #address " on; check --chip"

TEST(the_lines_of_a_report_are_joined_until_the_ram_is_full)
{
    ASSERT_ROWS(images_of,
                {"wire RAM  0-9: {10:1} (hex data)\n\n  10-31: {22:2}\nRAM 0-1: 34",
                 "1:{10:1}{22:2} 4:34 "},
                {"digits 0-1: 12 = a\n3", "1:12<a> 2:3 "},
                {"digits RAM 0-1: 12\nRAM 3-4: 1", FROM(2, 2)},
                {"digits RAM 0-1: 12\n1", FROM(2, 2)}, {"digits RAM 1-2: 12", FROM(1, 0)},
                {"digits 0-1 2", NOT_HEX("0-1")}, {"digits 0+1: 2", NOT_HEX("0+1:")},
                {"digits RAMs0-1: 2", NOT_HEX("RAMs0-1:")});
}

TEST(json_gives_its_ram_and_what_of_it_is_known)
{
    ASSERT_ROWS(images_of, {"bytes {\"a\":\"# =\",\"ram\" : \"123\"} = x # y", "1:123<x> "},
                {"digits \"ram\":\"12\" # }", "1:12 "}, {"digits {12 # }", "1:12 "},
                {"digits {\"ram\":\"123\",\"ram_known\":\"010\"}", "1:123 "},
                {"digits {\"ram\":\"123\",\"ram_known\":\"0100\",\"pixels_known\":1}", "1:?2? "},
                {"digits {\"ram\":\"1234\",\"ram_known\":\"0\",0,\"pixels_known\":1}", "1:?234 "},
                {"digits {\"ram\":\"12\",\"pixels_known\":1}", "1:12 "},
                {"digits {\"ram\":12}", NOT_HEX("ram")});
}

TEST(an_address_that_is_not_known_hides_all_of_its_pixels)
{
    const ht162x_chip *chip = ht162x_chip_find("ht1626");
    struct ram_image image = {.ram = {5}};
    uint8_t unknown[HT162X_MAX_NIBBLES];
    memset(unknown, 0xF, sizeof unknown);
    image.known[1] = true;
    unknown[1] = 0;
    ht162x_pixels found[] = {ram_image_pixels(&image, chip),
                             ram_image_unknown_pixels(&image, chip)};
    ht162x_pixels wanted[] = {ht162x_pixels_from_ram(chip, image.ram, 16),
                              ht162x_pixels_from_ram(chip, unknown, 16)};
    assert_memory_equal(found, wanted, sizeof found);
}
