# Each tests/fuzz/fuzz_NAME.c is a libFuzzer target, with its first inputs in tests/fuzz/seeds/NAME.

FUZZER ?= $(patsubst tests/fuzz/fuzz_%.c,%,$(wildcard tests/fuzz/fuzz_*.c))
FUZZ_SECONDS ?= 600

.PHONY: fuzz
ifneq ($(SANITIZE),fuzz)
fuzz: $(SOLID_MODULE) ## Run each fuzzer, or the one that FUZZER names, for FUZZ_SECONDS
	@PLIB31_SOLID_MODULE=$(abspath $(SOLID_MODULE)) $(MAKE) fuzz SANITIZE=fuzz
else
fuzz: $(addprefix fuzz-,$(FUZZER))

fuzz-%: $(BUILD)/fuzz_% FORCE
	@mkdir -p $(BUILD)/corpus/$*
	$< -max_total_time=$(FUZZ_SECONDS) -timeout=30 $(FUZZ_FLAGS) -verbosity=0 -print_final_stats=1 -artifact_prefix=$(BUILD)/$*- \
		$(addprefix -dict=,$(wildcard tests/fuzz/$*.dict)) $(BUILD)/corpus/$* $(wildcard tests/fuzz/seeds/$*)

# This one starts from the cases of the command's tests. Open CASCADE's time has no limit, so an input that times out
# is saved, and the run goes on.
fuzz-evaluate: FUZZ_FLAGS := -fork=1 -ignore_timeouts=1 -ignore_ooms=0
fuzz-evaluate: $(BUILD)/corpus/evaluate
$(BUILD)/corpus/evaluate:
	$(call step,SEED) mkdir $@ && PYTHONPATH=tests $(PYTHON) -B -m support.procedural_cases $@

$(BUILD)/fuzz_%: tests/fuzz/fuzz_%.c $(wildcard tests/fuzz/*.h) $(STATIC_LIB)
	$(call step,LINK) $(CC) $(C_LANGUAGE) $(TEST_INCLUDES) $(LINK_FLAGS) -fsanitize=fuzzer $< $(STATIC_LIB) $(LIBS) -o $@
endif
