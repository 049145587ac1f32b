#pragma once

#include "core/navigation/estimator.h"
#include "core/simulation/flight.h"

namespace cenote::simulation {

/// A flight with a navigator of its own and no operator: the whole closed loop. It ends when its plan does.
class Mission final : public dive::Source {
public:
    /// Throws an Error if the plan or the settings are bad, or the vehicle cannot start.
    explicit Mission(Scenario scenario, const dive::Settings& settings = {},
                     const std::optional<map::EvidenceGrid>& prior = std::nullopt);

    /// Its end is a forecast until the dive is over.
    [[nodiscard]] const dive::Description& description() const override { return description_; }
    std::optional<dive::Measurement> next() override;

    /// Those of the scenario, and all that the pilot has warned of so far.
    [[nodiscard]] Warnings warnings() const override;
    [[nodiscard]] std::vector<TimedPose> truth() const override { return flight_->truth(); }
    [[nodiscard]] std::vector<WorldVector> trueTargets() const override { return scenario().landmarks(); }
    [[nodiscard]] std::optional<dive::Soundtrack> soundtrack() const override {
        return soundtrackOf(scenario(), truth());
    }

    /// Goes on by one of the pilot's periods, and drops its measurements. False once the dive is over.
    bool step();

    [[nodiscard]] Flight& flight() const { return *flight_; }
    [[nodiscard]] navigation::Estimator& navigator() const { return *navigator_; }

private:
    [[nodiscard]] const Scenario& scenario() const { return flight_->vehicle().scenario(); }

    std::unique_ptr<Flight> flight_;
    std::unique_ptr<navigation::Estimator> navigator_;
    dive::Description description_;
    std::deque<dive::Measurement> heard_;
};

/// How a flight went, in a sentence or two.
std::string outcomeOf(Flight& flight);

} // namespace cenote::simulation
