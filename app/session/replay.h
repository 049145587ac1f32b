#pragma once

#include <functional>
#include <variant>

#include "app/session/checkpoints.h"
#include "app/session/frame.h"

namespace cenote::session {

struct NamedMap {
    std::string name;
    map::EvidenceGrid grid;
};

/// What a run starts from.
struct Setup {
    dive::Settings settings;
    AlarmLimits limits;
    std::optional<NamedMap> prior;
    CheckpointLimits checkpoints;
};

/// A map is a new prior. Wall work comes from the pilot, and the rest from the operator.
using Request = std::variant<navigation::Request, AlarmLimits, NamedMap, WallWork>;

/// A dive that can be put at any moment. The state at a moment is the same however it was reached, because the
/// operator's requests are kept with their times and played like measurements. Used by one thread at a time.
///
/// A live dive goes on only when it is played beyond its present, and its pilot is shown each moment just once.
class Replay {
public:
    /// Stands at the start of the dive. Throws an Error if the estimator refuses the setup.
    Replay(std::unique_ptr<dive::Source> source, Setup setup);

    [[nodiscard]] Time start() const { return dive_->start; }
    [[nodiscard]] Time end() const { return tape_.end(); }
    [[nodiscard]] Time now() const { return state_.now; }
    [[nodiscard]] bool atEnd();

    /// Null unless the dive is live.
    [[nodiscard]] control::LiveDive* live() const { return tape_.live(); }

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

    [[nodiscard]] PlayState firstState(const dive::VehicleProfile& vehicle, const Setup& setup) const;
    [[nodiscard]] const NamedMap* priorInForce() const;
    [[nodiscard]] Time nextInstant();
    void playInstant(Time instant);
    void guidePilot(const navigation::Snapshot& snapshot);
    void carryOut(const Request& request);
    [[nodiscard]] Logbook logbook(const navigation::Snapshot& snapshot) const;
    void notePlayed();

    Tape tape_;
    Setup setup_;
    std::shared_ptr<const dive::Description> dive_;
    std::shared_ptr<const std::vector<TimedPose>> truth_;
    Time truthRead_;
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
