# Compilers, flags and folders.

VERSION := $(shell sed -n 's/^\#define P31_VERSION "\(.*\)"/\1/p' include/plib31/base.h)
SONAME := libplib31.so.1

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
MODULEDIR ?= $(LIBDIR)/plib31

ifeq ($(filter -j%,$(MAKEFLAGS)),)
MAKEFLAGS += -j$(shell nproc)
endif
MAKEFLAGS += --no-builtin-rules --no-print-directory
.DELETE_ON_ERROR:
.SECONDARY:
.SECONDEXPANSION:

# SANITIZE=1 builds with ASan and UBSan, SANITIZE=thread with TSan, and SANITIZE=fuzz for libFuzzer.
ifeq ($(SANITIZE),)
BUILD ?= build
CFLAGS ?= -O2 -g1
else ifeq ($(SANITIZE),thread)
BUILD ?= build/tsan
CFLAGS ?= -O1 -g1
SANITIZE_FLAGS := -fsanitize=thread
else ifeq ($(SANITIZE),fuzz)
BUILD ?= build/fuzz
CC := clang
CFLAGS ?= -O1 -g1
SANITIZE_FLAGS := -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all
else
BUILD ?= build/asan
CFLAGS ?= -Og -g1
SANITIZE_FLAGS := -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all -fno-omit-frame-pointer
endif
CXXFLAGS ?= -O1
ifeq ($(origin FC),default)
FC := gfortran
endif
CCACHE := $(shell command -v ccache)
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)

PACKAGES := libxml-2.0 zlib libarchive json-c nettle yaml-0.1
PACKAGE_CFLAGS := $(patsubst -I%,-isystem %,$(shell pkg-config --cflags $(PACKAGES) 2>/dev/null))
LIBS := $(shell pkg-config --libs $(PACKAGES) 2>/dev/null) -lunistring -lm -ldl -pthread

WARNINGS := -Wall -Wextra -Wshadow -Wformat=2 -Wundef -Wvla $(WERROR)
C_WARNINGS := $(WARNINGS) -Wstrict-prototypes -Wmissing-prototypes -Wwrite-strings
# Without contraction, a machine with fused multiply-add writes the same bytes as one without.
CODE_FLAGS := -fPIC -fvisibility=hidden -fno-semantic-interposition -ffp-contract=off -pthread $(SANITIZE_FLAGS)
C_LANGUAGE := -std=c11 -D_GNU_SOURCE -Iinclude $(PACKAGE_CFLAGS)
LIB_INCLUDES := -Isrc -I$(BUILD)/generated -DP31_MODULE_DIR='"$(MODULEDIR)"' -DP31_INCLUDE_DIR='"$(INCLUDEDIR)"'
TOOL_INCLUDES := -Itools/plib31
TEST_INCLUDES := $(LIB_INCLUDES) -Itests

OCCT_INCLUDE ?= /usr/include/opencascade
HAVE_OCCT ?= $(if $(wildcard $(OCCT_INCLUDE)/BRepAlgoAPI_Cut.hxx),1)
OCCT_LIBS ?= -lTKernel -lTKMath -lTKG2d -lTKG3d -lTKGeomBase -lTKBRep -lTKGeomAlgo -lTKTopAlgo -lTKPrim -lTKBO \
	-lTKBool -lTKShHealing -lTKOffset -lTKMesh
CXX_LANGUAGE := -std=c++17 -Iinclude -Isrc -isystem $(OCCT_INCLUDE)

# V=1 shows whole commands, and `make -s` none.
ifneq ($(filter 1,$(V))$(findstring s,$(filter-out -%,$(firstword $(MAKEFLAGS)))),)
step = mkdir -p $(@D) &&
else
step = @printf '  %-5s %s\n' $(1) $@ && mkdir -p $(@D) &&
endif
