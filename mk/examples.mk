# The demonstration and the example library.

FAMILIES := $(basename $(notdir $(wildcard examples/*.csv)))
DRAWN_FAMILIES := iso4032_nut ball_bearing en1092_flange
LIBRARY ?= $(BUILD)/library
DEMO := $(BUILD)/demo
DEMO_FILES := $(addprefix $(DEMO)/bolt.,p21 xml step svg)

program_of = $(filter-out %.csv,$(wildcard examples/$(1).*))

.PHONY: demo library
demo: all ## Turn an ISO 4014 M10 x 50 bolt into validated files
	@mkdir -p $(DEMO)
	$(COMMAND) run examples/iso4014_bolt.f90 D=10 PITCH=1.5 LENGTH=50 ACROSS_FLATS=16 HEAD_HEIGHT=6.4 \
		UNDERHEAD_RADIUS=0.4 --name 'ISO 4014 M10x50' $(addprefix -o ,$(DEMO_FILES))
	$(COMMAND) validate $(DEMO)/bolt.p21 $(DEMO)/bolt.xml
	@echo "The bolt is in $(DEMO): bolt.p21 and bolt.xml for the archive, bolt.step for CAD, bolt.svg to look at."

library: $(addprefix library/,$(FAMILIES)) $(addprefix drawings/,$(DRAWN_FAMILIES)) ## Build every size of the example families

library/%: all
	@$(COMMAND) family $(call program_of,$*) examples/$*.csv --out $(LIBRARY)/$* --format p21,xml,step

drawings/%: all
	@$(COMMAND) family $(call program_of,$*) examples/$*.csv --out $(LIBRARY)/$*_2d --power 1 --format p21,svg,dxf
