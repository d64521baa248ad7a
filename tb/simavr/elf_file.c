/* simavr's own loader crashes on a file that is not an AVR ELF, and cannot tell the MCU. */
#include "simavr/elf_file.h"

#include <avr_eeprom.h>
#include <errno.h>
#include <fcntl.h>
#include <gelf.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "simavr/boards.h"

/* Where the GNU linker puts each memory. */
enum { DATA_BASE = 0x800000, EEPROM_BASE = 0x810000, FUSE_BASE = 0x820000 };

/* avr-libc's note: its header, "AVR", eight words of sizes and offsets, and an empty string. */
enum { NOTE_NAME_OFFSET = 12 + 4 + 8 * 4 + 1 };

static const char *named_mcu(Elf *elf)
{
    size_t names;
    if (elf_getshdrstrndx(elf, &names) != 0)
        return NULL;
    for (Elf_Scn *section = NULL; (section = elf_nextscn(elf, section));) {
        GElf_Shdr header;
        const char *name =
            gelf_getshdr(section, &header) ? elf_strptr(elf, names, header.sh_name) : NULL;
        if (!name || strcmp(name, ".note.gnu.avr.deviceinfo") != 0)
            continue;
        const Elf_Data *note = elf_rawdata(section, NULL);
        if (!note || !note->d_buf || note->d_size <= NOTE_NAME_OFFSET)
            return NULL;
        const char *mcu = (const char *)note->d_buf + NOTE_NAME_OFFSET;
        return memchr(mcu, '\0', note->d_size - NOTE_NAME_OFFSET) ? mcu : NULL;
    }
    return NULL;
}

static bool load_segment(avr_t *avr, uint64_t address, uint8_t *bytes, uint32_t size,
                         struct error *error)
{
    if (address < DATA_BASE) {
        if (address + size > avr->flashend + 1ULL)
            return FAIL(error, "too large for the flash of an %s", avr->mmcu);
        avr_loadcode(avr, bytes, size, (avr_flashaddr_t)address);
    } else if (address >= EEPROM_BASE && address < FUSE_BASE) {
        if (address - EEPROM_BASE + size > avr->e2end + 1ULL)
            return FAIL(error, "too large for the EEPROM of an %s", avr->mmcu);
        avr_ioctl(avr, AVR_IOCTL_EEPROM_SET,
                  &(avr_eeprom_desc_t){
                      .ee = bytes, .offset = (uint16_t)(address - EEPROM_BASE), .size = size});
    }
    return true;
}

static bool load_segments(avr_t *avr, Elf *elf, const GElf_Ehdr *header, struct error *error)
{
    size_t file_size = 0;
    uint8_t *file = (uint8_t *)elf_rawfile(elf, &file_size);
    for (int i = 0; i < header->e_phnum; i++) {
        GElf_Phdr segment;
        if (!file || !gelf_getphdr(elf, i, &segment) ||
            segment.p_offset + segment.p_filesz > file_size)
            return FAIL(error, "cut short or damaged");
        if (segment.p_type == PT_LOAD && segment.p_filesz > 0 &&
            !load_segment(avr, segment.p_paddr, file + segment.p_offset, (uint32_t)segment.p_filesz,
                          error))
            return false;
    }
    return true;
}

static bool check_header(Elf *elf, GElf_Ehdr *header, struct error *error)
{
    size_t file_size = 0;
    if (!gelf_getehdr(elf, header) || !elf_rawfile(elf, &file_size))
        return FAIL(
            error, "not an ELF file; give a sketch, or the .elf that a .hex or .bin was made from");
    if (header->e_machine != EM_AVR || gelf_getclass(elf) != ELFCLASS32)
        return FAIL(error, "an ELF file, but not for an AVR. " AVR_ONLY);
    if (header->e_type != ET_EXEC)
        return FAIL(error, "an object file that has not been linked");
    if (header->e_shoff + (uint64_t)header->e_shnum * header->e_shentsize > file_size)
        return FAIL(error, "cut short or damaged");
    return true;
}

static void skip_sleep(avr_t *avr, avr_cycle_count_t cycles)
{
    (void)avr;
    (void)cycles;
}

/* For some AVRs, such as the ATmega8, simavr prints a remark that would spoil a JSON report. */
static bool init_silently(avr_t *avr)
{
    fflush(stdout);
    int output = dup(STDOUT_FILENO);
    int nowhere = open("/dev/null", O_WRONLY);
    bool silenced = output >= 0 && nowhere >= 0 && dup2(nowhere, STDOUT_FILENO) >= 0;
    bool ready = avr_init(avr) == 0;
    fflush(stdout);
    if (silenced)
        dup2(output, STDOUT_FILENO);
    if (output >= 0)
        close(output);
    if (nowhere >= 0)
        close(nowhere);
    return ready;
}

static bool make_avr(Elf *elf, const char *mcu, avr_t **avr, struct error *error)
{
    GElf_Ehdr header;
    if (!check_header(elf, &header, error))
        return false;
    mcu = mcu ? mcu : named_mcu(elf);
    if (!mcu)
        return FAIL(error, "does not name its MCU; give one, as in --mcu atmega328p");
    *avr = avr_make_mcu_by_name(mcu);
    if (!*avr && strncasecmp(mcu, "at", 2) != 0)
        return FAIL(error, "simavr has no '%.40s'. " AVR_ONLY, mcu);
    if (!*avr || !init_silently(*avr))
        return FAIL(error, "simavr has no '%.40s'; give --mcu one from 'simavr --list-cores'", mcu);
    return load_segments(*avr, elf, &header, error);
}

avr_t *avr_from_elf(const char *path, const char *mcu, uint32_t hz, struct error *error)
{
    int file = open(path, O_RDONLY);
    if (file < 0) {
        error_set(error, "%s: cannot open: %s", path, strerror(errno));
        return NULL;
    }
    avr_t *avr = avr_from_open_elf(file, path, mcu, hz, error);
    close(file);
    return avr;
}

avr_t *avr_from_open_elf(int file, const char *name, const char *mcu, uint32_t hz,
                         struct error *error)
{
    elf_version(EV_CURRENT);
    Elf *elf = elf_begin(file, ELF_C_READ, NULL);
    avr_t *avr = NULL;
    bool made = make_avr(elf, mcu, &avr, error);
    elf_end(elf);
    if (!made) {
        error_set(error, "%s: %s", name, error->text);
        return NULL;
    }
    avr->frequency = hz;
    avr->sleep = skip_sleep;
    return avr;
}
