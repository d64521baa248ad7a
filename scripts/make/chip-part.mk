# ht162x_chip, the part for users' Verilog benches: its test in Verilator, and its benchmark.

CHIP_PART := tb/icarus/ht162x_chip.v

# The bench counts in picoseconds, to show that the part keeps its own unit. Any warning is fatal.
$(BUILD)/chip/verilated/Vchip_bench: tb/tests/icarus/chip_bench.v $(CHIP_PART) $(RTL)
	@mkdir -p $(@D) && echo '`timescale 1ps / 1ps' >$(@D)/timescale.v
	$(call verilate_bench,chip_bench,-GPER_NS=1000 $(@D)/timescale.v $^)

test-programs: $(BUILD)/chip/verilated/Vchip_bench

$(BUILD)/chip/idle_%.vvp: tb/perf/idle_bench.v tb/icarus/ht162x_host.v $(CHIP_PART) $(RTL)
	@mkdir -p $(@D)
	$(Q)iverilog -g2005 -s idle_bench -Pidle_bench.PLAIN_CORE=$(if $(filter core,$*),1,0) $^ -o $@

.PHONY: bench-chip
bench-chip: ## measure an idle second of ht162x_chip against the plain core, in Icarus
	$(call need,$(TEST_PACKAGES))
	@$(MAKE) $(BUILD)/chip/idle_core.vvp $(BUILD)/chip/idle_chip.vvp
	@timeout 900 tb/perf/idle_speed.sh $(BUILD)/chip/idle_core.vvp $(BUILD)/chip/idle_chip.vvp
