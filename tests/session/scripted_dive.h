#pragma once

#include <QTest>
#include <functional>
#include <memory>

#include "core/dive/source.h"

namespace cenote::tests {

/// A short dive in memory, which a test may alter before playing it.
struct ScriptedDive {
    /// 130 s in a pool 24 m by 16 m and 10 m deep, with 54 pencil beams. It keeps 4 m down, and from about 40 s to 50 s
    /// lies 1 m from the north wall.
    static ScriptedDive pool();

    /// 20 s at rest in a round basin 8 m in radius, with a scanning sonar of 20 m range.
    static ScriptedDive basin();

    /// Keeps the measurements in time order.
    void insert(double seconds, const dive::Reading& reading);

    /// Removes the measurements in a span of time that `matches`, or all of them.
    void drop(double from, double until, const std::function<bool(const dive::Reading&)>& matches = {});

    [[nodiscard]] std::unique_ptr<dive::Source> source() const;

    dive::VehicleProfile vehicle;
    std::vector<dive::Measurement> measurements;
    std::vector<TimedPose> truth;
};

template <class Kind>
bool isA(const dive::Reading& reading) {
    return std::holds_alternative<Kind>(reading);
}

/// Runs the event loop until `condition` holds. The limit is far beyond need, and only stops a hang.
template <class Condition>
[[nodiscard]] bool eventually(Condition condition) {
    return QTest::qWaitFor(condition, 60'000);
}

} // namespace cenote::tests
