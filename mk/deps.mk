# The Debian packages that each job needs.

BUILD_PACKAGES := python3 gcc g++ gfortran libc6-dev pkg-config libxml2-dev zlib1g-dev libarchive-dev libjson-c-dev \
	libunistring-dev nettle-dev libocct-foundation-dev libocct-modeling-data-dev libocct-modeling-algorithms-dev libtbb-dev \
	libocct-visualization-dev libdw-dev libyaml-dev
# What libarchive's pkg-config file names for a static link, though its package does not bring them.
BUILD_PACKAGES += libacl1-dev libbz2-dev liblz4-dev liblzma-dev libzstd-dev
# `plib31 schemas fetch` needs curl and its certificates. A program in Python needs the interpreter's shared library, and
# libpython3-dev brings that whatever its version is.
RUN_PACKAGES := curl ca-certificates libpython3-dev
TEST_PACKAGES := libcunit1-dev python3-ezdxf python3-json5 python3-numpy libxml2-utils locales occt-draw \
	libocct-draw-dev libocct-data-exchange-dev parallel
DEB_PACKAGES := build-essential debhelper
CI_PACKAGES := clang clang-format clang-tidy libclang-rt-dev mypy flake8 universal-ctags git chromium chromium-driver \
	python3-pip python3-venv python3-selenium man-db freecad-python3 node-typescript $(if $(shell command -v npm),,nodejs npm)

.PHONY: deps ci-deps
deps: ## Install the Debian packages for building and testing
	@tools/build/install-packages $(BUILD_PACKAGES) $(RUN_PACKAGES) $(TEST_PACKAGES)

ci-deps: ## Install those, and the packages that only .ci/run needs
	@tools/build/install-packages $(BUILD_PACKAGES) $(RUN_PACKAGES) $(TEST_PACKAGES) $(DEB_PACKAGES) $(CI_PACKAGES)
