# The demonstration and the example library.

LIBRARY ?= $(BUILD)/library
DEMO := $(BUILD)/demo
DEMO_FILES := $(addprefix $(DEMO)/bolt.,p21 xml step svg)

.PHONY: demo library
demo: all ## Turn an ISO 4014 M10 x 50 bolt into validated files, and publish a small library
	@mkdir -p $(DEMO)
	$(COMMAND) run examples/iso4014_bolt.f90 D=10 PITCH=1.5 LENGTH=50 ACROSS_FLATS=16 HEAD_HEIGHT=6.4 \
		UNDERHEAD_RADIUS=0.4 --name 'ISO 4014 M10x50' $(addprefix -o ,$(DEMO_FILES))
	$(COMMAND) validate $(DEMO)/bolt.p21 $(DEMO)/bolt.xml
	@echo "The bolt is in $(DEMO): bolt.p21 and bolt.xml for the archive, bolt.step for CAD, bolt.svg to look at."
	$(COMMAND) publish examples/demo.yaml --out $(DEMO)/library
	@echo "Open $(DEMO)/library/index.html to see a published library."

library: all ## Publish the whole example library
	$(COMMAND) publish examples/library.yaml --out $(LIBRARY)
