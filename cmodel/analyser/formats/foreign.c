/* Files that cannot be read, but can be named, with what to use instead. */
#include <string.h>

#include "analyser/base/ascii.h"
#include "analyser/formats/saleae_channel.h"

/* How far into a file a mark may be that has no fixed place. */
enum { MARK_RANGE = 32 };

static const char *describe(const char *head, size_t size)
{
    static const struct {
        const char *start, *mark, *description;
    } kinds[] = {
        {SALEAE_MAGIC, "",
         "a Saleae binary export, or one channel of a .sal; give the .sal itself, "
         "or " SALEAE_ADVICE},
        {"\x1F\x8B", "", "compressed with gzip; pipe it through zcat"},
        {"\xFD"
         "7zXZ",
         "", "compressed with xz; pipe it through xzcat"},
        {"\x28\xB5\x2F\xFD", "", "compressed with zstd; pipe it through zstdcat"},
        {"BZh", "1AY&SY", "compressed with bzip2; pipe it through bzcat"},
        {"7z\xBC\xAF", "", "a 7-Zip archive; unpack it, and give the capture in it"},
        {"Rar!\x1A", "", "a RAR archive; unpack it, and give the capture in it"},
        {"\xD0\xCF\x11\xE0", "", "a spreadsheet or another office document; save it as CSV"},
        {"MATLAB ", "MAT-file", "a MATLAB file; export the capture as CSV"},
        {"\x89PNG", "", "a PNG picture; export the samples themselves, as VCD or CSV"},
        {"\xFF\xD8\xFF", "", "a JPEG picture; export the samples themselves, as VCD or CSV"},
    };
    for (size_t i = 0; i < sizeof kinds / sizeof kinds[0]; i++) {
        if (strncmp(head, kinds[i].start, strlen(kinds[i].start)) == 0 &&
            contains_bytes(head, size < MARK_RANGE ? size : MARK_RANGE, kinds[i].mark))
            return kinds[i].description;
    }
    return NULL;
}

static bool foreign_recognises(const char *head, size_t size)
{
    return describe(head, size) != NULL;
}

static const struct source_format *foreign_refuse(struct source *source, struct error *error)
{
    size_t size;
    const char *head = input_head(source->input, &size);
    error_set(error, "%s: %s", input_name(source->input), describe(head, size));
    return NULL;
}

const struct source_format foreign_format = {.recognises = foreign_recognises,
                                             .unwrap = foreign_refuse};
