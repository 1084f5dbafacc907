# `make install` honours PREFIX, DESTDIR and the folders of mk/config.mk.

INSTALL_DATA := install -D -m 644

DOCDIR ?= $(DATADIR)/doc/plib31
MANUAL_FOLDERS = $(sort $(dir $(filter-out %.pyc,$(wildcard docs/*.* docs/*/*.* examples/*.* examples/*/*.*))))

$(BUILD)/plib31.1: tools/build/manual_page.py $(COMMAND)
	$(call step,MAN) $(PYTHON) $< $(COMMAND) > $@

.PHONY: install
install: all $(BUILD)/plib31.1 ## Install under PREFIX (default /usr/local)
	@install -D $(COMMAND) "$(DESTDIR)$(BINDIR)/plib31"
	@$(INSTALL_DATA) -t "$(DESTDIR)$(LIBDIR)" $(STATIC_LIB) $(SHARED_LIB).$(VERSION)
	@ln -sf libplib31.so.$(VERSION) "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	@ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/libplib31.so"
	@$(if $(SOLID_MODULE),$(INSTALL_DATA) -t "$(DESTDIR)$(MODULEDIR)" $(SOLID_MODULE))
	@for header in $(patsubst include/%,%,$(call sources,include,*.h)); do \
		$(INSTALL_DATA) include/$$header "$(DESTDIR)$(INCLUDEDIR)/$$header" || exit; done
	@$(INSTALL_DATA) -t "$(DESTDIR)$(INCLUDEDIR)/plib31" $(FORTRAN_MODULE) src/fortran/plib31.f90
	@$(INSTALL_DATA) -t "$(DESTDIR)$(DATADIR)/plib31" $(SCHEMA)
	@$(INSTALL_DATA) -t "$(DESTDIR)$(DATADIR)/man/man1" $(BUILD)/plib31.1
	@$(INSTALL_DATA) tools/build/completion.bash "$(DESTDIR)$(DATADIR)/bash-completion/completions/plib31"
	@$(INSTALL_DATA) -t "$(DESTDIR)$(DOCDIR)" README.md
	@for folder in $(MANUAL_FOLDERS); do $(INSTALL_DATA) -t "$(DESTDIR)$(DOCDIR)/$$folder" $$folder/*.* || exit; done
	@sed -e 's|@PREFIX@|$(PREFIX)|; s|@LIBDIR@|$(LIBDIR)|; s|@INCLUDEDIR@|$(INCLUDEDIR)|' \
		-e 's|@VERSION@|$(VERSION)|; s|@PACKAGES@|$(PACKAGES)|' tools/build/plib31.pc.in > $(BUILD)/plib31.pc
	@$(INSTALL_DATA) -t "$(DESTDIR)$(LIBDIR)/pkgconfig" $(BUILD)/plib31.pc
	@if [ -z "$(DESTDIR)" ] && [ "$$(id -u)" = 0 ]; then ldconfig || true; fi
	@echo "Installed plib31 $(VERSION) under $(DESTDIR)$(PREFIX)"
