#include "core/devices/wire/lines.h"

#include "core/devices/wire/bytes.h"
#include "core/foundation/text.h"

namespace cenote::devices {
namespace {

bool isPrintable(char letter) {
    return letter >= ' ' && letter <= '~';
}

bool endsLine(char letter) {
    return letter == '\r' || letter == '\n';
}

} // namespace

Verdict examineLine(std::string_view bytes, std::string_view opening) {
    constexpr std::size_t kLongestLine = 1024;
    if (endsLine(bytes.front())) {
        return kFiller;
    }
    if (!mayBeginWith(bytes, opening)) {
        return kJunk;
    }
    for (std::size_t index = opening.size(); index < bytes.size(); ++index) {
        if (endsLine(bytes[index])) {
            return wholeIf(true, index + 1);
        }
        if (!isPrintable(bytes[index]) || bytes.substr(index).starts_with(opening) || index > kLongestLine) {
            return kJunk;
        }
    }
    return kPartial;
}

std::string_view textOf(std::string_view line) {
    return trimmed(line.substr(0, line.find_first_of("\r\n")));
}

std::optional<unsigned> parseHex(std::string_view text) {
    unsigned value = 0;
    const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), value, 16);
    return fault == std::errc() && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

std::string printable(std::string_view text) {
    constexpr std::size_t kLongestText = 300;
    std::string result(trimmed(text.substr(0, std::min(text.find('\0'), kLongestText))));
    std::ranges::replace_if(
        result, [](char letter) { return !isPrintable(letter); }, '?');
    return result;
}

Fields::Fields(std::string_view line) {
    line = textOf(line.substr(0, line.find('*')));
    for (std::size_t start = 0; start <= line.size();) {
        const std::size_t end = std::min(line.find(',', start), line.size());
        fields_.push_back(trimmed(line.substr(start, end - start)));
        start = end + 1;
    }
}

std::optional<double> Fields::number(std::size_t index) const {
    return parseNumber((*this)[index]);
}

std::optional<std::vector<double>> Fields::numbers(std::size_t first, std::size_t count) const {
    std::vector<double> values;
    for (std::size_t index = first; index < first + count; ++index) {
        const std::optional<double> value = number(index);
        if (!value) {
            return std::nullopt;
        }
        values.push_back(*value);
    }
    return values;
}

} // namespace cenote::devices
