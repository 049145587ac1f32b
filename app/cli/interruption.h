#pragma once

/// Turns Ctrl-C and SIGTERM into an exception, so that unfinished files are removed.
namespace cenote::cli {

/// From now on the first signal is only noted. A second one ends the program at once.
void deferInterruptions();

void throwIfInterrupted();

/// For a command that a signal is meant to end: whether one has come, which then counts as dealt with.
bool takeInterruption();

/// Ends the program by the signal that was noted, if any, which tells a calling script to stop as well.
void dieIfInterrupted();

} // namespace cenote::cli
