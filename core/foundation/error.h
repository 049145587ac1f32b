#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace cenote {

/// Bad input, or a failure outside the program. The message names the thing and the cause, and is fit to show as it is.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Sentences about input that was odd but usable.
using Warnings = std::vector<std::string>;

} // namespace cenote
