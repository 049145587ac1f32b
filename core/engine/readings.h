#pragma once

#include "cenote/engine.h"
#include "core/dive/measurement.h"
#include "core/foundation/overloaded.h"

namespace cenote::engine {

/// A reading of the public header, as the rest of Cenote has it.
inline dive::Reading ownFormOf(const Reading& reading) {
    using namespace dive;
    using Own = dive::Reading;
    return std::visit(
        Overloaded{[](const Attitude& in) -> Own {
                       return AttitudeReading{{degrees(in.roll), degrees(in.pitch), degrees(in.yaw)}};
                   },
                   [](const Velocity& in) -> Own {
                       const auto altitude = in.altitude && *in.altitude <= 0 ? std::nullopt : in.altitude;
                       return in.valid ? VelocityReading{{in.forward, in.starboard, in.down}, true, altitude}
                                       : VelocityReading{.bottomLock = false};
                   },
                   [](const Inertial& in) -> Own {
                       return InertialReading{{in.north, in.east, in.down}};
                   },
                   [](const Odometry& in) -> Own {
                       return OdometryReading{{in.forward, in.starboard, 0}, degrees(in.turn)};
                   },
                   [](const Depth& in) -> Own { return DepthReading{in.depth}; },
                   [](const Water& in) -> Own { return WaterReading{in.soundSpeed}; },
                   [](const Range& in) -> Own {
                       return RangeReading{BeamId{in.beam}, in.range};
                   },
                   [](const Scan& in) -> Own {
                       return ScanReading{degrees(in.angle), in.range, in.bins};
                   },
                   [](const Fix& in) -> Own {
                       return FixReading{{degrees(in.latitude), degrees(in.longitude)}};
                   },
                   [](const Feature& in) -> Own {
                       return FeatureReading{in.range, degrees(in.bearing),
                                             in.id ? std::optional(TargetId{*in.id}) : std::nullopt};
                   },
                   [](const Beacon& in) -> Own {
                       return BeaconReading{TargetId{in.id}, in.range};
                   },
                   [](const Contact& in) -> Own {
                       return ContactReading{in.range, degrees(in.azimuth), degrees(in.elevation)};
                   }},
        reading);
}

} // namespace cenote::engine
