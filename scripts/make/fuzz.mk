# libFuzzer on every parser, under AddressSanitizer and UndefinedBehaviorSanitizer. A finding is
# left in build/fuzz/; once it is fixed, add it to the inputs, which `make test` replays.

FUZZ_INPUTS := tb/tests/fuzz/inputs
FUZZ_SECONDS ?= 20
FUZZ_TARGETS = $(or $(ONLY),$(notdir $(wildcard $(FUZZ_INPUTS)/*)))
FUZZ_SANITIZERS := -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all

$(BUILD)/fuzzer $(BUILD)/tests/fuzz/test_replay: $(BUILD)/obj/tb/tests/capture/archive.o

$(BUILD)/fuzzer: $(addprefix $(BUILD)/obj/tb/tests/fuzz/,libfuzzer/entry.o targets.o) $(HARNESS) \
    $(LIBRARY)
	$(call link,-fsanitize=fuzzer)

.PHONY: fuzz
fuzz: ## fuzz each parser for FUZZ_SECONDS=20 (ONLY=vcd picks one)
	$(call need,build fuzz)
	@$(MAKE) BUILD=$(BUILD)/fuzz CC=clang CFLAGS='-O1 -g' INSTRUMENT='$(FUZZ_SANITIZERS)' \
	    $(BUILD)/fuzz/fuzzer
	@for target in $(FUZZ_TARGETS); do \
	    work=$(BUILD)/fuzz/$$target; \
	    mkdir -p $$work; \
	    FUZZ_TARGET=$$target $(BUILD)/fuzz/fuzzer -max_total_time=$(FUZZ_SECONDS) -timeout=20 \
	        -max_len=4096 -artifact_prefix=$$work- $$work $(FUZZ_INPUTS)/$$target >$$work.log 2>&1 || \
	        { tail -n 60 $$work.log; exit 1; }; \
	    printf '  %-9s %s, no finding\n' $$target "$$(grep -o '[0-9]* runs in [0-9]* s' $$work.log)"; \
	done
