#pragma once

#include "core/devices/parts/configuration.h"
#include "core/devices/parts/outbox.h"

namespace cenote::devices {

inline constexpr double kStandardAtmosphere = 101'325; ///< Pascals, as are all pressures here.

/// The depth of standard sea water at a pressure above the atmosphere's (Fofonoff and Millard, UNESCO 1983).
double seaDepth(double pressure, Angle latitude);

/// Turns absolute pressure into the depth of the vehicle's centre. The pressure at the surface comes from the profile
/// or from the operator, and never from a first reading: the vehicle may be deep when the console starts.
class DepthGauge {
public:
    static std::vector<Option> options();

    explicit DepthGauge(const Configuration& configuration);

    Use deliver(double pressure, Outbox& out, Duration age = {});

    /// Answers a ZeroDepth, with a note of what was done. It ignores other requests.
    void serve(const Request& request, Outbox& out);

    [[nodiscard]] double depthAt(double pressure) const;
    [[nodiscard]] double pressureAt(double depth) const;

private:
    bool salt_;
    double density_;
    double surface_;
    double sensorDown_;
    Angle latitude_;
    double latest_ = 0;
    Time freshUntil_ = Time::min();
};

} // namespace cenote::devices
