#include "tests/bench/engine/workload.h"

#include "core/formats/dive_reader.h"
#include "core/formats/track_table.h"
#include "core/simulation/simulator.h"
#include "core/simulation/stock.h"
#include "tests/harness/readings.h"

namespace cenote::bench {

Workload Workload::load(const std::optional<std::filesystem::path>& folder) {
    const auto source = folder ? formats::openDive({*folder}) : simulation::simulate(simulation::stockScenario("cave"));
    Workload work{source->description().vehicle, tests::playAll(*source), source->truth()};
    if (work.truth.empty()) {
        work.truth = formats::readTrack(std::filesystem::canonical(*folder) += ".truth.csv");
    }
    Attitude measured;
    for (const auto& [time, reading] : work.measurements) {
        if (const auto* attitude = std::get_if<dive::AttitudeReading>(&reading)) {
            measured = attitude->attitude;
        } else if (const auto* echo = std::get_if<dive::RangeReading>(&reading); echo != nullptr && echo->range) {
            // A true track need not have roll and pitch.
            const Pose& truth = work.truthAt(time);
            const Pose pose{truth.position, {measured.roll, measured.pitch, truth.attitude.yaw}};
            const dive::PencilBeam& beam = *std::ranges::find(work.vehicle.beams, echo->beam, &dive::PencilBeam::id);
            work.rays.push_back({pose.toWorld(beam.position), pose.rotation() * beam.direction(), *echo->range});
        }
    }
    if (work.rays.empty()) {
        throw Error("the benchmark needs a dive with pencil-beam ranges");
    }
    return work;
}

const Pose& Workload::truthAt(Time time) const {
    return std::ranges::lower_bound(truth.begin(), truth.end() - 1, time, {}, &TimedPose::time)->pose;
}

} // namespace cenote::bench
