#include "app/session/replay.h"

#include <algorithm>

#include "core/foundation/overloaded.h"

namespace cenote::session {

Replay::Replay(std::unique_ptr<dive::Source> source, Setup setup)
    : tape_(std::move(source)),
      setup_(repeating(tape_.recording(), std::move(setup))),
      scribe_(tape_, setup_.recordings),
      repeatedUntil_(tape_.recording() != nullptr ? std::optional(Time::min()) : std::nullopt),
      dive_(diveWith(tape_.description().vehicle)),
      truth_(std::make_shared<std::vector<TimedPose>>(tape_.truth())),
      state_(firstState(dive_->vehicle, setup_, counts_)),
      checkpoints_(state_, setup_.checkpoints) {
    scribe_.noteSetup(setup_, std::nullopt);
    takeRecordedRun();
    moveTo(start());
}

Replay::~Replay() {
    close();
}

PlayState Replay::firstState(const dive::VehicleProfile& vehicle, const Setup& setup, const Counts& counts) const {
    navigation::checkNeeds(setup.settings, dive_->kinds);
    const auto prior = setup.prior ? std::optional(setup.prior->grid) : std::nullopt;
    std::unique_ptr<navigation::Estimator> estimator = navigation::makeEstimator(vehicle, setup.settings, prior);
    estimator->shareCounts(counts);
    return {std::move(estimator), Monitor(start(), setup.limits), start()};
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
    return tape_.at(state_.measurementsTaken) == nullptr && !tape_.growing();
}

Time Replay::afterBreak() {
    const dive::Measurement* next = tape_.at(state_.measurementsTaken);
    return next != nullptr && state_.monitor.inBreak() ? next->time : now();
}

bool Replay::moveTo(Time target, const std::function<bool()>& interrupted) {
    target = std::max(target, start());
    if (const PlayState& checkpoint = checkpoints_.latestBy(target); target < now() || checkpoint.now > now()) {
        refuseIfReal();
        notePlayed();
        state_ = checkpoint.clone();
    }
    return playTo(target, interrupted);
}

bool Replay::playTo(Time target, const std::function<bool()>& interrupted) {
    while (true) {
        if (const Time instant = nextInstant(); instant <= std::min(target, present())) {
            playInstant(instant);
            connection() != nullptr ? tape_.forgetBefore(state_.measurementsTaken) : checkpoints_.offer(state_);
        } else if (present() >= target || !extendTape()) {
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
        state_.monitor.look(snapshot, truePlaceAt(snapshot.estimate.time));
        guidePilot(snapshot);
        scribe_.noteProgress(now(), snapshot, *counts_);
    }
    while (state_.requestsApplied < requests_.size() && requests_[state_.requestsApplied].time <= instant) {
        carryOut(requests_[state_.requestsApplied++].request);
    }
    const auto work = std::chrono::steady_clock::now() - began;
    state_.work += work;
    state_.monitor.addWork(work);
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
    counts_->forgetAfter(now());
    repeatedUntil_.reset();
    scribe_.noteRequest(now(), request, *counts_);
    if (played_ && played_->until > now() && (!replaced_ || replaced_->until <= played_->until)) {
        replaced_ = played_;
    }
    played_.reset();
    ++revision_;
}

void Replay::runAgain(const std::optional<dive::VehicleProfile>& vehicle) {
    refuseIfReal();
    Setup setup = setup_;
    setup.settings = settings();
    setup.limits = state_.monitor.limits();
    if (const NamedMap* prior = priorInForce()) {
        setup.prior = *prior;
    }
    auto dive = vehicle ? diveWith(*vehicle) : std::make_shared<const dive::Description>(*dive_);
    auto counts = std::make_shared<navigation::ParticleCounts>();
    PlayState first = firstState(dive->vehicle, setup, counts);

    notePlayed();
    previousRun_ = (replaced_ && replaced_->until > played_->until ? replaced_ : played_)->track;
    played_.reset();
    replaced_.reset();
    ++revision_;
    requests_.clear();
    setup_ = std::move(setup);
    dive_ = std::move(dive);
    counts_ = std::move(counts);
    repeatedUntil_.reset();
    scribe_.noteSetup(setup_, vehicle);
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
    Frame frame{.dive = dive_,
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
    addPresent(frame);
    return frame;
}

} // namespace cenote::session
