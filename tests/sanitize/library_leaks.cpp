// Keeps the leak checker quiet about what the system's libraries lose.

/// The C library leaks its copy of LOCPATH, and D-Bus the error that there is no bus.
// NOLINTNEXTLINE(bugprone-reserved-identifier,readability-identifier-naming): the checker's name
extern "C" const char* __lsan_default_suppressions() {
    return "leak:argz_add_sep\nleak:libdbus-1\n";
}

// NOLINTNEXTLINE(bugprone-reserved-identifier,readability-identifier-naming): the checker's name
extern "C" const char* __lsan_default_options() {
    return "print_suppressions=0";
}

/// What Mesa's driver holds would seem lost once it was unloaded.
extern "C" int dlclose(void* /*library*/) {
    return 0;
}
