#include "core/formats/iso_time.h"

#include <algorithm>
#include <chrono>

#include "core/foundation/text.h"

namespace cenote::formats {
namespace {

/// In a shape, 0 stands for any digit.
bool hasShape(std::string_view text, std::string_view shape) {
    return std::ranges::equal(text, shape, [](char letter, char wanted) {
        return wanted == '0' ? letter >= '0' && letter <= '9' : letter == wanted;
    });
}

int twoDigitsAt(std::string_view text, std::size_t place) {
    return (text[place] - '0') * 10 + (text[place + 1] - '0');
}

std::optional<std::chrono::minutes> offsetOfZone(std::string_view zone) {
    if (zone.empty() || zone == "Z") {
        return std::chrono::minutes(0);
    }
    const std::string_view size = zone.substr(1);
    const bool hasMinutes = hasShape(size, "00:00") || hasShape(size, "0000");
    if ((zone[0] != '+' && zone[0] != '-') || !(hasMinutes || hasShape(size, "00"))) {
        return std::nullopt;
    }
    const int hours = twoDigitsAt(size, 0);
    const int minutes = hasMinutes ? twoDigitsAt(size, size.size() - 2) : 0;
    if (hours > 23 || minutes > 59) {
        return std::nullopt;
    }
    return std::chrono::minutes((hours * 60 + minutes) * (zone[0] == '-' ? -1 : 1));
}

} // namespace

std::optional<double> parseIsoTime(std::string_view text) {
    namespace chrono = std::chrono;
    const std::string_view whole = text.substr(0, 19);
    if (!hasShape(whole, "0000-00-00T00:00:00") && !hasShape(whole, "0000-00-00 00:00:00")) {
        return std::nullopt;
    }
    const std::size_t zoneStart = std::min(text.find_first_not_of(".0123456789", whole.size()), text.size());
    const std::optional<double> seconds = parseNumber(text.substr(17, zoneStart - 17));
    const std::optional<chrono::minutes> offset = offsetOfZone(trimmed(text.substr(zoneStart)));
    const auto date =
        chrono::year(twoDigitsAt(text, 0) * 100 + twoDigitsAt(text, 2)) / twoDigitsAt(text, 5) / twoDigitsAt(text, 8);
    const chrono::hours hour(twoDigitsAt(text, 11));
    const chrono::minutes minute(twoDigitsAt(text, 14));
    // A leap second is the 61st.
    if (!date.ok() || hour.count() > 23 || minute.count() > 59 || !seconds || *seconds >= 61 || !offset) {
        return std::nullopt;
    }
    const auto sinceEpoch = chrono::sys_days(date).time_since_epoch() + hour + minute - *offset;
    return chrono::duration<double>(sinceEpoch).count() + *seconds;
}

} // namespace cenote::formats
