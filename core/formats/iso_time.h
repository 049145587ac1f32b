#pragma once

#include <optional>
#include <string_view>

namespace cenote::formats {

/// The seconds since 1970 of an ISO 8601 date and time, such as 2024-05-01T12:00:00.5+02:00. A space may stand for the
/// T, and the decimal mark must be a point. Without a zone it is UTC. None for any other text.
std::optional<double> parseIsoTime(std::string_view text);

} // namespace cenote::formats
