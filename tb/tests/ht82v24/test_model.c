/* What the C interface has and the Verilog has not. */
#include "support.h"

TEST(init_refuses_each_latency_out_of_range)
{
    static const ht82v24_latencies bad[] = {
        {0, 1, 0, 0, 0},  {1, 0, 0, 0, 0},  {25, 1, 0, 0, 0}, {1, 25, 0, 0, 0},
        {1, 1, 25, 0, 0}, {1, 1, 0, 25, 0}, {1, 1, 0, 0, 25},
    };
    const ht82v24_latencies defaults = {.adi = 3, .wm = 6, .del = 4, .video = 1, .reference = 1};
    ht82v24_model model;
    assert_true(ht82v24_model_init(&model, NULL));
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        assert_false(ht82v24_model_init(&model, &bad[i]));
        assert_memory_equal(&model.latencies, &defaults, sizeof defaults);
    }
}

static unsigned high_byte_of(int32_t reference, int32_t video)
{
    ht82v24_model model;
    ht82v24_outputs outputs;
    ht82v24_model_init(&model, NULL);
    const unsigned pins[] = {HT82V24_CDSCLK1, 0, HT82V24_CDSCLK2, 0, HT82V24_ADCCLK, 0,
                             HT82V24_ADCCLK,  0, HT82V24_ADCCLK,  0, HT82V24_ADCCLK};
    for (size_t step = 0; step < COUNT_OF(pins); step++) {
        ht82v24_inputs inputs = {HT82V24_IDLE | pins[step], {step < 2 ? reference : video}, 0};
        ht82v24_model_set_inputs(&model, &inputs);
    }
    ht82v24_model_outputs(&model, &outputs);
    return outputs.d;
}

TEST(voltages_beyond_the_ports_are_clipped)
{
    assert_int_equal(high_byte_of(INT32_MAX, 7 * HT82V24_VOLT), 0x80);
    assert_int_equal(high_byte_of(-7 * HT82V24_VOLT, INT32_MIN), 0x80);
    assert_int_equal(high_byte_of(INT32_MAX, INT32_MIN), 0xFF);
}
