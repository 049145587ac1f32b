#include "core/formats/mission_file.h"

#include <fmt/format.h>

namespace cenote::formats {

dive::MissionItem missionItemOf(double command, double frame, std::span<const double, 7> values) {
    using Kind = dive::Declaration::Kind;
    dive::Declaration{.key = "command", .maximum = 65'535, .kind = Kind::Integer}.check(command);
    dive::Declaration{.key = "frame", .maximum = 255, .kind = Kind::Integer}.check(frame);
    return {static_cast<dive::MissionItem::Command>(static_cast<int>(command)),
            static_cast<dive::MissionItem::Frame>(static_cast<int>(frame)),
            {values[0], values[1], values[2], values[3]},
            values[4],
            values[5],
            values[6]};
}

std::optional<GeoPoint> missionHomeAt(double latitude, double longitude) {
    try {
        return dive::MissionItem{.latitude = latitude, .longitude = longitude}.place();
    } catch (const Error& error) {
        throw Error(fmt::format("home: {}", error.what()));
    }
}

} // namespace cenote::formats
