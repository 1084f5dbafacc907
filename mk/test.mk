# Each folder of tests/unit is one CUnit program. tests/run.py runs them and the command's tests on all cores.

AREA ?= $(notdir $(wildcard tests/unit/*))
UNIT_PROGRAMS := $(addprefix $(BUILD)/tests/,$(AREA))
SUPPORT_LIB := $(BUILD)/tests/support.a
RUN_TESTS := PLIB31_BUILD=$(abspath $(BUILD)) PLIB31_SANITIZE=$(SANITIZE) $(PYTHON) -B tests/run.py

$(BUILD)/obj/tests/%.o: tests/%.c
	$(call step,CC) $(COMPILE_C) $(TEST_INCLUDES) -O0

$(SUPPORT_LIB): $(call objects,$(wildcard tests/support/*.c))
	$(call step,AR) rm -f $@ && $(AR) qcsD $@ $^

# The wrappers let tests/support/heap.c fail an allocation. With -rdynamic, a program that a test builds finds the interface.
$(UNIT_PROGRAMS): $(BUILD)/tests/%: $$(call objects,$$(wildcard tests/unit/$$*/*.c)) $(SUPPORT_LIB) $(STATIC_LIB)
	$(call step,LINK) $(CC) $(LINK_FLAGS) -rdynamic -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free \
		$(filter %.o,$^) -Wl,--start-group $(filter %.a,$^) -Wl,--end-group -lcunit $(LIBS) -o $@

.PHONY: test unit test-programs test-schemas test-shared test-system
test-programs: all $(UNIT_PROGRAMS)

test: test-programs ## Run the CUnit suite and the command's tests
	@$(RUN_TESTS) $(UNIT_PROGRAMS) $(wildcard tests/cli/test_*.py)

unit: $(UNIT_PROGRAMS) $(if $(filter solid% export% step%,$(AREA)),$(SOLID_MODULE)) ## Run the CUnit suite, or the part that AREA names
	@$(RUN_TESTS) $(UNIT_PROGRAMS)

test-schemas: all ## Run the checks that need only the published schemas (after `plib31 schemas fetch`)
	@$(RUN_TESTS) $(wildcard tests/schemas/test_*.py)

test-shared: all ## Run the checks against the reference material in ../shared
	@$(RUN_TESTS) $(wildcard tests/shared/test_*.py)

test-system: all ## Test the installation, the packages and the catalogue in a browser (after `make ci-deps`)
	@$(RUN_TESTS) $(wildcard tests/system/test_*.py)
