#pragma once

#include <memory>

#include "app/session/channels.h"
#include "app/session/live/health.h"
#include "app/session/tape.h"
#include "core/simulation/fault.h"

namespace cenote::session {

/// What a run has written down, from the start of the dive until `until`.
struct Logbook {
    Time until;
    History<Sample> samples;
    History<navigation::Event> events;
    History<navigation::Estimate> track;
    std::vector<Episode> episodes;
};

/// How a dive is being played.
struct Transport {
    [[nodiscard]] bool moving() const { return playing || seeking; }

    bool playing = false;
    bool looping = false;
    double speed = 1;            ///< Infinite for as fast as possible.
    std::optional<Time> seeking; ///< Where a seek that is still under way will end.
};

/// All that the console shows of one moment of a dive. Immutable, so any thread may read it.
struct Frame {
    [[nodiscard]] double secondsAt(Time time) const { return toSeconds(time - dive->start); }

    std::shared_ptr<const dive::Description> dive; ///< With the vehicle profile in force.
    std::shared_ptr<const std::vector<TimedPose>> truth;
    Warnings warnings;
    Time now;
    Time end;
    Transport transport;

    navigation::Snapshot snapshot;
    std::string prior; ///< The name of the prior map, if there is one.
    Sweep sweep;
    Condition condition;
    AlarmLimits limits;
    Logbook log;              ///< Until now.
    Logbook played;           ///< As far as this run has been, which after a seek is later than now.
    std::size_t revision = 0; ///< While this stays the same, `played` only grows.
    History<navigation::Estimate> previousRun;
    History<navigation::Event> recordedEvents; ///< What a recording's pilot and devices said.
    bool following = false;                    ///< The dive is a recording that is still being written.

    // Of a live dive's present, whatever moment is shown.
    std::optional<control::Status> pilot;
    std::optional<simulation::Faults> faults;   ///< None unless it is simulated.
    std::optional<ConnectionHealth> connection; ///< None unless it is a real vehicle's.
    std::optional<RecorderHealth> recorder;
};

} // namespace cenote::session
