#pragma once

#include <charconv>
#include <cmath>
#include <optional>
#include <string>
#include <string_view>

/// Reading what people type. Nothing here depends on the system locale.
namespace cenote {

inline std::string_view trimmed(std::string_view text) {
    const auto isBlank = [](char letter) { return letter == ' ' || letter == '\t' || letter == '\r'; };
    while (!text.empty() && isBlank(text.front())) {
        text.remove_prefix(1);
    }
    while (!text.empty() && isBlank(text.back())) {
        text.remove_suffix(1);
    }
    return text;
}

/// A name as it is compared: "Max Range", "max-range" and "maxRange" all give "maxrange".
inline std::string folded(std::string_view name) {
    std::string result;
    for (const char letter : trimmed(name)) {
        if (letter != ' ' && letter != '_' && letter != '-') {
            result += letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
        }
    }
    return result;
}

/// None unless all of `text` is one finite number, with a point for decimals.
inline std::optional<double> parseNumber(std::string_view text) {
    if (text.starts_with('+') && !text.starts_with("+-")) {
        text.remove_prefix(1);
    }
    double value = 0;
    const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (fault != std::errc() || end != text.data() + text.size() || !std::isfinite(value)) {
        return std::nullopt;
    }
    return value;
}

inline std::optional<bool> parseSwitch(std::string_view text) {
    if (const auto number = parseNumber(text)) {
        return *number == 0 || *number == 1 ? std::optional(*number == 1) : std::nullopt;
    }
    const std::string word = folded(text);
    if (word == "true" || word == "yes" || word == "on") {
        return true;
    }
    if (word == "false" || word == "no" || word == "off") {
        return false;
    }
    return std::nullopt;
}

/// Somebody's text in quotes, fit for a message: short, on one line, and with no control codes for the terminal.
inline std::string excerpt(std::string_view text) {
    constexpr std::size_t kLongest = 60;
    std::string result = "\"";
    for (const char letter : text) {
        const auto code = static_cast<unsigned char>(letter);
        const bool startsCharacter = (code & 0xC0U) != 0x80U;
        if (result.size() > kLongest && (startsCharacter || result.size() > kLongest + 3)) {
            result += "...";
            break;
        }
        result += code < 0x20 || code == 0x7F ? '?' : letter;
    }
    return result + '"';
}

} // namespace cenote
