#include "app/session/setup.h"

#include "core/foundation/error.h"
#include "core/foundation/overloaded.h"

namespace cenote::session {
namespace {

namespace recording = formats::recording;

/// Alarms do not bear on the track, so a limit that makes no sense is no reason not to play the dive.
AlarmLimits limitsOf(const recording::AlarmValues& alarms) {
    try {
        return recording::withValues(AlarmLimits(), alarmParameters(), alarms.values);
    } catch (const Error&) {
        return {};
    }
}

} // namespace

recording::AlarmValues recordedForm(const AlarmLimits& limits) {
    return {recording::valuesOf(limits, alarmParameters())};
}

recording::Request recordedForm(const Request& request) {
    return std::visit(
        Overloaded{[](const AlarmLimits& own) -> recording::Request { return recordedForm(own); },
                   [](const WallWork& own) -> recording::Request { return recording::WallGap{own.clearance}; },
                   [](const auto& own) -> recording::Request { return own; }},
        request);
}

Request playedForm(const recording::Request& request) {
    return std::visit(Overloaded{[](const recording::AlarmValues& own) -> Request { return limitsOf(own); },
                                 [](const recording::WallGap& own) -> Request { return WallWork{own.clearance}; },
                                 [](const auto& own) -> Request { return own; }},
                      request);
}

Setup repeating(const recording::Recording* recording, Setup setup) {
    if (recording == nullptr || !recording->run().setup) {
        return setup;
    }
    const auto& recorded = *recording->run().setup;
    setup.settings = recorded.settings;
    setup.limits = limitsOf(recorded.alarms);
    setup.prior = setup.prior ? setup.prior : recorded.prior;
    return setup;
}

} // namespace cenote::session
