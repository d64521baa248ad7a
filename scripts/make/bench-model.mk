# The speed of the library on its own.

$(BUILD)/bench/model_edges: $(BUILD)/obj/tb/bench/model_edges.o $(LIBRARY)
	$(call link)

.PHONY: bench-model
bench-model: $(BUILD)/bench/model_edges ## measure the C model on a saturated bus
	@$<
