#include "analyser/formats/csv/results.h"

#include <string.h>

#include "analyser/base/ascii.h"

static const char ANY[] = "the raw levels of CS, WR and DATA, as CSV or VCD";
static const char SALEAE[] =
    "the raw channels as CSV (in Logic 2, File > Export Raw Data), or give the .sal file";
static const char SPI_TABLE[] =
    "; its SPI table will do only with Enable set and 1 bit per transfer";
static const char SIGROK[] = "the raw channels: save the capture as .sr, or from DSView as .dsl";

static bool has_cell(const struct csv_row *row, const char *pattern)
{
    for (size_t i = 0; i < row->count; i++)
        if (matches_pattern(row->cells[i], pattern))
            return true;
    return false;
}

const char *csv_results_remedy(const struct csv_row *row)
{
    static const struct {
        const char *one, *other, *remedy;
    } signs[] = {
        {"Packet ID", "Time*", ANY}, /* Saleae and Kingst */
        {"start_time", "type", SALEAE},
        {"Analyzer Name", "Decoded*", SALEAE},
        {"Parity Error", "Framing Error", ANY},
        {"Id", "*:*: *", SIGROK}, /* DSView */
        {"Id", "SPI: *", SIGROK},
        {"m:s.ms.us*", "Len", ANY},             /* Total Phase */
        {"[0-9]*-[0-9]* SPI*: *", "*", SIGROK}, /* PulseView's annotations */
        {"spi-[0-9]: *", "*", SIGROK},          /* sigrok-cli's */
        {"[0-9]*-[0-9]* spi-[0-9]: *", "*", SIGROK},
    };
    for (size_t i = 0; i < sizeof signs / sizeof signs[0]; i++)
        if (has_cell(row, signs[i].one) && has_cell(row, signs[i].other))
            return signs[i].remedy;
    return NULL;
}

bool csv_titles_suggest_results(const struct csv_row *titles)
{
    return has_cell(titles, "*MOSI*") || has_cell(titles, "*MISO*") || has_cell(titles, "*SPI*") ||
           has_cell(titles, "*packet*");
}

bool csv_refuse_results(const struct source *source, const char *remedy, struct error *error)
{
    return INPUT_FAIL(source->input, error,
                      "this is a protocol analyser's table of decoded results, not the levels on "
                      "the wires; export %s%s",
                      remedy ? remedy : ANY, remedy == SALEAE ? SPI_TABLE : "");
}
