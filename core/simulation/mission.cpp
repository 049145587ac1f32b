#include "core/simulation/mission.h"

#include <fmt/format.h>

namespace cenote::simulation {
namespace {

constexpr Duration kSnapshotInterval = std::chrono::milliseconds(500);

/// A plan can wait for ever on a failsafe that is set to warn. No vehicle outlasts its battery by this much.
constexpr double kMostEndurances = 2;

} // namespace

Mission::Mission(Scenario scenario, const dive::Settings& settings, const std::optional<map::EvidenceGrid>& prior)
    : flight_(std::make_unique<Flight>(std::move(scenario))),
      navigator_(navigation::makeEstimator(flight_->description().vehicle, settings, prior)),
      description_(flight_->description()) {}

std::optional<dive::Measurement> Mission::next() {
    while (heard_.empty()) {
        if (!step()) {
            return std::nullopt;
        }
    }
    dive::Measurement measurement = std::move(heard_.front());
    heard_.pop_front();
    return measurement;
}

bool Mission::step() {
    heard_.clear();
    const SimulatedVehicle& vehicle = flight_->vehicle();
    if (flight_->over() ||
        toSeconds(vehicle.now()) >= kMostEndurances * 3600 * vehicle.scenario().sensing.enduranceHours) {
        description_.end = vehicle.now();
        return false;
    }
    const Time now = flight_->advance();
    description_.end = std::max(description_.end, now);
    while (std::optional<dive::Measurement> measurement = flight_->next()) {
        navigator_->take(heard_.emplace_back(std::move(*measurement)));
    }
    if (now.time_since_epoch() % kSnapshotInterval == Duration()) {
        flight_->see(navigator_->snapshot());
    }
    return true;
}

Warnings Mission::warnings() const {
    Warnings all = flight_->warnings();
    for (const navigation::Event& event : flight_->status().events.all()) {
        if (event.severity == navigation::Event::Severity::Warning) {
            all.push_back(fmt::format("at {:.0f} s: {}", toSeconds(event.time), event.text));
        }
    }
    return all;
}

std::string outcomeOf(Flight& flight) {
    const control::Status status = flight.status();
    std::string outcome = "The plan was finished.";
    if (status.planState != control::PlanState::Finished) {
        const std::vector<navigation::Event> events = status.events.all();
        const auto last = std::ranges::find(events.rbegin(), events.rend(), navigation::Event::Severity::Warning,
                                            &navigation::Event::severity);
        outcome = fmt::format("The plan stopped at step {}. {}", status.step + 1,
                              last != events.rend() ? last->text : "The vehicle ran out of time.");
    }
    const Scrapes& scrapes = flight.vehicle().scrapes();
    if (scrapes.collisions > 0) {
        return fmt::format("{} The hull hit rock {} time{}.", outcome, scrapes.collisions,
                           scrapes.collisions == 1 ? "" : "s");
    }
    return fmt::format("{} The hull kept {:.1f} m{} from rock.", outcome, scrapes.nearest,
                       scrapes.nearest < Scrapes::kFar ? "" : " or more");
}

} // namespace cenote::simulation
