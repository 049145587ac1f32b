#include "core/control/executive/failsafes.h"

namespace cenote::control {
namespace {

using Responses = dive::VehicleProfile::Failsafes;

constexpr std::chrono::seconds kCalmBeforeReset(3);

struct HazardKind {
    std::string_view reason;
    dive::Response Responses::*response;
};

/// In the order of Hazard.
constexpr std::array<HazardKind, kHazardCount> kHazardKinds{{
    {"there is no position to steer by", &Responses::lostPosition},
    {"the sonar finds no wall", &Responses::lostWall},
    {"the vehicle has gone silent", &Responses::lostLink},
    {"a sensor has failed", &Responses::sensorFailure},
    {"the filter has too few particles", &Responses::fewParticles},
    {"the vehicle is leaking", &Responses::leak},
    {"the battery is low", &Responses::lowBattery},
    {"the vehicle is below its depth limit", &Responses::depthLimit},
    {"the tether is nearly all out", &Responses::tetherLimit},
    {"the dive has reached its time limit", &Responses::timeLimit},
}};

} // namespace

std::string_view reasonFor(Hazard hazard) {
    return kHazardKinds.at(static_cast<std::size_t>(hazard)).reason;
}

dive::Response responseTo(Hazard hazard, const dive::VehicleProfile& vehicle) {
    return vehicle.failsafes.*kHazardKinds.at(static_cast<std::size_t>(hazard)).response;
}

std::vector<Hazard> Failsafes::check(Time now, const Hazards& present) {
    std::vector<Hazard> fresh;
    for (std::size_t index = 0; index < kHazardCount; ++index) {
        std::optional<Time>& lastSeen = lastSeen_[index];
        if (const auto hazard = static_cast<Hazard>(index); present.has(hazard)) {
            if (!lastSeen) {
                fresh.push_back(hazard);
            }
            lastSeen = now;
        } else if (lastSeen && now - *lastSeen > kCalmBeforeReset) {
            lastSeen.reset();
        }
    }
    return fresh;
}

} // namespace cenote::control
