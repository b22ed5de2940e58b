# LIBDIR and INCLUDEDIR are absolute, or relative to PREFIX.

PREFIX ?= /usr/local
LIBDIR ?= lib
INCLUDEDIR ?= include
LDCONFIG ?= ldconfig

INSTALLER = DESTDIR="$(DESTDIR)" PREFIX="$(PREFIX)" LIBDIR="$(LIBDIR)" INCLUDEDIR="$(INCLUDEDIR)" \
    LDCONFIG="$(LDCONFIG)" BUILT="$(BUILD)/lib" VERSION=$(VERSION) REAL_NAME=$(REAL_NAME) \
    SONAME=$(SONAME) SHARED=$(SHARED) STATIC=$(STATIC) CC="$(CC)" packaging/install.sh

# `library` always asks cargo. This rule goes by dates, so `make && sudo make install` does not.
$(BUILD)/lib/$(STATIC): Cargo.toml Cargo.lock build.rs $(shell find src -type f) \
    | $(filter all library,$(MAKECMDGOALS))
	$(MAKE) library

.PHONY: install uninstall
install: $(BUILD)/lib/$(STATIC)
	$(INSTALLER) install

uninstall:
	$(INSTALLER) uninstall
