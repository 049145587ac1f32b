#pragma once

#include <string>
#include <vector>

#include "core/dive/measurement.h"

namespace cenote::formats {

/// Looks over one table for values that are valid, but probably in the wrong unit or of the wrong sign.
class MistakeWatch {
public:
    void take(Time time, const dive::Reading& reading);

    /// A sentence for each.
    [[nodiscard]] std::vector<std::string> suspicions() const;

private:
    void takeAngle(Angle angle);
    [[nodiscard]] bool looksLikeRadians() const;

    int rows_ = 0;
    int slowRows_ = 0;
    int hastyRows_ = 0;
    int airborneRows_ = 0;
    Time latest_;

    // Of yaws or a sonar's angles, as the numbers stand in the table.
    int angles_ = 0;
    double lastAngle_ = 0;
    double leastAngle_ = 0;
    double greatestAngle_ = 0;
    double angleSteps_ = 0;

    double widestBearing_ = 0; ///< Of a feature or contact, likewise.
};

} // namespace cenote::formats
