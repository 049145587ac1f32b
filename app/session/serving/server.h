#pragma once

#include <functional>

#include "core/simulation/scenario.h"

namespace cenote::session {

/// Plays a scenario's vehicle and devices in their real protocols and in real time, until `isOver` says so. `announce`
/// is given the profile that connects to them. It runs its own Qt application, so there must be none yet.
///
/// Each line of standard input is an instruction, and gets a line of standard output: "break FAULT" and "mend FAULT"
/// get "ok", and "where" gets the true north, east, depth and yaw, and "armed" or "disarmed".
void serve(const simulation::Scenario& scenario, const std::function<void(const dive::VehicleProfile&)>& announce,
           const std::function<bool()>& isOver);

} // namespace cenote::session
