#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "core/dive/vehicle_profile.h"

namespace cenote::bench {

inline constexpr double kResolution = 0.5;

struct Ray {
    WorldVector origin;
    WorldVector direction;
    double range = 0;

    [[nodiscard]] WorldVector end() const { return origin + direction * range; }
};

/// A whole dive in memory, so that no timing includes reading it.
struct Workload {
    /// The folder's true track is its truth.csv, or FOLDER.truth.csv. With no folder, the simulated cave.
    static Workload load(const std::optional<std::filesystem::path>& folder);

    [[nodiscard]] const Pose& truthAt(Time time) const;

    dive::VehicleProfile vehicle;
    std::vector<dive::Measurement> measurements;
    std::vector<TimedPose> truth;
    std::vector<Ray> rays; ///< Every echo, from the true pose.
};

} // namespace cenote::bench
