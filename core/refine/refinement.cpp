#include "core/refine/refinement.h"

#include <map>

#include "core/foundation/error.h"
#include "core/foundation/quantile.h"
#include "core/navigation/chart/drawing.h"
#include "core/refine/adjustment.h"

namespace cenote::refine {
namespace {

using namespace navigation;

/// Wide patches close a loop that the filter missed. They also blur a good track, so what comes of them is kept only if
/// its residual is at most this share of the other's.
constexpr double kPlainlyBetter = 0.9;
constexpr int kMostRounds = 8;

/// A pencil beam lies if it agrees with the wall less than this share as often as most do.
constexpr double kLeastAgreement = 0.3;

/// Keeps the echoes of a stuck or misaimed beam out of the map.
void leaveOutLyingBeams(std::vector<Station>& stations, const Patches& patches) {
    struct Tally {
        double echoes = 0;
        double agreeing = 0;
    };
    std::map<std::optional<dive::BeamId>, Tally> tallies;
    for (const Station& station : stations) {
        for (const Beam& beam : station.ping.beams) {
            tallies[beam.id].echoes += beam.seesWall() ? 1 : 0;
        }
    }
    for (const Contact& contact : patches.contacts) {
        const bool agrees = contact.distance * contact.distance < 4 * contact.variance;
        tallies[stations[contact.station].ping.beams[contact.beam].id].agreeing += agrees ? 1 : 0;
    }
    const auto shareOf = [](const Tally& tally) { return (tally.agreeing + 1) / (tally.echoes + 1); };
    std::vector<double> shares{0};
    for (const auto& [id, tally] : tallies) {
        shares.push_back(shareOf(tally));
    }
    const double least = kLeastAgreement * quantileOf(std::move(shares), 0.5);
    for (Station& station : stations) {
        for (Beam& beam : station.ping.beams) {
            beam.health = beam.id && shareOf(tallies[beam.id]) < least ? BeamHealth::Lying : beam.health;
        }
    }
}

/// The filter takes this long to notice that it is lost.
constexpr int kPingsBeforeLoss = 20;

void leaveOutLostPings(std::vector<Station>& stations, std::span<const Stretch> lost) {
    for (const auto& [from, to] : lost) {
        auto station = std::ranges::upper_bound(stations, to, {}, &Station::time);
        for (int before = 0; station != stations.begin() && before < kPingsBeforeLoss;) {
            --station;
            before += station->time < from && !station->ping.beams.empty() ? 1 : 0;
            station->ping.beams.clear();
        }
    }
}

double residualOf(const std::vector<Station>& stations) {
    return Patches(stations, 1).medianDistance().value_or(HUGE_VAL);
}

Calibration calibrationIn(const State& state) {
    return {.scale = state[DvlScale],
            .alignment = radians(state[DvlAlignment]),
            .bias = {state[BiasForward], state[BiasStarboard], 0},
            .sonarDelay = state[SonarDelay]};
}

std::vector<Station> stationsOf(const dive::VehicleProfile& vehicle,
                                const std::function<std::optional<dive::Measurement>()>& next, const FirstPass& first,
                                std::optional<GeoPoint>& origin) {
    StationCutter cutter(vehicle, first.track, first.sonarDelay);
    while (const std::optional<dive::Measurement> measurement = next()) {
        cutter.take(*measurement);
    }
    origin = vehicle.start.origin ? vehicle.start.origin : survey::originFrom(cutter.fixes(), first.track);
    std::vector<Station> stations = std::move(cutter).finish(first.useFixes ? origin : std::nullopt);
    const auto isNear = [](Time one, Time other) { return std::chrono::abs(one - other) < std::chrono::seconds(2); };
    if (stations.empty() || !isNear(stations.front().time, first.track.front().time) ||
        !isNear(stations.back().time, first.track.back().time)) {
        throw Error("the track to refine is not of this dive: their times differ");
    }
    leaveOutLostPings(stations, first.lost);
    return stations;
}

} // namespace

Refinement refineDive(const dive::VehicleProfile& vehicle,
                      const std::function<std::optional<dive::Measurement>()>& next, const FirstPass& first,
                      const std::function<void(double)>& progress) {
    Refinement result{.site = {map::EvidenceGrid(first.resolution)}};
    std::vector<Station> stations = stationsOf(vehicle, next, first, result.site.origin);
    int rounds = 0;
    const auto tell = [&](double share) { progress ? progress(share) : void(); };
    const auto improve = [&](std::vector<Station> track, std::initializer_list<double> coarsenesses) {
        for (const double coarseness : coarsenesses) {
            tell(0.7 * rounds++ / kMostRounds);
            adjust(track, Patches(track, coarseness), vehicle);
        }
        return track;
    };

    const Patches before(stations, 1);
    std::vector<Station> solved = improve(stations, {1, 1, 1});
    if (auto closed = improve(stations, {4, 2, 1}); residualOf(closed) < kPlainlyBetter * residualOf(solved)) {
        solved = improve(std::move(closed), {1, 1});
    }
    const Patches after(solved, 1);
    result.echoes = before.echoes;
    result.residualBefore = before.medianDistance();
    result.improved = after.medianDistance().value_or(HUGE_VAL) < result.residualBefore.value_or(HUGE_VAL);
    result.residualAfter = result.improved ? after.medianDistance() : result.residualBefore;
    if (result.improved) {
        stations = std::move(solved);
    }
    leaveOutLyingBeams(stations, result.improved ? after : before);
    result.calibration = calibrationIn(stations.front().state);

    for (const Station& station : stations) {
        const std::size_t done = result.site.track.size();
        tell(0.7 + 0.3 * static_cast<double>(done) / static_cast<double>(stations.size()));
        drawPing(result.site.grid, station.ping, station.placement());
        const Pose pose = Placement::of(station.state).poseWith(station.motion.attitude);
        result.site.track.push_back({station.time, pose});
        result.greatestMove =
            std::max(result.greatestMove, (pose.position - survey::poseAt(first.track, station.time).position).norm());
    }
    if (!result.improved) {
        result.site.track = first.track;
    }
    return result;
}

} // namespace cenote::refine
