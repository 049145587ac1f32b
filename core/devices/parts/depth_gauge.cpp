#include "core/devices/parts/depth_gauge.h"

#include <fmt/format.h>

namespace cenote::devices {
namespace {

constexpr double kHectopascal = 100;
constexpr double kDecibar = 10'000;
constexpr double kThinnestAir = 40'000;
constexpr double kDensestAir = 110'000;

double gravityAt(Angle latitude) {
    const double x = latitude.sin() * latitude.sin();
    return 9.780318 * (1 + (5.2788e-3 + 2.36e-5 * x) * x);
}

} // namespace

double seaDepth(double pressure, Angle latitude) {
    const double p = pressure / kDecibar;
    return (((-1.82e-15 * p + 2.279e-10) * p - 2.2512e-5) * p + 9.72659) * p / (gravityAt(latitude) + 1.092e-6 * p);
}

std::vector<Option> DepthGauge::options() {
    // clang-format off
    return {
        choiceOption("water", "Water", "Salt water follows the UNESCO formula.", {"fresh", "salt"}),
        realOption({"density", "Density", "kg/m3", 900, 1300, "Of fresh or brackish water."}, 998),
        realOption({"surface_pressure", "Surface pressure", "hPa", kThinnestAir / kHectopascal,
                    kDensestAir / kHectopascal, "The air's pressure, until depth is zeroed."},
                   kStandardAtmosphere / kHectopascal),
        realOption({"sensor_down", "Sensor below centre", "m", -10, 10,
                    "How far the pressure sensor is below the vehicle's centre."}, 0)};
    // clang-format on
}

DepthGauge::DepthGauge(const Configuration& configuration)
    : salt_(configuration.get<bool>("water")),
      density_(configuration.get("density")),
      surface_(configuration.get("surface_pressure") * kHectopascal),
      sensorDown_(configuration.get("sensor_down")),
      latitude_(configuration.vehicle().start.origin.value_or(GeoPoint{degrees(45)}).latitude) {}

Use DepthGauge::deliver(double pressure, Outbox& out, Duration age) {
    // A sensor that has failed reads zero, which would pass for ten metres above the surface.
    if (!std::isfinite(pressure) || pressure < kThinnestAir ||
        out.deliver(dive::DepthReading{depthAt(pressure)}, age) == Use::Bad) {
        return Use::Bad;
    }
    latest_ = pressure;
    freshUntil_ = out.now() + 3s;
    return Use::Used;
}

void DepthGauge::serve(const Request& request, Outbox& out) {
    if (!std::holds_alternative<ZeroDepth>(request)) {
        return;
    }
    if (out.now() > freshUntil_) {
        out.note("Depth was not zeroed: no pressure is being measured.");
    } else if (latest_ > kDensestAir) {
        out.note(fmt::format("Depth was not zeroed: the vehicle is under water, at {:.1f} m.", depthAt(latest_)));
    } else {
        out.note(
            fmt::format("Depth was zeroed from {:.2f} m. To keep that, put surface_pressure = {:.2f} in the profile.",
                        depthAt(latest_), latest_ / kHectopascal));
        surface_ = latest_;
    }
}

double DepthGauge::depthAt(double pressure) const {
    const double excess = pressure - surface_;
    return (salt_ ? seaDepth(excess, latitude_) : excess / (density_ * gravityAt(latitude_))) - sensorDown_;
}

double DepthGauge::pressureAt(double depth) const {
    double pressure = surface_;
    for (int round = 0; round < 8; ++round) {
        pressure += (depth - depthAt(pressure)) * (salt_ ? kDecibar : density_ * gravityAt(latitude_));
    }
    return pressure;
}

} // namespace cenote::devices
