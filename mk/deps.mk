# The Debian packages that each job needs.

BUILD_PACKAGES := python3 gcc g++ gfortran libc6-dev pkg-config libxml2-dev zlib1g-dev libarchive-dev libjson-c-dev \
	libunistring-dev nettle-dev libocct-foundation-dev libocct-modeling-data-dev libocct-modeling-algorithms-dev libtbb-dev \
	libocct-visualization-dev libdw-dev libyaml-dev
# What libarchive's pkg-config file names for a static link, though its package does not bring them.
BUILD_PACKAGES += libacl1-dev libbz2-dev liblz4-dev liblzma-dev libzstd-dev
# What `plib31 schemas fetch` needs. Without the certificates curl can reach no https address.
RUN_PACKAGES := curl ca-certificates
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
