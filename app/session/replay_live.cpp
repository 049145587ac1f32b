// What a Replay does for a dive that is still happening, or that was recorded as it happened.
#include "app/session/live/connection.h"
#include "app/session/replay.h"
#include "core/formats/recording/recording.h"
#include "core/simulation/flight.h"
#include "core/survey/georeference.h"

namespace cenote::session {

std::shared_ptr<const dive::Description> Replay::diveWith(const dive::VehicleProfile& vehicle) const {
    auto dive = std::make_shared<dive::Description>(tape_.description());
    dive->vehicle = scribe_.recorder() != nullptr ? formats::recording::asRecorded(vehicle) : vehicle;
    return dive;
}

std::optional<WorldVector> Replay::truePlaceAt(Time time) const {
    const auto* flight = dynamic_cast<const simulation::Flight*>(live());
    const std::span<const TimedPose> truth = flight != nullptr ? flight->truthSoFar() : *truth_;
    if (truth.empty() || time < truth.front().time || time > truth.back().time) {
        return std::nullopt;
    }
    return survey::poseAt(truth, time).position;
}

void Replay::close() {
    if (connection() != nullptr) {
        connection()->close();
    }
    if (scribe_.recorder() != nullptr) {
        scribe_.noteProgress(now(), state_.estimator->snapshot(), *counts_);
        scribe_.finish();
    }
}

void Replay::refuseIfReal() const {
    if (connection() != nullptr) {
        throw Error("a live dive stays in the present");
    }
}

void Replay::order(control::Order order) {
    scribe_.noteOrder(order);
    live()->order(std::move(order));
}

// NOLINTNEXTLINE(readability-make-member-function-const): it changes the dive, which the tape only points to
void Replay::setFault(simulation::Fault fault, bool present) {
    auto* flight = dynamic_cast<simulation::Flight*>(live());
    if (flight == nullptr) {
        throw Error("only a simulated dive can be given faults");
    }
    flight->vehicle().setFault(fault, present);
}

void Replay::keepUp(const std::function<bool()>& interrupted) {
    playTo(live()->advance(), interrupted);
    if (!governor_.isLosingGround(now(), live()->advance())) {
        return;
    }
    const navigation::Snapshot snapshot = state_.estimator->snapshot();
    if (const auto lighter = Governor::lighter(snapshot.settings); lighter && !snapshot.mapsLandmarks()) {
        request(navigation::Request(*lighter));
        connection()->warn("The navigator could not keep up, so its particle budget has been halved.");
    }
}

bool Replay::extendTape() {
    const bool moved = tape_.extend();
    if (moved) {
        takeRecordedRun();
    }
    return moved;
}

void Replay::takeRecordedRun() {
    if (!repeatedUntil_) {
        return;
    }
    const formats::recording::Run& run = tape_.recording()->run();
    const Time settled = following() ? present() : Time::max();
    for (const auto& [time, request] : run.requests) {
        if (time > *repeatedUntil_ && time <= settled) {
            requests_.push_back({time, playedForm(request)});
        }
    }
    repeatedUntil_ = settled;
    *counts_ = run.counts;
}

void Replay::guidePilot(const navigation::Snapshot& snapshot) {
    if (live() == nullptr || now() <= pilotGuided_) {
        return;
    }
    pilotGuided_ = now();
    live()->see(snapshot);
    if (const WallWork work{live()->status().askedClearance}; work != state_.monitor.condition().wallWork) {
        requests_.push_back({now(), work});
        scribe_.noteRequest(now(), work, *counts_);
    }
}

void Replay::addPresent(Frame& frame) {
    if (present() - truthRead_ >= std::chrono::milliseconds(500)) {
        truth_ = std::make_shared<std::vector<TimedPose>>(tape_.truth());
        truthRead_ = present();
    }
    frame.truth = truth_;
    frame.following = following();
    if (tape_.recording() != nullptr) {
        frame.recordedEvents = tape_.recording()->events();
    }
    if (live() == nullptr) {
        return;
    }
    frame.pilot = live()->status();
    if (auto* flight = dynamic_cast<simulation::Flight*>(live())) {
        frame.faults = flight->vehicle().faults();
    }
    if (connection() != nullptr) {
        frame.connection = connection()->health();
    }
    if (scribe_.recorder() != nullptr) {
        frame.recorder = scribe_.recorder()->health();
    }
    equipment_.check(now(), frame.connection, frame.recorder);
    equipment_.addTo(frame.log.episodes);
    equipment_.addTo(frame.played.episodes);
}

} // namespace cenote::session
