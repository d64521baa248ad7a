// A typical run of a chip, for the compiler's profile. See scripts/make/profile.mk.
#include <verilated.h>

#include "Vht1621_12000000.h"

using Chip = Vht1621_12000000;

namespace
{

void run(Chip &chip, int clocks)
{
    while (clocks--) {
        chip.clk = 0;
        chip.eval();
        chip.clk = 1;
        chip.eval();
    }
}

void send_frame(Chip &chip, const char *bits)
{
    constexpr int half_bit = 24;
    for (chip.cs_n = 0; *bits; bits++) {
        chip.data_i = *bits == '1';
        for (int level : {0, 1}) {
            chip.wr_n = level;
            run(chip, half_bit);
        }
    }
    chip.cs_n = 1;
    run(chip, half_bit);
}

} // namespace

int main()
{
    Chip chip;
    chip.rst = chip.cs_n = chip.wr_n = chip.rd_n = 1;
    run(chip, 1);
    chip.rst = 0;
    send_frame(chip, "100000000010001010010000000110"); // SYS EN, BIAS 1/3 4 COM, LCD ON
    send_frame(chip, "10100000010110011101011101000101011101010001011100");
    run(chip, 400000);
    chip.final();
}
