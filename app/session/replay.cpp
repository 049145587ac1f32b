#include "app/session/replay.h"

#include <algorithm>

#include "core/foundation/overloaded.h"
#include "core/simulation/flight.h"

namespace cenote::session {

Replay::Replay(std::unique_ptr<dive::Source> source, Setup setup)
    : tape_(std::move(source)),
      setup_(std::move(setup)),
      dive_(std::make_shared<dive::Description>(tape_.description())),
      truth_(std::make_shared<std::vector<TimedPose>>(tape_.truth())),
      state_(firstState(dive_->vehicle, setup_)),
      checkpoints_(state_, setup_.checkpoints) {
    moveTo(start());
}

PlayState Replay::firstState(const dive::VehicleProfile& vehicle, const Setup& setup) const {
    const auto prior = setup.prior ? std::optional(setup.prior->grid) : std::nullopt;
    return {navigation::makeEstimator(vehicle, setup.settings, prior), Monitor(start(), setup.limits), start()};
}

const NamedMap* Replay::priorInForce() const {
    const NamedMap* prior = setup_.prior ? &*setup_.prior : nullptr;
    for (const TimedRequest& made : std::span(requests_).first(state_.requestsApplied)) {
        if (const auto* loaded = std::get_if<NamedMap>(&made.request)) {
            prior = loaded;
        }
    }
    return prior;
}

bool Replay::atEnd() {
    return tape_.at(state_.measurementsTaken) == nullptr && (live() == nullptr || live()->over());
}

void Replay::setFault(simulation::Fault fault, bool present) {
    auto* flight = dynamic_cast<simulation::Flight*>(live());
    if (flight == nullptr) {
        throw Error("only a simulated dive can be given faults");
    }
    flight->vehicle().setFault(fault, present);
}

Time Replay::afterBreak() {
    const dive::Measurement* next = tape_.at(state_.measurementsTaken);
    return next != nullptr && state_.monitor.inBreak() ? next->time : now();
}

bool Replay::moveTo(Time target, const std::function<bool()>& interrupted) {
    target = std::max(target, start());
    if (const PlayState& checkpoint = checkpoints_.latestBy(target); target < now() || checkpoint.now > now()) {
        notePlayed();
        state_ = checkpoint.clone();
    }
    return playTo(target, interrupted);
}

bool Replay::playTo(Time target, const std::function<bool()>& interrupted) {
    while (true) {
        if (const Time instant = nextInstant(); instant <= std::min(target, present())) {
            playInstant(instant);
            checkpoints_.offer(state_);
        } else if (present() >= target || !tape_.extend()) {
            break;
        }
        if (interrupted && interrupted()) {
            return false;
        }
    }
    state_.now = std::max(now(), std::min(target, present()));
    return true;
}

Time Replay::nextInstant() {
    Time instant = state_.monitor.due();
    if (const dive::Measurement* next = tape_.at(state_.measurementsTaken)) {
        instant = std::min(instant, next->time);
    }
    if (state_.requestsApplied < requests_.size()) {
        instant = std::min(instant, requests_[state_.requestsApplied].time);
    }
    return instant;
}

void Replay::playInstant(Time instant) {
    // Reading ahead comes first, because a simulator's time is not the estimator's.
    std::size_t last = state_.measurementsTaken;
    while (tape_.at(last) != nullptr && tape_.at(last)->time <= instant) {
        ++last;
    }
    const auto began = std::chrono::steady_clock::now();
    state_.now = std::max(now(), instant);
    while (state_.measurementsTaken < last) {
        const dive::Measurement& measurement = *tape_.at(state_.measurementsTaken++);
        state_.estimator->take(measurement);
        state_.monitor.hear(measurement);
        if (live() == nullptr && atEnd()) {
            state_.estimator->finish();
        }
    }
    if (state_.monitor.due() <= instant) {
        const navigation::Snapshot snapshot = state_.estimator->snapshot();
        state_.monitor.look(snapshot);
        guidePilot(snapshot);
    }
    while (state_.requestsApplied < requests_.size() && requests_[state_.requestsApplied].time <= instant) {
        carryOut(requests_[state_.requestsApplied++].request);
    }
    const auto work = std::chrono::steady_clock::now() - began;
    state_.work += work;
    state_.monitor.addWork(work);
}

void Replay::guidePilot(const navigation::Snapshot& snapshot) {
    if (live() == nullptr || now() <= pilotGuided_) {
        return;
    }
    pilotGuided_ = now();
    live()->see(snapshot);
    if (const WallWork work{live()->status().askedClearance}; work != state_.monitor.condition().wallWork) {
        requests_.push_back({now(), work});
    }
}

void Replay::carryOut(const Request& request) {
    std::visit(Overloaded{[&](const navigation::Request& wish) { state_.estimator->apply(wish); },
                          [&](const NamedMap& prior) { state_.estimator->apply(navigation::SetPrior{prior.grid}); },
                          [&](const AlarmLimits& limits) { state_.monitor.setLimits(limits); },
                          [&](const WallWork& work) { state_.monitor.setWallWork(work); }},
               request);
}

void Replay::request(const Request& request) {
    carryOut(request);
    while (requests_.size() > state_.requestsApplied) {
        requests_.pop_back();
    }
    requests_.push_back({now(), request});
    ++state_.requestsApplied;
    checkpoints_.dropAfter(now());
    if (played_ && played_->until > now() && (!replaced_ || replaced_->until <= played_->until)) {
        replaced_ = played_;
    }
    played_.reset();
    ++revision_;
}

void Replay::runAgain(const std::optional<dive::VehicleProfile>& vehicle) {
    Setup setup = setup_;
    setup.settings = settings();
    setup.limits = state_.monitor.limits();
    if (const NamedMap* prior = priorInForce()) {
        setup.prior = *prior;
    }
    auto dive = std::make_shared<dive::Description>(*dive_);
    dive->vehicle = vehicle.value_or(dive_->vehicle);
    PlayState first = firstState(dive->vehicle, setup);

    notePlayed();
    previousRun_ = (replaced_ && replaced_->until > played_->until ? replaced_ : played_)->track;
    played_.reset();
    replaced_.reset();
    ++revision_;
    requests_.clear();
    setup_ = std::move(setup);
    dive_ = std::move(dive);
    state_ = std::move(first);
    checkpoints_ = Checkpoints(state_, setup_.checkpoints);
    moveTo(start());
}

Logbook Replay::logbook(const navigation::Snapshot& snapshot) const {
    return {now(), state_.monitor.samples(), snapshot.events, snapshot.track, state_.monitor.episodes()};
}

void Replay::notePlayed() {
    if (!played_ || played_->until <= now()) {
        played_ = logbook(state_.estimator->snapshot());
    }
}

Frame Replay::frame() {
    notePlayed();
    if (live() != nullptr && present() - truthRead_ >= std::chrono::milliseconds(500)) {
        truth_ = std::make_shared<std::vector<TimedPose>>(tape_.truth());
        truthRead_ = present();
    }
    Frame frame{.dive = dive_,
                .truth = truth_,
                .warnings = tape_.warnings(),
                .now = now(),
                .end = end(),
                .snapshot = state_.estimator->snapshot(),
                .sweep = tape_.sweepBefore(state_.measurementsTaken, dive_->vehicle.scanningSonar),
                .condition = state_.monitor.condition(),
                .limits = state_.monitor.limits(),
                .played = *played_,
                .revision = revision_,
                .previousRun = previousRun_};
    frame.prior = priorInForce() != nullptr ? priorInForce()->name : std::string();
    frame.log = logbook(frame.snapshot);
    if (live() != nullptr) {
        frame.pilot = live()->status();
    }
    if (auto* flight = dynamic_cast<simulation::Flight*>(live())) {
        frame.faults = flight->vehicle().faults();
    }
    return frame;
}

} // namespace cenote::session
