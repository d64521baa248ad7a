/* Each of the model's five latencies, measured at its pins. All differ, so that a swap shows.
 * tb/tests/icarus/latency_bench.v does the same for the Verilog. */
#include "support.h"

enum { CLOCKS = 80, STEP = 2 * HT82V24_VOLT / 256 }; /* one step of a code's high byte */

static const ht82v24_latencies latencies = {
    .adi = 5, .wm = 9, .del = 2, .video = 3, .reference = 7};
static ht82v24_model model;

static unsigned set_inputs(unsigned pins, int32_t vin)
{
    ht82v24_outputs outputs;
    ht82v24_model_set_inputs(&model, &(ht82v24_inputs){.pins = pins, .vin = {vin}});
    ht82v24_model_outputs(&model, &outputs);
    return outputs.d;
}

static void write_register(unsigned address, unsigned value)
{
    for (unsigned mask = 1U << 15; mask; mask >>= 1) {
        unsigned sdata = (address << 12 | value) & mask ? HT82V24_SDATA : 0;
        set_inputs(sdata, 0);
        set_inputs(sdata | HT82V24_SCLK, 0);
    }
    set_inputs(HT82V24_IDLE, 0);
}

static void power_on(unsigned configuration, unsigned mux)
{
    assert_true(ht82v24_model_init(&model, &latencies));
    write_register(0, configuration);
    write_register(1, RGB | RED | mux);
}

struct pixel {
    unsigned shown_at, sampled_at;
};

/* Rise 0 of ADCCLK sees VSMP rise. With a ramp, the input at rise n is n + 1 steps, so a byte that
 * is not 0 tells at which rise it was sampled. */
static struct pixel run_pixel(bool ramp)
{
    struct pixel pixel = {0};
    for (unsigned rise = 0; rise < CLOCKS; rise++) {
        unsigned pins = HT82V24_IDLE | (rise == 0 ? HT82V24_VSMP : 0);
        int32_t vin = ramp ? (int32_t)(rise + 1) * STEP : 0;
        unsigned byte = set_inputs(pins | HT82V24_ADCCLK, vin);
        if (byte && !pixel.shown_at)
            pixel = (struct pixel){rise, byte - 1};
        set_inputs(pins, vin);
    }
    return pixel;
}

TEST(adi_delays_the_code)
{
    power_on(ONE_BYTE, 0);
    set_inputs(HT82V24_IDLE | HT82V24_CDSCLK2, STEP);
    set_inputs(HT82V24_IDLE, STEP);
    assert_int_equal(run_pixel(false).shown_at, latencies.adi);
}

TEST(video_delays_the_sample_and_wm_and_del_its_code)
{
    for (unsigned del = 0; del <= 1; del++) {
        power_on(WM | WM_BYTES, POSNEG | del * DEL);
        struct pixel pixel = run_pixel(true);
        assert_int_equal(pixel.sampled_at, latencies.video);
        assert_int_equal(pixel.shown_at - pixel.sampled_at, latencies.wm + del * latencies.del);
    }
}

/* Against an input of 0, CDS gives the reference that the ramp left. */
TEST(reference_delays_the_reference_sample)
{
    power_on(WM | WM_BYTES | CDS, POSNEG);
    run_pixel(true);
    assert_int_equal(run_pixel(false).sampled_at, latencies.video + latencies.reference);
}
