# The built-in panels are the files in cmodel/panels. Their C form is committed, so that the library
# needs only a C compiler.

# ht162x_panel_at keeps the places of the first two. thermostat.ini is only an example.
FIRST_PANELS := cmodel/panels/pdc6x1.ini cmodel/panels/dm8ba10.ini
BUILT_IN_PANELS := $(FIRST_PANELS) \
    $(filter-out $(FIRST_PANELS) %/thermostat.ini,$(sort $(wildcard cmodel/panels/*.ini)))

$(BUILD)/panels-to-c: $(BUILD)/obj/cmodel/panels/to_c.o $(HARNESS) $(LIBRARY)
	$(call link)

# A test compares this with the committed file. The folder changes when a panel is removed.
test-programs: $(BUILD)/panel_maps.h
$(BUILD)/panel_maps.h: $(BUILD)/panels-to-c $(BUILT_IN_PANELS) cmodel/panels
	$(Q)$< $(BUILT_IN_PANELS) >$@

.PHONY: panels
panels: $(BUILD)/panel_maps.h ## build the files in cmodel/panels into the C library, after a change to them
	$(Q)cp $< cmodel/ht162x/panel_maps.h
