/* Plays the edges of edges.awk from standard input to the C model, as chip_bench.v does to
 * ht162x_chip, and prints the ids of the diagnosis. */
#include <ht162x.h>
#include <stdio.h>

int main(void)
{
    static const unsigned columns[] = {HT162X_CS, HT162X_WR, HT162X_RD, HT162X_DATA};
    static ht162x_sim sim;
    if (!ht162x_sim_init(&sim, &(ht162x_sim_config){.chip = ht162x_chip_find("ht1621")}))
        return 1;
    for (char line[8]; fgets(line, sizeof line, stdin);) {
        unsigned pins = 0;
        for (size_t i = 0; i < sizeof columns / sizeof *columns; i++)
            pins |= line[i] == '1' ? columns[i] : 0;
        ht162x_sim_set_data_output(&sim, line[4] == '1');
        ht162x_sim_drive(&sim, ht162x_sim_time_ns(&sim), pins);
        ht162x_sim_delay_ns(&sim, 10000);
    }
    ht162x_diagnostic found[HT162X_MAX_DIAGNOSTICS];
    for (size_t i = 0, count = ht162x_sim_diagnose(&sim, found); i < count; i++)
        puts(found[i].id);
    return 0;
}
