#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/devices/wire/framer.h"

/// What the text protocols share.
namespace cenote::devices {

/// A line of printable ASCII that begins with `opening`, does not hold it again, and ends with its first CR or LF.
Verdict examineLine(std::string_view bytes, std::string_view opening);

/// Without the line's end.
std::string_view textOf(std::string_view line);

/// None unless all of `text` is hexadecimal digits.
std::optional<unsigned> parseHex(std::string_view text);

/// A device's words, made fit to show: up to any NUL, printable, and short.
std::string printable(std::string_view text);

/// The comma-separated fields of a line, up to its checksum. One that is missing reads as empty.
class Fields {
public:
    explicit Fields(std::string_view line);

    [[nodiscard]] std::size_t size() const { return fields_.size(); }
    std::string_view operator[](std::size_t index) const { return index < size() ? fields_[index] : ""; }

    /// None if it is empty, or no finite number.
    [[nodiscard]] std::optional<double> number(std::size_t index) const;

    /// None unless all are numbers.
    [[nodiscard]] std::optional<std::vector<double>> numbers(std::size_t first, std::size_t count) const;

private:
    std::vector<std::string_view> fields_;
};

} // namespace cenote::devices
