/* decode --ram: shows RAM images as a running display would. They have lines instead of times. */
#ifndef ANALYSER_RAM_DECODE_H
#define ANALYSER_RAM_DECODE_H

#include "analyser/formats/log/ram_images.h"
#include "cli/job.h"

struct ram_decode_options {
    enum ram_notation notation;
    bool prints_text, quiet;
};

/* For `own_id_at` in the job. */
const char *ram_decode_id(size_t index);
/* The job is prepared, and `csv` is open if a log is wanted. */
enum exit_status ram_decode(struct report_job *job, struct output_file *csv,
                            struct ram_decode_options options, struct error *error);

#endif
