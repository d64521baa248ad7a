# The C models' libraries and their example, which need nothing but a C compiler.

LIBRARY := $(BUILD)/libht162x.a
HT82V24_LIBRARY := $(BUILD)/libht82v24.a
LIBRARY_FLAGS := -std=c11 -Icmodel/include

$(BUILD)/obj/cmodel/%.o: cmodel/%.c
	$(call say,CC,$<)
	@mkdir -p $(@D)
	$(Q)$(CC) $(LIBRARY_FLAGS) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) $(INSTRUMENT) -MMD -MP -c $< -o $@

$(LIBRARY): $(call objects,cmodel/ht162x/*.c)
$(HT82V24_LIBRARY): $(call objects,cmodel/ht82v24/*.c)
$(LIBRARY) $(HT82V24_LIBRARY):
	$(archive)

$(BUILD)/lcd_test: $(wildcard cmodel/examples/*.[ch]) $(LIBRARY)
	$(call say,LINK,$@)
	$(Q)$(CC) $(LIBRARY_FLAGS) $(CFLAGS) $(filter-out %.h,$^) -o $@

.PHONY: example
example: $(BUILD)/lcd_test ## run the example driver's unit test; needs only a C compiler
	@$< && echo 'cmodel/examples/lcd_test.c passed'
