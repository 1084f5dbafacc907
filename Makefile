# `make help` lists the targets. The rules are in mk/, one file for each job.

ifneq ($(and $(filter deps clean,$(MAKECMDGOALS)),$(word 2,$(MAKECMDGOALS))),)
# `make deps demo`: each goal gets a make of its own, in order, so that it sees what the one before installed.
.PHONY: $(MAKECMDGOALS) in-order
$(MAKECMDGOALS): in-order
	@:
in-order:
	@set -e; for goal in $(MAKECMDGOALS); do $(MAKE) --no-print-directory $$goal; done
else

.DEFAULT_GOAL := all
include mk/config.mk mk/build.mk
include $(filter-out mk/config.mk mk/build.mk,$(sort $(wildcard mk/*.mk)))

.PHONY: help clean
help: ## List the targets
	@sed -n 's/^\([a-z-]*\):.*## \(.*\)/\1\t\2/p' $(MAKEFILE_LIST) | sort | expand -t 14

clean: ## Remove all that was built
	rm -rf build

endif
