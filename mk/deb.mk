# Debian packages. They are built in a copy of the tree, since dpkg-buildpackage writes beside and into it.

DEB := $(BUILD)/deb
DEB_TREE := $(DEB)/plib31-$(VERSION)

.PHONY: deb
deb: all ## Build the Debian packages in build/deb
	@tools/build/install-packages $(DEB_PACKAGES)
	@rm -rf $(DEB) && mkdir -p $(DEB_TREE)/build
	@cp -a Makefile README.md debian docs examples include mk schema src tools $(DEB_TREE)
	@# The objects come along, so only what depends on the installation's folders is compiled again.
	@cp -a $(BUILD)/obj $(BUILD)/generated $(DEB_TREE)/build
	@cd $(DEB_TREE) && env -u MAKEFLAGS -u MAKELEVEL DEB_BUILD_OPTIONS=noautodbgsym \
		dpkg-buildpackage --build=binary --no-sign --no-pre-clean > ../build.log 2>&1 || { cat ../build.log; exit 1; }
	@rm -rf $(DEB_TREE)
	@ls $(DEB)/*.deb
