// The C face of the classes that Verilator makes.
#include "ht82v24/rtl.h"

#include <cstring>
#include <verilated.h>

#include "common/coverage_dump.h"
#include "variants.h" // from scripts/make/verilator.mk

struct afe_rtl {
    virtual ~afe_rtl() = default;
    virtual void step(const ht82v24_inputs &inputs, ht82v24_outputs *outputs) = 0;
};

namespace
{

uint32_t port_bits(int32_t voltage)
{
    return static_cast<uint32_t>(voltage) & 0xFFFFFF;
}

struct SingleThreadContext : VerilatedContext {
    SingleThreadContext()
    {
        threads(1);
    }
};

template <class Top> class Chip final : public afe_rtl
{
  public:
    explicit Chip(bool counts_for_coverage) : counts_for_coverage(counts_for_coverage)
    {
        // The first evaluation sees no edges.
        ht82v24_outputs ignored;
        step({HT82V24_IDLE, {}, 0}, &ignored);
    }

    ~Chip() override
    {
        top.final();
        if (counts_for_coverage)
            dump_coverage(context);
    }

    void step(const ht82v24_inputs &inputs, ht82v24_outputs *outputs) override
    {
        top.cdsclk1 = (inputs.pins & HT82V24_CDSCLK1) != 0;
        top.cdsclk2 = (inputs.pins & HT82V24_CDSCLK2) != 0;
        top.adcclk = (inputs.pins & HT82V24_ADCCLK) != 0;
        top.oe_n = (inputs.pins & HT82V24_OE_N) != 0;
        top.sclk = (inputs.pins & HT82V24_SCLK) != 0;
        top.sload = (inputs.pins & HT82V24_SLOAD) != 0;
        top.sdata_i = (inputs.pins & HT82V24_SDATA) != 0;
        top.vinr = port_bits(inputs.vin[HT82V24_RED]);
        top.ving = port_bits(inputs.vin[HT82V24_GREEN]);
        top.vinb = port_bits(inputs.vin[HT82V24_BLUE]);
        top.voffset = port_bits(inputs.voffset);
        top.eval();
        outputs->d = top.d;
        outputs->d_oe = top.d_oe;
        outputs->sdata_o = top.sdata_o;
        outputs->sdata_oe = top.sdata_oe;
    }

  private:
    const bool counts_for_coverage;
    SingleThreadContext context;
    Top top{&context};
};

} // namespace

afe_rtl *afe_rtl_open(const char *variant, ht82v24_latencies *latencies)
{
#define VARIANT(name, ...)                                                                         \
    if (std::strcmp(variant, #name) == 0) {                                                        \
        *latencies = __VA_ARGS__;                                                                  \
        return new Chip<Vht82v24_##name>(std::strcmp(#name, "faulty") != 0);                       \
    }
    VARIANTS
    return nullptr;
}

void afe_rtl_close(afe_rtl *rtl)
{
    delete rtl;
}

void afe_rtl_step(afe_rtl *rtl, const ht82v24_inputs *inputs, ht82v24_outputs *outputs)
{
    rtl->step(*inputs, outputs);
}
