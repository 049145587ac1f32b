#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/dive/soundtrack.h"
#include "core/dive/vehicle_profile.h"
#include "core/foundation/error.h"

namespace cenote::dive {

/// What is known of a dive before it is played.
struct Description {
    std::string name;
    VehicleProfile vehicle;
    Time start;                        ///< Of the first measurement.
    Time end;                          ///< Of the last.
    std::optional<ReadingKinds> kinds; ///< All that it holds, where that is known beforehand.

    /// How much of the dive has passed at `time`, from 0 to 1.
    [[nodiscard]] double shareAt(Time time) const {
        return end > start ? toSeconds(time - start) / toSeconds(end - start) : 1.0;
    }
};

/// A dive as one stream of measurements in time order. At equal times, navigation comes before sonar.
class Source {
public:
    virtual ~Source() = default;

    [[nodiscard]] virtual const Description& description() const = 0;

    /// The next measurement, or none at the end. Throws an Error if the input turns out to be bad.
    virtual std::optional<Measurement> next() = 0;

    /// Oddities in the input, each told once.
    [[nodiscard]] virtual Warnings warnings() const { return {}; }

    /// The true track, if there is one. For display and scoring: an estimator is never given a Source.
    [[nodiscard]] virtual std::vector<TimedPose> truth() const { return {}; }

    /// Where the point targets and beacons truly are, if that is known. For scoring, too.
    [[nodiscard]] virtual std::vector<WorldVector> trueTargets() const { return {}; }

    /// The sound in which its contacts were found, from the start, if it has that. Ask once it has been read to its
    /// end.
    [[nodiscard]] virtual std::optional<Soundtrack> soundtrack() const { return std::nullopt; }
};

} // namespace cenote::dive
