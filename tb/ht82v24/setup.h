/* How a controller wants the chip to work, and the register values that say so. */
#ifndef TB_HT82V24_SETUP_H
#define TB_HT82V24_SETUP_H

#include "ht82v24/lockstep.h"

enum afe_format { AFE_ADI_8X2, AFE_ADI_8X1, AFE_WM_8X2, AFE_WM_4X4, AFE_FORMATS };

/* Times count half periods of ADCCLK. */
struct afe_format_facts {
    const char *name;
    bool wm;
    bool d0; /* of the configuration register */
    unsigned conversion_time;
    unsigned parts;
    unsigned part_bits;
    unsigned part_time;
};

extern const struct afe_format_facts afe_formats[AFE_FORMATS];

enum {
    AFE_USE_RED = 1 << HT82V24_RED,
    AFE_USE_GREEN = 1 << HT82V24_GREEN,
    AFE_USE_BLUE = 1 << HT82V24_BLUE,
    AFE_USE_ALL = AFE_USE_RED | AFE_USE_GREEN | AFE_USE_BLUE,
};

struct afe_setup {
    enum afe_format format;
    unsigned channels; /* AFE_USE_ bits */
    bool bgr;
    bool sha;
    bool range_3v;
    unsigned gain[HT82V24_CHANNELS];
    unsigned offset[HT82V24_CHANNELS];

    /* For the WM formats. */
    bool del;
    bool posneg;
    unsigned vdel;
    unsigned cdsref;
};

/* Whether the datasheet offers this format with so many channels. */
bool afe_format_allows(enum afe_format format, unsigned channel_count);
/* Lists the channels in use as the chip converts them, and returns how many there are. */
unsigned afe_channel_order(const struct afe_setup *setup, unsigned order[HT82V24_CHANNELS]);
/* Writes all eight registers. */
void afe_configure(struct afe_lockstep *afe, const struct afe_setup *setup);

#endif
