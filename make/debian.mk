# The source archive, and the Debian packages that are built from it.

DIST_NAME := latqmc-$(VERSION)
DIST := $(BUILD)/dist/$(DIST_NAME).tar.gz

# A Rust that dpkg does not know of, such as rustup's, waives the build dependency on Debian's.
DEB_PROFILES = $(if $(filter /usr/bin/% /bin/%,$(shell command -v $(CARGO))),,-Ppkg.latqmc.own-rust)

.PHONY: dist deb
dist:
	CARGO='$(CARGO)' packaging/dist.sh $(DIST)

# Our own settings must not reach the make that runs inside the unpacked archive.
deb: dist
	rm -rf $(BUILD)/deb
	mkdir -p $(BUILD)/deb
	tar --extract --file=$(DIST) --directory=$(BUILD)/deb
	cd $(BUILD)/deb/$(DIST_NAME) && env -u MAKEFLAGS -u BUILD -u CARGO_TARGET_DIR \
	    dpkg-buildpackage --build=binary --no-sign $(DEB_PROFILES)
	rm -rf $(BUILD)/deb/$(DIST_NAME)
