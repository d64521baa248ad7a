# The example driver's unit test, built from the source tree.

$(BUILD)/lcd_test: $(wildcard cmodel/examples/*.[ch]) $(LIBRARY)
	$(call say,LINK,$@)
	$(Q)$(CC) $(LIBRARY_FLAGS) $(CFLAGS) $(filter-out %.h,$^) -o $@

.PHONY: example
example: $(BUILD)/lcd_test ## run the example driver's unit test; needs only a C compiler
	@$< && echo 'cmodel/examples/lcd_test.c passed'
