# The benchmark, and the programs that it needs beside the command.

BENCH_PROGRAMS := $(BUILD)/bench/time_write $(BUILD)/bench/occt_peer $(BUILD)/bench/occt_booleans
# Open CASCADE 7.8 joined its STEP libraries into one.
OCCT_VERSION = $(shell sed -n 's/.*define OCC_VERSION_STRING *"\(.*\)".*/\1/p' $(OCCT_INCLUDE)/Standard_Version.hxx)
OCCT_STEP_LIBS = $(if $(filter 7.6 7.7,$(OCCT_VERSION)),-lTKSTEPBase -lTKSTEP,-lTKDESTEP)
OCCT_PEER_LIBS = -lTKernel -lTKMath -lTKG3d -lTKBRep -lTKTopAlgo -lTKPrim -lTKBO -lTKMesh -lTKXSBase $(OCCT_STEP_LIBS)

$(BUILD)/bench/time_write: $(call objects,tools/bench/time_write.c) $(STATIC_LIB)
	$(call step,LINK) $(CC) $(LINK_FLAGS) $^ $(LIBS) -o $@

$(BUILD)/bench/occt_peer $(BUILD)/bench/occt_booleans: $(BUILD)/bench/%: $(BUILD)/obj/tools/bench/%.o
	$(call step,LINK) $(CXX) $(LINK_FLAGS) $^ $(OCCT_PEER_LIBS) -o $@

bench_option = $(if $($(1)),--$(2) '$($(1))')

.PHONY: bench
bench: all $(BENCH_PROGRAMS) ## Measure beside Open CASCADE and xmllint; takes STEP_FILE, STEP_SCHEMA, ONLY and RUNS
	@$(PYTHON) -B tools/bench/bench.py --build $(BUILD) $(call bench_option,STEP_FILE,file) \
		$(call bench_option,STEP_SCHEMA,schema) $(call bench_option,ONLY,only) $(call bench_option,RUNS,runs)
