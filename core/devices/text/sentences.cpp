#include "core/devices/text/sentences.h"

#include <fmt/format.h>

#include "core/devices/wire/calendar.h"
#include "core/devices/wire/checksums.h"

namespace cenote::devices {

Verdict examineSentence(std::string_view bytes) {
    const Verdict line = examineLine(bytes, "$");
    if (line.kind != Verdict::Kind::Whole) {
        return line;
    }
    const std::string_view text = textOf(bytes.substr(1, line.size - 1));
    const std::size_t star = text.find('*');
    if (star == std::string_view::npos) {
        return kJunk;
    }
    // A logger may add to the line after the checksum.
    const std::string_view body = text.substr(0, star);
    const std::string_view digits = text.substr(star + 1, text.find_first_of(" \t,;\"", star) - star - 1);
    const unsigned expected = digits.size() == 4 ? crcXmodem(body) : byteXor(body);
    return wholeIf(digits.size() >= 2 && parseHex(digits) == expected, line.size);
}

std::string sentenceOf(std::string_view body) {
    return fmt::format("${}*{:02X}\r\n", body, byteXor(body));
}

std::string_view sentenceType(const Fields& fields) {
    return fields[0].size() == 6 && fields[0][1] != 'P' ? fields[0].substr(3) : "";
}

std::optional<Duration> sentenceTime(const Fields& fields) {
    const std::string_view type = sentenceType(fields);
    const std::optional<double> digits = fields.number(1);
    return digits && (type == "GGA" || type == "RMC") ? timeOfDay(*digits) : std::nullopt;
}

std::optional<Time> sentenceDate(const Fields& fields) {
    const int digits = nearest<int>(fields.number(9).value_or(0));
    if (sentenceType(fields) != "RMC" || fields[9].size() != 6) {
        return std::nullopt;
    }
    return midnightOf(digits % 100, digits / 100 % 100, digits / 10'000);
}

} // namespace cenote::devices
