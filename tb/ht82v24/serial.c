#include "ht82v24/serial.h"

#include "ht82v24/wave.h"

enum { HALF_PERIOD_NS = 50 };

static void drive(struct afe_lockstep *afe, unsigned pin, bool high)
{
    afe_set_pins(afe, pin, high);
    afe_step(afe, HALF_PERIOD_NS);
}

uint32_t afe_transfer(struct afe_lockstep *afe, uint32_t bits, unsigned count, uint32_t *driven)
{
    uint32_t answer = 0;
    *driven = 0;
    drive(afe, HT82V24_SLOAD, false);
    while (count--) {
        afe_set_pins(afe, HT82V24_SDATA, bits >> count & 1);
        drive(afe, HT82V24_SCLK, false);
        answer = answer << 1 | afe->rtl_outputs.sdata_o;
        *driven = *driven << 1 | afe->rtl_outputs.sdata_oe;
        drive(afe, HT82V24_SCLK, true);
    }
    drive(afe, HT82V24_SCLK | HT82V24_SDATA, false);
    drive(afe, HT82V24_SLOAD, true);
    return answer;
}

void afe_write(struct afe_lockstep *afe, unsigned address, unsigned value)
{
    uint32_t driven;
    afe_wave_note(afe, "write %u: %03X", address, value);
    afe_transfer(afe, afe_frame(address, value), AFE_FRAME_BITS, &driven);
}

unsigned afe_read(struct afe_lockstep *afe, unsigned address)
{
    uint32_t driven;
    afe_wave_note(afe, "read %u", address);
    return afe_transfer(afe, AFE_FRAME_READ | afe_frame(address, 0), AFE_FRAME_BITS, &driven);
}
