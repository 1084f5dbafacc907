# Each tests/fuzz/fuzz_NAME.c is a libFuzzer target, with its first inputs in tests/fuzz/seeds/NAME.

FUZZER ?= $(patsubst tests/fuzz/fuzz_%.c,%,$(wildcard tests/fuzz/fuzz_*.c))
FUZZ_SECONDS ?= 600

.PHONY: fuzz
ifneq ($(SANITIZE),fuzz)
fuzz: ## Run each fuzzer, or the one that FUZZER names, for FUZZ_SECONDS
	@$(MAKE) fuzz SANITIZE=fuzz
else
fuzz: $(addprefix fuzz-,$(FUZZER))

fuzz-%: $(BUILD)/fuzz_% FORCE
	@mkdir -p $(BUILD)/corpus/$*
	$< -max_total_time=$(FUZZ_SECONDS) -timeout=30 -verbosity=0 -print_final_stats=1 -artifact_prefix=$(BUILD)/$*- \
		$(addprefix -dict=,$(wildcard tests/fuzz/$*.dict)) $(BUILD)/corpus/$* $(wildcard tests/fuzz/seeds/$*)

$(BUILD)/fuzz_%: tests/fuzz/fuzz_%.c $(STATIC_LIB)
	$(call step,LINK) $(CC) $(C_LANGUAGE) $(TEST_INCLUDES) $(LINK_FLAGS) -fsanitize=fuzzer $^ $(LIBS) -o $@
endif
