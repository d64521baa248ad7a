/* Writes value changes to a VCD or FST file, whichever its name ends in. A pipe or a device
 * with neither ending gets VCD. */
#ifndef TB_COMMON_WAVE_FILE_H
#define TB_COMMON_WAVE_FILE_H

#include <stdint.h>

#include "analyser/base/error.h"

struct wave_file;
struct wave_signal;

/* Keeps only what lies between the two times. NULL on failure. */
struct wave_file *wave_file_open(const char *path, uint64_t from_ns, uint64_t to_ns,
                                 struct error *error);

/* Declare everything before time first moves. Signals join the scope named last, and start at 0. */
void wave_file_scope(struct wave_file *file, const char *name);
struct wave_signal *wave_file_bits(struct wave_file *file, const char *name, unsigned bits);
struct wave_signal *wave_file_real(struct wave_file *file, const char *name);
/* ASCII in a wide vector, which every VCD reader accepts, unlike GTKWave's string type. */
struct wave_signal *wave_file_text(struct wave_file *file, const char *name);

/* Values set from now on hold from this time, which must not be in the past. */
void wave_file_move_to(struct wave_file *file, uint64_t time_ns);
void wave_set_bits(struct wave_signal *signal, uint64_t value);
void wave_set_real(struct wave_signal *signal, double value);
void wave_set_text(struct wave_signal *signal, const char *text);

/* Both free the file. Discarding accepts NULL. */
bool wave_file_commit(struct wave_file *file, struct error *error);
void wave_file_discard(struct wave_file *file);

#endif
