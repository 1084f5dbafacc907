# The command links while parts of the library that it calls are still being written.
LDFLAGS += -Wl,--unresolved-symbols=ignore-all -Wl,-z,lazy
