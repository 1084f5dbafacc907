# The libraries, the solid module, the FORTRAN module and the command.

sources = $(sort $(shell find $(1) -name '$(2)' 2>/dev/null))
objects = $(patsubst %,$(BUILD)/obj/%.o,$(basename $(1)))

LIB_SOURCES := $(call sources,src,*.c)
SOLID_SOURCES := $(call sources,src/solid,*.cpp)
TOOL_SOURCES := $(call sources,tools/plib31,*.c)
SCHEMA := schema/api_abstract_schema.exp

# The catalogue's style sheet, the script of its lists, and that of its parts' pages.
WEB_style := src/catalogue/web/site.css
WEB_list := $(patsubst %,src/catalogue/web/%.js,dom packed match search columns table)
WEB_part := $(patsubst %,src/catalogue/web/%.js,dom packed mesh viewer part)

LIB_OBJECTS := $(call objects,$(LIB_SOURCES)) $(if $(wildcard $(SCHEMA)),$(BUILD)/generated/builtin_schema.o) \
	$(patsubst %,$(BUILD)/generated/web_%.o,style list part)
SOLID_OBJECTS := $(call objects,$(SOLID_SOURCES))
TOOL_OBJECTS := $(call objects,$(TOOL_SOURCES))

STATIC_LIB := $(BUILD)/libplib31.a
SHARED_LIB := $(BUILD)/libplib31.so
COMMAND := $(if $(TOOL_SOURCES),$(BUILD)/plib31)
SOLID_MODULE := $(if $(and $(HAVE_OCCT),$(SOLID_SOURCES)),$(BUILD)/plib31-solid.so)
FORTRAN_MODULE := $(if $(wildcard src/fortran/plib31.f90),$(BUILD)/plib31.mod)

.PHONY: all command FORCE
all: $(SOLID_MODULE) command $(STATIC_LIB) $(SHARED_LIB) ## Build the command, the libraries and the modules
command: $(COMMAND) $(FORTRAN_MODULE) ## Build the command without the solid module

COMPILE_C = $(CCACHE) $(CC) $(C_LANGUAGE) $(C_WARNINGS) $(CODE_FLAGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c $< -o $@
LINK_FLAGS = $(SANITIZE_FLAGS) $(CFLAGS) $(LDFLAGS) -Wl,--as-needed

$(BUILD)/obj/src/%.o: src/%.c
	$(call step,CC) $(COMPILE_C) $(LIB_INCLUDES)

$(BUILD)/obj/tools/%.o: tools/%.c
	$(call step,CC) $(COMPILE_C) $(TOOL_INCLUDES)

$(BUILD)/generated/%.o: $(BUILD)/generated/%.c
	$(call step,CC) $(COMPILE_C)

$(BUILD)/obj/%.o: %.cpp
	$(call step,CXX) $(CCACHE) $(CXX) $(CXX_LANGUAGE) $(WARNINGS) $(CODE_FLAGS) $(CPPFLAGS) $(CXXFLAGS) -MMD -MP -c $< -o $@

$(BUILD)/generated/builtin_schema.c: $(SCHEMA) tools/build/embed
	$(call step,EMBED) tools/build/embed p31_builtin_schema $< > $@

$(patsubst %,$(BUILD)/generated/web_%.c,style list part): $(BUILD)/generated/web_%.c: $$(WEB_$$*) tools/build/embed
	$(call step,EMBED) cat $(WEB_$*) > $(@:.c=.txt) && tools/build/embed p31_web_$* $(@:.c=.txt) > $@

# Rewrites a file only when its text differs, so that what depends on it is rebuilt only then.
remember = @mkdir -p $(@D) && echo '$(1)' | cmp -s - $@ || echo '$(1)' > $@

$(BUILD)/objects.list: FORCE
	$(call remember,$(LIB_OBJECTS))

$(BUILD)/install-folders: FORCE
	$(call remember,$(MODULEDIR) $(INCLUDEDIR))

$(call objects,$(shell grep -rl --include='*.c' -e P31_MODULE_DIR -e P31_INCLUDE_DIR src)): $(BUILD)/install-folders

$(STATIC_LIB): $(LIB_OBJECTS) $(BUILD)/objects.list
	$(call step,AR) rm -f $@ && $(AR) qcsD $@ $(LIB_OBJECTS)

$(SHARED_LIB): $(LIB_OBJECTS) $(BUILD)/objects.list
	$(call step,LINK) $(CC) -shared $(LINK_FLAGS) -Wl,-soname,$(SONAME) $(if $(SANITIZE),,-Wl,-z,defs) \
		$(LIB_OBJECTS) $(LIBS) -o $@.$(VERSION)
	@ln -sf $(@F).$(VERSION) $(BUILD)/$(SONAME) && ln -sf $(SONAME) $@

# The command holds the whole library and exports its public symbols to the programs that it loads.
$(BUILD)/plib31: $$(TOOL_OBJECTS) $(LIB_OBJECTS) $(BUILD)/objects.list
	$(call step,LINK) $(CC) $(LINK_FLAGS) -rdynamic $(filter %.o,$^) $(LIBS) -o $@

$(BUILD)/plib31-solid.so: $(SOLID_OBJECTS)
	$(call step,LINK) $(CXX) -shared $(LINK_FLAGS) $^ $(OCCT_LIBS) -o $@

$(BUILD)/plib31.mod: src/fortran/plib31.f90
	$(call step,FC) $(FC) -Wall -Wextra $(WERROR) -fsyntax-only -J$(BUILD) $< && touch $@

-include $(call sources,$(BUILD)/obj,*.d)
