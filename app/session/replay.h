#pragma once

#include <functional>

#include "app/session/equipment_watch.h"
#include "app/session/frame.h"
#include "app/session/live/governor.h"
#include "app/session/scribe.h"

namespace cenote::session {

/// A dive that can be put at any moment. The state at a moment is the same however it was reached, because the
/// operator's requests are kept with their times and played like measurements. Used by one thread at a time.
///
/// A live dive goes on only when it is played beyond its present, and its pilot is shown each moment just once. It
/// is recorded as it is played. A real vehicle's dive cannot be wound back. A recording is played with the settings
/// and requests that it had live, until the operator makes one.
class Replay {
public:
    /// Stands at the start of the dive. Throws an Error if the estimator refuses the setup.
    Replay(std::unique_ptr<dive::Source> source, Setup setup);
    ~Replay();

    /// Stops a real vehicle and finishes the recording, as the destructor does. Nothing may be played afterwards.
    void close();

    [[nodiscard]] Time start() const { return dive_->start; }
    [[nodiscard]] Time end() const { return tape_.end(); }
    [[nodiscard]] Time now() const { return state_.now; }
    [[nodiscard]] bool atEnd();

    /// Null unless the dive is live.
    [[nodiscard]] control::LiveDive* live() const { return tape_.live(); }

    /// Null unless the dive is a real vehicle's.
    [[nodiscard]] Connection* connection() const { return tape_.connection(); }
    [[nodiscard]] bool following() const { return tape_.following(); }

    /// For the pilot of a live dive. Unlike the rest, it may be called from any thread.
    void order(control::Order order);

    /// Plays a real vehicle's dive up to its present, and lightens the navigator's work if it cannot get there.
    void keepUp(const std::function<bool()>& interrupted);

    /// The latest moment that has happened.
    [[nodiscard]] Time present() const { return tape_.present(); }

    /// Throws an Error unless the dive is simulated.
    void setFault(simulation::Fault fault, bool present);

    /// The end of the break in the data that the dive is in, or now if it is in none.
    [[nodiscard]] Time afterBreak();

    /// Goes to `target`, or the nearer end of the dive. Returns false if `interrupted` stopped it on the way.
    bool moveTo(Time target, const std::function<bool()>& interrupted = {});

    /// Like moveTo(), but only forward, and through every measurement rather than by checkpoints.
    bool playTo(Time target, const std::function<bool()>& interrupted = {});

    /// Applies a request now, in place of any made later in the dive. Throws an Error, and changes nothing, if it is
    /// refused.
    void request(const Request& request);

    /// Starts again with the settings and prior map now in force, and keeps this run's track to compare with. Throws
    /// an Error, and changes nothing, if the estimator refuses.
    void runAgain(const std::optional<dive::VehicleProfile>& vehicle = std::nullopt);

    [[nodiscard]] dive::Settings settings() const { return state_.estimator->snapshot().settings; }
    [[nodiscard]] Frame frame();
    [[nodiscard]] std::size_t checkpointCount() const { return checkpoints_.size(); }

private:
    struct TimedRequest {
        Time time;
        Request request;
    };

    using Counts = std::shared_ptr<navigation::ParticleCounts>;

    [[nodiscard]] PlayState firstState(const dive::VehicleProfile& vehicle, const Setup& setup,
                                       const Counts& counts) const;
    [[nodiscard]] const NamedMap* priorInForce() const;
    [[nodiscard]] Time nextInstant();
    void playInstant(Time instant);
    void carryOut(const Request& request);
    [[nodiscard]] Logbook logbook(const navigation::Snapshot& snapshot) const;
    void notePlayed();

    // In replay_live.cpp.
    [[nodiscard]] std::shared_ptr<const dive::Description> diveWith(const dive::VehicleProfile& vehicle) const;
    [[nodiscard]] std::optional<WorldVector> truePlaceAt(Time time) const;
    void refuseIfReal() const;
    bool extendTape();
    void takeRecordedRun();
    void guidePilot(const navigation::Snapshot& snapshot);
    void addPresent(Frame& frame);

    Tape tape_;
    Setup setup_;
    Scribe scribe_;
    EquipmentWatch equipment_;
    Governor governor_;
    std::optional<Time> repeatedUntil_; ///< How far a recording's requests have been taken; none if they are not.
    Counts counts_ = std::make_shared<navigation::ParticleCounts>();
    std::shared_ptr<const dive::Description> dive_;
    std::shared_ptr<const std::vector<TimedPose>> truth_;
    Time truthRead_ = tape_.present();
    std::optional<Time> pilotGuided_;
    PlayState state_;
    Checkpoints checkpoints_;
    std::vector<TimedRequest> requests_;
    std::optional<Logbook> played_;
    std::size_t revision_ = 0;
    std::optional<Logbook> replaced_; ///< The longest run that a request cut short, kept for runAgain().
    History<navigation::Estimate> previousRun_;
};

} // namespace cenote::session
