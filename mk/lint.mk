# Layout and static checks. `format` and `tidy` take the files that differ from the upstream branch, or FILES.

ALL_CODE := $(foreach kind,*.c *.h *.cpp,$(call sources,include src tests tools examples,$(kind)))
FILES ?= $(filter $(ALL_CODE),$(shell git diff --name-only '@{upstream}...' 2>/dev/null; \
	git diff --name-only HEAD 2>/dev/null; git ls-files --others --exclude-standard 2>/dev/null))

# The analyser's default budget of 225,000 nodes a function would take longer than all the rest of CI.
TIDY_BUDGET := -Xclang -analyzer-config -Xclang max-nodes=8000
tidy_flags = $(if $(filter %.cpp,$(1)),$(CXX_LANGUAGE),$(C_LANGUAGE) $(TEST_INCLUDES) $(TOOL_INCLUDES))

.PHONY: format tidy lint format-check type-check python-check script-check structure-check
format: ## Lay out the changed files with clang-format
	@echo $(sort $(FILES)) | xargs -r clang-format -i

ifneq ($(filter tidy,$(MAKECMDGOALS)),)
tidy: $(addprefix tidy/,$(sort $(filter-out %.h,$(FILES)))) ## Run clang-tidy on the changed files
endif

lint: format-check type-check python-check script-check structure-check $(addprefix tidy/,$(filter %.cpp,$(ALL_CODE)) $(filter %.c,$(ALL_CODE))) ## Check the layout of all code, and run clang-tidy, mypy, flake8 and tsc

format-check:
	@clang-format --dry-run --Werror $(ALL_CODE)

type-check:
	@$(PYTHON) -m mypy --strict --cache-dir $(BUILD)/mypy --no-error-summary tests/run.py $(call sources,tools,*.py)

python-check:
	@$(PYTHON) -m flake8 $(call sources,tests tools examples,*.py)

script-check:
	@tsc --noEmit --allowJs --checkJs --strict --noUnusedParameters --noImplicitReturns --target es2021 \
		--typeRoots src/catalogue/web $(sort $(WEB_list) $(WEB_part))

structure-check:
	@$(PYTHON) -B tools/build/check_structure.py $(CC) $(C_LANGUAGE) -Isrc -Werror

tidy/%: FORCE
	@findings=$$(clang-tidy --quiet $* -- $(call tidy_flags,$*) $(TIDY_BUDGET) 2>&1) || { echo "$$findings"; exit 1; }
