# The Python package: in $(BUILD)/python, installed, and as a wheel.

PYTHON_PACKAGE := $(BUILD)/python/plib31
PYTHON_FILES := $(patsubst src/python/%,$(BUILD)/python/%,$(wildcard src/python/plib31/*.*)) $(PYTHON_PACKAGE)/_functions.py

# The folder under PREFIX that $(PYTHON) searches, or else the usual one.
PYTHONDIR ?= $(shell $(PYTHON) -c 'import site, sys; lib = sys.argv[1].rstrip("/") + "/lib/"; \
	print(next((each for each in site.getsitepackages() if each.startswith(lib)), \
	lib + "python%d.%d/site-packages" % sys.version_info[:2]))' "$(PREFIX)")

$(PYTHON_PACKAGE)/%: src/python/plib31/%
	$(call step,COPY) cp $< $@

$(PYTHON_PACKAGE)/_functions.py: tools/build/python_functions.py tools/build/interface_table.py src/api/functions.def \
		$(wildcard include/plib31/interface/*.h)
	$(call step,GEN) $(PYTHON) -B $< > $@

.PHONY: python install-python wheel package-check
all: python
command: $(PYTHON_FILES)
python: $(PYTHON_FILES) $(SHARED_LIB) $(SOLID_MODULE)
	@ln -sf ../../$(SONAME) $(PYTHON_PACKAGE)/$(SONAME)

install: install-python
install-python: python
	@install -D -m 644 -t "$(DESTDIR)$(PYTHONDIR)/plib31" $(PYTHON_FILES)
	@ln -sf "$$(realpath -ms --relative-to="$(PYTHONDIR)/plib31" "$(LIBDIR)/$(SONAME)")" "$(DESTDIR)$(PYTHONDIR)/plib31/$(SONAME)"

wheel: python ## Build the Python wheel in build/wheel
	@BUILD="$(BUILD)" $(PYTHON) -B tools/build/wheel_backend.py $(BUILD)/wheel

# The package is checked as it is built, with its generated methods.
lint: package-check
package-check: $(PYTHON_FILES)
	@MYPYPATH=$(BUILD)/python $(PYTHON) -m mypy --strict --cache-dir $(BUILD)/mypy-package --no-error-summary \
		$(PYTHON_PACKAGE) $(wildcard examples/*.py)
	@$(PYTHON) -m flake8 src/python
