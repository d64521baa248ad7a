/* ELF files that the test lays out itself, for an ATtiny13: 1024 bytes of flash, 64 of EEPROM. */
#include <avr_eeprom.h>
#include <elf.h>
#include <stdio.h>
#include <string.h>

#include "simavr/boards.h"
#include "simavr/elf_file.h"
#include "tests/unit.h"

enum { RAM = 0x800000, EEPROM = 0x810000, FUSES = 0x820000 };

struct image {
    Elf32_Ehdr header;
    Elf32_Phdr segments[2];
    char names[28];
    struct {
        char before_name[49], name[11];
    } note;
    Elf32_Shdr sections[3];
    uint8_t bytes[4];
};

#define AT(member) offsetof(struct image, member)

static struct image image;
static struct error error;
static avr_t *avr;

/* The first segment is a byte for address 2 of the flash, and the second two for `address`. */
static void lay_out(uint32_t address)
{
    image = (struct image){
        .header = {.e_ident = {0x7F, 'E', 'L', 'F', ELFCLASS32, ELFDATA2LSB, EV_CURRENT},
                   .e_type = ET_EXEC,
                   .e_machine = EM_AVR,
                   .e_version = EV_CURRENT,
                   .e_phoff = AT(segments),
                   .e_phentsize = sizeof(Elf32_Phdr),
                   .e_phnum = 2,
                   .e_shoff = AT(sections),
                   .e_shentsize = sizeof(Elf32_Shdr),
                   .e_shnum = 3,
                   .e_shstrndx = 1},
        .segments = {{PT_LOAD, AT(bytes), .p_paddr = 2, .p_filesz = 1},
                     {PT_LOAD, AT(bytes) + 2, .p_paddr = address, .p_filesz = 2}},
        .names = "\0.note.gnu.avr.deviceinfo",
        .note.name = "attiny13",
        .sections = {{0},
                     {0, SHT_STRTAB, .sh_offset = AT(names), .sh_size = sizeof image.names},
                     {1, SHT_NOTE, .sh_offset = AT(note), .sh_size = 49 + sizeof "attiny13"}},
        .bytes = {0x11, 0x22, 0x33, 0x44}};
}

/* The error, or "" if that much of the image loads. */
static const char *load(size_t size)
{
    FILE *file = tmpfile();
    assert_true(fwrite(&image, size, 1, file) == 1 && fflush(file) == 0);
    if (avr)
        avr_terminate(avr);
    avr = avr_from_open_elf(fileno(file), "a", NULL, 1234, &error);
    fclose(file);
    return avr ? "" : error.text;
}

static const char *load_at(uint32_t address)
{
    lay_out(address);
    return load(sizeof image);
}

static void assert_eeprom_has(uint16_t offset, const char *two_bytes)
{
    uint8_t bytes[2] = {0};
    avr_ioctl(avr, AVR_IOCTL_EEPROM_GET, &(avr_eeprom_desc_t){bytes, offset, 2});
    assert_memory_equal(bytes, two_bytes, 2);
}

TEST(flash_and_eeprom_are_loaded_up_to_their_last_byte)
{
    assert_string_equal(load_at(1022), "");
    assert_int_equal(avr->frequency, 1234);
    assert_memory_equal(avr->flash + 1, "\xFF\x11\xFF", 3);
    assert_memory_equal(avr->flash + 1022, "\x33\x44", 2);
    assert_string_equal(load_at(1023), "a: too large for the flash of an attiny13");

    for (uint16_t offset = 0; offset <= 62; offset += 62) {
        assert_string_equal(load_at(EEPROM + offset), "");
        assert_eeprom_has(offset, "\x33\x44");
    }
    assert_string_equal(load_at(EEPROM + 63), "a: too large for the EEPROM of an attiny13");
}

TEST(other_memories_and_segments_are_passed_over)
{
    assert_string_equal(load_at(RAM), "");
    assert_string_equal(load_at(EEPROM - 1), "");
    assert_string_equal(load_at(FUSES), "");
    assert_eeprom_has(0, "\xFF\xFF");
    assert_contains(load_at(RAM - 1), "flash");
    assert_contains(load_at(FUSES - 1), "EEPROM");

    lay_out(5000);
    image.segments[1].p_type = PT_NOTE;
    assert_string_equal(load(sizeof image), "");
    lay_out(5000);
    image.segments[1].p_filesz = 0;
    assert_string_equal(load(sizeof image), "");
}

TEST(a_file_must_be_whole_linked_and_for_an_avr)
{
    lay_out(0);
    assert_string_equal(load(sizeof image - 1), "a: cut short or damaged");
    image.header.e_phnum = 0;
    assert_string_equal(load(AT(bytes)), "");
    assert_string_equal(load(AT(bytes) - 1), "a: cut short or damaged");
    image.header.e_type = ET_REL;
    assert_string_equal(load(sizeof image), "a: an object file that has not been linked");
    image.header.e_machine = EM_ARM;
    assert_string_equal(load(sizeof image), "a: an ELF file, but not for an AVR. " AVR_ONLY);
    image.header.e_ident[0] = ':';
    assert_string_equal(load(sizeof image), "a: not an ELF file; give a sketch, or the .elf that a "
                                            ".hex or .bin was made from");
    assert_null(avr_from_elf("none/a.elf", NULL, 1, &error));
    assert_string_equal(error.text, "none/a.elf: cannot open: No such file or directory");
}

TEST(the_mcu_is_taken_from_a_whole_note)
{
    static const char nameless[] = "a: does not name its MCU; give one, as in --mcu atmega328p";
    static const uint32_t short_sizes[] = {0, 48, 49, 57};
    for (size_t i = 0; i < COUNT_OF(short_sizes); i++) {
        lay_out(0);
        image.sections[2].sh_size = short_sizes[i];
        assert_string_equal(load(sizeof image), nameless);
    }
    lay_out(0);
    image.sections[2].sh_offset = sizeof image;
    assert_string_equal(load(sizeof image), nameless);
    lay_out(0);
    image.sections[2].sh_type = SHT_NOBITS;
    assert_string_equal(load(sizeof image), nameless);
    lay_out(0);
    image.sections[1].sh_name = 1000;
    image.note.name[2] = 'x';
    assert_string_equal(load(sizeof image),
                        "a: simavr has no 'atxiny13'; give --mcu one from 'simavr --list-cores'");
}
