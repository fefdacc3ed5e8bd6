## libpbopt, static and shared, and what is installed with it.
##
## The sources are compiled once. A partial link joins them into machine code, across files if there
## is link-time optimisation, and both libraries hold that code with all but the API made local.
## Libtool would leave the internal names in the static library, where they clash with a user's.

## Raise it when a program linked with the last release would break.
soname = libpbopt.so.0
shared_library = libpbopt.so.$(VERSION)

joined.o: libinternal.a
	$(AM_V_GEN)$(CC) $(AM_CFLAGS) $(CFLAGS) $(PARTIAL_LINK_FLAGS) -o $@ $(libinternal_a_OBJECTS)

sealed.o: joined.o
	$(AM_V_GEN)$(OBJCOPY) --wildcard --keep-global-symbol='pbopt_*' \
	  --keep-global-symbol='ipamir_*' --keep-global-symbol='!*.*' joined.o $@

$(shared_library): sealed.o
	$(AM_V_CCLD)$(CC) $(AM_CFLAGS) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(soname) -o $@ \
	  sealed.o $(LIBS)

lib_LIBRARIES = libpbopt.a
libpbopt_a_SOURCES =
libpbopt_a_LIBADD = sealed.o
noinst_DATA = $(shared_library)
CLEANFILES += $(shared_library)

include_HEADERS = include/pbopt.h
## Every IPAMIR solver has a header of this name, so ours has a directory of its own.
pkginclude_HEADERS = include/ipamir.h
dist_man_MANS += man/pbopt.3

pkgconfigdir = $(libdir)/pkgconfig
list_functions = sed -n 's/^[A-Za-z].*[ *]\(pbopt_[a-z_]*\)(.*/\1/p' $(srcdir)/include/pbopt.h

install-exec-local: $(shared_library)
	$(MKDIR_P) '$(DESTDIR)$(libdir)'
	$(INSTALL_PROGRAM) $(shared_library) '$(DESTDIR)$(libdir)/$(shared_library)'
	ln -sf $(shared_library) '$(DESTDIR)$(libdir)/$(soname)'
	ln -sf $(soname) '$(DESTDIR)$(libdir)/libpbopt.so'

## Written while installing, when the directories are final. Outside the system's directories a
## program needs a run path to find the library.
install-data-local:
	$(MKDIR_P) '$(DESTDIR)$(pkgconfigdir)'
	case '$(libdir)' in /lib* | /usr/lib*) rpath= ;; *) rpath=' -Wl,-rpath,$${libdir}' ;; esac; \
	{ printf '%s\n' 'prefix=$(prefix)' 'libdir=$(libdir)' 'includedir=$(includedir)' '' | \
	    sed -e 's/ /\\ /g'; \
	  sed -e 's|[@]VERSION@|$(VERSION)|' -e 's|[@]LIBS@|$(LIBS) $(STATIC_LIBS)|' \
	    -e "s|[@]RPATH@|$$rpath|" \
	    $(srcdir)/pbopt.pc.in; } >'$(DESTDIR)$(pkgconfigdir)/pbopt.pc'
	chmod 644 '$(DESTDIR)$(pkgconfigdir)/pbopt.pc'

## So that "man pbopt_solve" works.
install-data-hook:
	for name in `$(list_functions)`; do \
	  ln -sf pbopt.3 '$(DESTDIR)$(man3dir)'/$$name.3 || exit; \
	done

uninstall-local:
	for name in $(shared_library) $(soname) libpbopt.so; do rm -f '$(DESTDIR)$(libdir)'/$$name; done
	for name in `$(list_functions)`; do rm -f '$(DESTDIR)$(man3dir)'/$$name.3; done
	rm -f '$(DESTDIR)$(pkgconfigdir)/pbopt.pc'

installcheck-local:
	CC='$(CC)' BINDIR='$(bindir)' LIBDIR='$(libdir)' MANDIR='$(mandir)' \
	  EXAMPLEDIR='$(exampledir)' $(PYTHON) -B $(srcdir)/tests/installed.py
