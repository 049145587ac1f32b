#pragma once

#include <atomic>

#include "app/session/live/recorder.h"
#include "app/session/setup.h"
#include "app/session/tape.h"

namespace cenote::session {

/// Records how a live dive is navigated, so that it can be repeated. A connection records what happens on its links
/// itself; for a simulation the scribe does that too. For any other dive it does nothing.
///
/// Only noteOrder() may be called from another thread.
class Scribe {
public:
    /// A simulation is recorded into `folder`, unless that is empty.
    Scribe(Tape& tape, const std::filesystem::path& folder);

    /// Null if nothing is recorded.
    [[nodiscard]] Recorder* recorder() const { return recorder_.get(); }

    /// Navigation starts from the beginning, with another profile if one is given.
    void noteSetup(const Setup& setup, const std::optional<dive::VehicleProfile>& vehicle);

    /// Call it once the counts that the request cancels are forgotten.
    void noteRequest(Time time, const Request& request, const navigation::ParticleCounts& counts);
    void noteOrder(const control::Order& order);

    /// The dive has been played up to `now`.
    void noteProgress(Time now, const navigation::Snapshot& snapshot, const navigation::ParticleCounts& counts);

    /// Waits for the recording to be whole on the disk. Nothing more is noted.
    void finish();

private:
    void noteSimulation();

    Tape& tape_;
    std::shared_ptr<Recorder> recorder_;
    bool simulated_;
    std::atomic<Time> progress_;
    std::size_t counts_ = 0;
    std::size_t estimates_ = 0;
    std::size_t measurements_ = 0;
    std::size_t truths_ = 0;
    std::size_t events_ = 0;
};

} // namespace cenote::session
