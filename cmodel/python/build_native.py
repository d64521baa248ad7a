"""The part of the C that Python uses. The compiler checks it against the real headers."""

import sys
from glob import glob

from cffi import FFI

ffi = FFI()
ffi.cdef("""
static const char *const HT162X_VERSION;
enum { HT162X_CS, HT162X_WR, HT162X_RD, HT162X_DATA, ... };
enum { HT162X_MAX_COMS, HT162X_MAX_DIAGNOSTICS, HT162X_TEXT_SIZE, HT162X_ERROR_SIZE, ... };

typedef struct { const char *name; unsigned segs, coms, nibbles; ...; } ht162x_chip;
typedef struct { uint64_t com[...]; } ht162x_pixels;
typedef enum { HT162X_CRYSTAL, HT162X_RC, HT162X_EXTERNAL, ... } ht162x_source;
typedef struct {
    bool sys_en, lcd_on, tone_on, tone_2k, timer_en, wdt_en, irq_en, wdt_flag;
    ht162x_source source;
    unsigned bias, commons, rate;
    ...;
} ht162x_settings;
const ht162x_chip *ht162x_chip_find(const char *);
const ht162x_chip *ht162x_chip_at(size_t);

typedef struct {
    const ht162x_chip *chip;
    unsigned vdd;
    bool assume_init;
    ht162x_pixels wired;
    ...;
} ht162x_sim_config;
typedef enum { HT162X_NOTE, HT162X_WARNING, ... } ht162x_severity;
typedef struct {
    const char *id;
    ht162x_severity severity;
    uint64_t count, time_ns;
    char message[...];
    bool allowed;
    ...;
} ht162x_diagnostic;
typedef struct { unsigned pins; ...; } ht162x_sim;
typedef struct { uint32_t hz; unsigned mode; bool lsb_first; ...; } ht162x_spi;
bool ht162x_sim_init(ht162x_sim *, const ht162x_sim_config *);
void ht162x_sim_drive(ht162x_sim *, uint64_t, unsigned);
void ht162x_sim_set_data_output(ht162x_sim *, bool);
void ht162x_sim_delay_ns(ht162x_sim *, uint64_t);
bool ht162x_sim_spi_write(ht162x_sim *, const ht162x_spi *, const uint8_t *, size_t);
bool ht162x_sim_data(const ht162x_sim *);
bool ht162x_sim_irq_n(const ht162x_sim *);
bool ht162x_sim_drives_data(const ht162x_sim *);
uint64_t ht162x_sim_time_ns(const ht162x_sim *);
const uint8_t *ht162x_sim_ram(const ht162x_sim *);
ht162x_settings ht162x_sim_settings(const ht162x_sim *);
ht162x_pixels ht162x_sim_pixels(const ht162x_sim *);
size_t ht162x_sim_diagnose(const ht162x_sim *, ht162x_diagnostic *);
bool ht162x_sim_allow(ht162x_sim *, const char *);
const char *ht162x_diagnostic_id_at(size_t);

typedef uint16_t ht162x_pixel;
typedef struct { const char *name; ht162x_pixel pixel; ...; } ht162x_icon;
typedef struct { const char *name, *chip; const ht162x_icon *icons; size_t icon_count; ...; }
    ht162x_panel;
typedef struct { const char *name; char text[...]; bool is_number; double value; ...; }
    ht162x_field;
ht162x_pixel HT162X_PIXEL(unsigned, unsigned);
const ht162x_panel *ht162x_panel_find(const char *);
const ht162x_panel *ht162x_panel_at(size_t);
const char *ht162x_panel_text(const ht162x_panel *, const ht162x_pixels *, char *);
bool ht162x_panel_field_at(const ht162x_panel *, const ht162x_pixels *, const ht162x_pixels *,
                           size_t, ht162x_field *);
ht162x_pixels ht162x_panel_pixels(const ht162x_panel *);
bool ht162x_pixel_lit(const ht162x_pixels *, ht162x_pixel);

typedef struct { const char *name; const void *bytes; uint64_t size; ...; } ht162x_input;
ht162x_panel *ht162x_panel_read(const ht162x_input *, const ht162x_chip *, char *);
void ht162x_panel_free(ht162x_panel *);
const ht162x_chip *chip_with_same_number(const char *);
""")
ffi.set_source(
    "ht162x._native",
    '#include <ht162x_analyser.h>\n#include "analyser/base/chip_hint.h"',
    sources=sorted(glob("ht162x/*.c") + glob("analyser/base/*.c") + glob("analyser/panel/*.c")),
    include_dirs=["include", "."],
    libraries=[] if sys.platform == "win32" else ["m"],
    py_limited_api=True,
)
