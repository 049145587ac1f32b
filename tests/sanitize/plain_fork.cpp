// QProcess starts a child in its parent's memory, which the thread sanitizer cannot bear. This gives it a copy.

#include <cstdarg>

#include <sys/syscall.h>
#include <unistd.h>

/// Only for Qt's call, whose fifth argument receives a descriptor of the child.
extern "C" int clone(int (*start)(void*), void* /*stack*/, int /*flags*/, void* argument, ...) noexcept {
    const pid_t child = fork();
    if (child == 0) {
        _exit(start(argument));
    }
    std::va_list rest;
    va_start(rest, argument);
    *va_arg(rest, int*) = static_cast<int>(syscall(SYS_pidfd_open, child, 0));
    va_end(rest);
    return child;
}
