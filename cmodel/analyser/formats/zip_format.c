/* Tells the formats that are zip archives apart, by their members. */
#include <string.h>

#include "analyser/base/ascii.h"
#include "analyser/formats/source.h"
#include "analyser/formats/zip_archive.h"

static bool zip_recognises(const char *head, size_t size)
{
    return size >= 4 && (memcmp(head, "PK\3\4", 4) == 0 || memcmp(head, "PK\5\6", 4) == 0);
}

static bool holds(const struct zip_archive *archive, const char *name)
{
    zip_stat_t status;
    return zip_archive_find(archive, name, &status);
}

/* People zip a capture to attach it to a report. NULL if no member is named like one. */
static const char *packed_capture(const struct zip_archive *archive)
{
    static const char *const endings[] = {".sal", ".dsl", ".sr", ".vcd", ".csv", ".logicdata"};
    for (zip_int64_t i = 0; i < zip_get_num_entries(archive->zip, 0); i++) {
        const char *name = zip_get_name(archive->zip, (zip_uint64_t)i, 0);
        const char *ending = name ? strrchr(name, '.') : NULL;
        for (size_t k = 0; ending && k < sizeof endings / sizeof endings[0]; k++)
            if (same_text(ending, endings[k]))
                return name;
    }
    return NULL;
}

static void refuse(const struct zip_archive *archive, struct error *error)
{
    const char *packed = packed_capture(archive);
    if (holds(archive, "xl/workbook.xml") || holds(archive, "content.xml"))
        error_set(error, "%s: a spreadsheet or another office document; save it as CSV",
                  archive->name);
    else if (packed)
        error_set(error, "%s: a zip archive that holds '%.80s'; unpack it, and give that file",
                  archive->name, packed);
    else
        error_set(error,
                  "%s: a zip archive with no 'metadata', 'meta.json' or 'header', so not a sigrok "
                  ".sr, Saleae .sal or DSView .dsl; export the capture as VCD or CSV",
                  archive->name);
}

static const struct source_format *zip_unwrap(struct source *source, struct error *error)
{
    source->archive = zip_archive_open(source->input, error);
    if (!source->archive)
        return NULL;
    if (holds(source->archive, "metadata"))
        return &sigrok_format;
    if (holds(source->archive, "meta.json"))
        return &saleae_format;
    if (holds(source->archive, "header"))
        return &dsview_format;
    refuse(source->archive, error);
    return NULL;
}

const struct source_format zip_format = {.recognises = zip_recognises, .unwrap = zip_unwrap};
