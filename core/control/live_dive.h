#pragma once

#include "core/control/orders.h"
#include "core/control/status.h"
#include "core/dive/source.h"

namespace cenote::control {

/// A dive that is happening now, with a pilot at the controls: a simulated vehicle, or a real one on its links.
/// When next() gives none, there may be more later. The description's end is only a forecast.
class LiveDive : public dive::Source {
public:
    /// Lets a little more of the dive happen, if it can, without waiting. Returns the time up to which next() now gives
    /// every measurement that there will be.
    virtual Time advance() = 0;

    /// Whether advance() has nothing more to give.
    [[nodiscard]] virtual bool over() = 0;

    /// Tells the pilot what the navigator has made of the measurements so far. Call it a few times a second.
    virtual void see(const navigation::Snapshot& snapshot) = 0;

    /// May be called from any thread, and returns at once. A refusal shows in the status.
    virtual void order(Order order) = 0;

    /// Sends a command that is no business of the pilot's. May be called from any thread, and returns at once.
    virtual void setUpSonar(const dive::SonarSetup& setup) = 0;

    [[nodiscard]] virtual Status status() = 0;
};

} // namespace cenote::control
