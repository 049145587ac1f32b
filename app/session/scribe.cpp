#include "app/session/scribe.h"

#include "app/session/live/connection.h"
#include "core/simulation/flight.h"

namespace cenote::session {

Scribe::Scribe(Tape& tape, const std::filesystem::path& folder)
    : tape_(tape),
      simulated_(dynamic_cast<const simulation::Flight*>(tape.live()) != nullptr),
      progress_(tape.description().start - Duration(1)) {
    if (tape.connection() != nullptr) {
        recorder_ = tape.connection()->recorder();
    } else if (simulated_ && !folder.empty()) {
        recorder_ =
            std::make_shared<Recorder>(tape.description(), newFileAt(recordingPath(folder, tape.description().name)));
    }
}

void Scribe::noteSetup(const Setup& setup, const std::optional<dive::VehicleProfile>& vehicle) {
    counts_ = 0;
    if (recorder_) {
        recorder_->add({tape_.description().start,
                        formats::recording::Setup{setup.settings, recordedForm(setup.limits), setup.prior, vehicle}});
    }
}

void Scribe::noteRequest(Time time, const Request& request, const navigation::ParticleCounts& counts) {
    counts_ = std::min(counts_, counts.all().size());
    if (recorder_) {
        recorder_->add({time, recordedForm(request)});
    }
}

void Scribe::noteOrder(const control::Order& order) {
    if (recorder_ && simulated_) {
        recorder_->add({progress_, order});
    }
}

void Scribe::noteProgress(Time now, const navigation::Snapshot& snapshot, const navigation::ParticleCounts& counts) {
    if (!recorder_) {
        return;
    }
    for (; counts_ < counts.all().size(); ++counts_) {
        recorder_->add({counts.all()[counts_].time, counts.all()[counts_]});
    }
    // A simulation can be wound back, and its past is recorded already.
    if (now < progress_.load()) {
        return;
    }
    if (simulated_) {
        noteSimulation();
    }
    for (const navigation::Estimate& estimate :
         snapshot.track.since(std::exchange(estimates_, snapshot.track.size()))) {
        recorder_->add({estimate.time, estimate});
    }
    recorder_->add({now, formats::recording::Progress()});
    progress_ = now;
}

void Scribe::finish() {
    if (simulated_) {
        noteSimulation();
    }
    std::exchange(recorder_, nullptr)->finish();
}

void Scribe::noteSimulation() {
    for (; const dive::Measurement* measurement = tape_.at(measurements_); ++measurements_) {
        recorder_->add({measurement->time, measurement->reading});
    }
    const auto& flight = dynamic_cast<const simulation::Flight&>(*tape_.live());
    for (const std::span<const TimedPose> truth = flight.truthSoFar(); truths_ < truth.size(); ++truths_) {
        recorder_->add({truth[truths_].time, formats::recording::Truth{truth[truths_].pose}});
    }
    const History<navigation::Event> events = tape_.live()->status().events;
    for (const navigation::Event& event : events.since(std::exchange(events_, events.size()))) {
        recorder_->add({event.time, event});
    }
}

} // namespace cenote::session
