// The part of Slam that doubts, loses and finds the position.

#include <limits>

#include <fmt/format.h>

#include "core/navigation/chart/search.h"
#include "core/navigation/slam.h"
#include "core/navigation/sonar/wall_plane.h"

namespace cenote::navigation {
namespace {

using Standing = PositionWatch::Standing;

constexpr std::size_t kPingsPerSearch = 3;
constexpr std::size_t kMostFramesSearched = 20;

/// Of a place that could be anywhere in the map.
double varianceOfExtent(const map::EvidenceGrid& grid) {
    const std::optional<map::CellBox> box = grid.bounds();
    return box ? (grid.centreOf(box->highest) - grid.centreOf(box->lowest)).head<2>().squaredNorm() / 12 : 0;
}

} // namespace

void Slam::setPlace(const Gaussian& belief, EventLog& events) {
    flush(events);
    restart(belief, false);
    if (hasPrior() || (hasMatched_ && !map().empty())) {
        doubtPlace(watch_.lost() ? Standing::Lost : Standing::Unconfirmed, {});
    }
}

void Slam::setPrior(const map::EvidenceGrid& prior, EventLog& events) {
    flush(events);
    Gaussian belief = belief_;
    belief.covariance.topLeftCorner<2, 2>().diagonal().array() += cartographer_.driftVariance();
    cartographer_.replace(prior);
    shareChartWithFamilies();
    restart(belief, true);
    doubtPlace(watch_.lost() ? Standing::Lost : Standing::Unconfirmed,
               {.mayBeOffMap = settings_.mode == dive::Mode::Slam});
}

void Slam::forgetPlace(EventLog& events) {
    flush(events);
    restart(belief_, false);
    doubtPlace(Standing::Lost, {.needsSearch = true});
}

double Slam::mapVariance() const {
    return watch_.lost() ? lostVariance_ : cartographer_.driftVariance();
}

void Slam::doubtPlace(Standing standing, const PositionWatch::Doubt& doubt) {
    // No place is given more exactly than the map is drawn, and a cloud with no spread could never settle.
    Gaussian belief = belief_;
    belief.covariance.topLeftCorner<2, 2>().diagonal().array() += std::pow(matchingReach() / 4, 2);
    watch_.doubt(standing, {doubt.needsSearch || isTooRoughToMatch(), doubt.mayBeOffMap});
    restart(belief, true);
    doubtedSince_ = cartographer_.logbook().size();
    lostVariance_ = varianceOfExtent(map());
}

void Slam::takeVerdicts(const std::vector<Verdict>& verdicts, EventLog& events) {
    if (verdicts.empty()) {
        return;
    }
    const Frame& frame = cartographer_.logbook().frames().back();
    const Standing before = watch_.standing();
    watch_.take(Tally(*frame.ping, verdicts));
    beams_.take(now_, *frame.ping, frame.reckoned,
                watch_.tracking() && !watch_.uneasy() ? std::span(verdicts) : std::span<const Verdict>(), events);
    if (watch_.standing() == before) {
        return;
    }
    const auto topic = Event::Topic::Position;
    if (watch_.tracking()) {
        events.note(now_, topic,
                    before == Standing::Lost ? "Position found: the sonar agrees with the map again."
                                             : "Position accepted: the sonar does not contradict the map.");
    } else if (before == Standing::Tracking) {
        cartographer_.rollBack();
        restart(belief_, false);
        doubtPlace(Standing::Lost, {});
        events.warn(now_, topic, "Position lost: most echoes contradict the map, so nothing more is drawn on it.");
    } else {
        events.warn(now_, topic, "Position lost: the sonar does not fit the map here, so nothing is drawn on it.");
    }
}

void Slam::search(EventLog& events) {
    const Logbook& logbook = cartographer_.logbook();
    const std::size_t frames = logbook.size() - doubtedSince_;
    if (!watch_.wantsSearch() || ++pingsInDoubt_ % kPingsPerSearch != 0) {
        return;
    }
    // A rough guess narrows the search; once that has failed, every other search ignores it.
    const bool everywhere = !isTooRoughToMatch() || (watch_.lost() && pingsInDoubt_ / kPingsPerSearch % 2 == 0);
    const Covariance& covariance = belief_.covariance;
    const SearchArea area{.guess = Placement::of(belief_.mean),
                          .radius = everywhere ? std::numeric_limits<double>::infinity()
                                               : 3.5 * majorSigma(covariance.topLeftCorner<2, 2>()),
                          .depthSigma = std::sqrt(covariance(Depth, Depth)),
                          .turnSigma = radians(std::sqrt(covariance(YawOffset, YawOffset)))};
    Random random{static_cast<std::uint64_t>(settings_.seed), logbook.size()};
    const std::optional<Placement> found =
        searchMap(map(), logbook.frames().since(logbook.size() - std::min(frames, kMostFramesSearched)), area, random);
    if (!found) {
        return;
    }
    Gaussian belief = belief_;
    const double sigma = matchingReach() / 2;
    belief.set(North, found->position.x(), sigma);
    belief.set(East, found->position.y(), sigma);
    belief.set(Depth, found->position.z(), std::min(area.depthSigma, sigma));
    belief.set(YawOffset, found->turn.radians() - belief.mean[YawJitter],
               std::min(area.turnSigma, degrees(3)).radians());
    events.note(now_, Event::Topic::Position,
                fmt::format("A search of the map puts the vehicle {:.1f} m from where it was thought to be.",
                            (found->position - area.guess.position).norm()));
    restart(belief, true);
    watch_.found();
}

bool Slam::isTooRoughToMatch() const {
    return majorSigma(belief_.covariance.topLeftCorner<2, 2>()) > matchingReach();
}

double Slam::matchingReach() const {
    return planeWindow(map(), rangeNoise_);
}

} // namespace cenote::navigation
