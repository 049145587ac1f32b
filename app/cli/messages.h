#pragma once

#include <iostream>
#include <string_view>

#include "core/foundation/error.h"

namespace cenote::cli {

/// One line on standard error, which leaves standard output to results.
inline void tell(std::string_view text) {
    std::cerr << std::string(text) + '\n';
}

inline void warn(const Warnings& warnings) {
    for (const std::string& warning : warnings) {
        tell("warning: " + warning);
    }
}

} // namespace cenote::cli
