# Settings that every part shares.

# Not taken from the environment, where the name often means something else.
BUILD := build
# To debug, give CFLAGS="-Og -g".
CFLAGS ?= -O2
YOSYS ?= yosys
ICE40_CELLS = $(dir $(realpath $(shell command -v yosys)))../share/yosys/ice40/cells_sim.v
# Enumeration constants are plain integers in C, so they may be mixed with floating point.
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
    -Wmissing-prototypes -Wformat=2 -Wno-format-nonliteral -Wno-enum-float-conversion

# `make sanitize` and the like rebuild in a folder of their own with these added.
INSTRUMENT ?=
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all

TARGET_SYSTEM := $(shell $(CC) -dumpmachine 2>/dev/null || true)
FOR_MACOS := $(findstring -darwin,$(TARGET_SYSTEM))$(findstring -macos,$(TARGET_SYSTEM))

SEED ?= 1
# The slowest that an HT1621 allows, for long waits.
SLOW_CLOCK := 1048576

comma := ,
hash := \#

# Stand-ins for commands that some systems lack. They come last, so the real ones win.
export PATH := $(PATH):$(CURDIR)/scripts/fallback

# V=1 shows whole commands.
Q := $(if $(V),,@)
say = $(if $(V),,@printf '  %-9s %s\n' '$1' '$2')

# $(call need,GROUP...) installs what is missing from those lists in scripts/packages/.
need = @scripts/install-packages.sh $1
TEST_PACKAGES := build test ht82v24

# Runs the cmocka programs and bats files that follow it.
RUN_TESTS = BUILD=$(abspath $(BUILD)) scripts/run-tests.sh

# A recipe that archives the prerequisites.
define archive
$(call say,AR,$@)
@mkdir -p $(@D)
$(Q)rm -f $@ && $(AR) rcs $@ $^
endef

# $(call objects,PATTERNS) names the objects of those C files, leaving out any main.c.
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(filter-out %/main.c,$(wildcard $1)))

RTL := $(sort $(wildcard rtl/ht162x/*.v))
# The HT82V24 is an analog front end, or AFE.
AFE_RTL := $(sort $(wildcard rtl/ht82v24/*.v))
CHIP_PART := tb/icarus/ht162x_chip.v

CHIPS := $(if $(RTL),$(shell scripts/chips.sh))
# A chip of the table need not have a module of its own. The flows then reach it in ht162x_by_name.
CHIPS_WITHOUT_MODULE := $(filter-out $(basename $(notdir $(wildcard rtl/ht162x/*.v))),$(CHIPS))
# $(call chip_module,CHIP) is the module to run. $(call chip_option,CHIP,PREFIX) is the option, such
# as -GCHIP="name", that makes it that chip.
chip_module = $(if $(filter $1,$(CHIPS_WITHOUT_MODULE)),ht162x_by_name,$1)
chip_option = $(if $(filter $1,$(CHIPS_WITHOUT_MODULE)),$2CHIP=\"$1\")
