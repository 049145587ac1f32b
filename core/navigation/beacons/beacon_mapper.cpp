#include "core/navigation/beacons/beacon_mapper.h"

#include <deque>

#include <fmt/format.h>

#include "core/navigation/beacons/beacon_filter.h"
#include "core/navigation/beacons/crossing.h"
#include "core/navigation/beacons/range_adjustment.h"
#include "core/navigation/landmarks/smoother.h"

namespace cenote::navigation {
namespace {

using dive::TargetId;

constexpr std::size_t kMostBeacons = 64;
constexpr std::size_t kLiveKnots = 1000;
constexpr std::size_t kFinalKnots = 20000;

/// The speed of sound is seldom known better, whatever the profile says.
constexpr double kLeastScaleError = 0.01;
constexpr double kFinestRange = 0.02;
constexpr double kSurveySigma = 0.3;
constexpr double kUnknownSigma = 1000;

/// The position is lost when more than half of this many ranges in a row are outliers.
constexpr std::size_t kRangesJudged = 24;

/// A range, and where in the dive it is.
struct Heard {
    BeaconRange range;
    std::size_t leg = 0;
    double variance = 0; ///< Of the position then, on one axis.
    bool fits = false;
};

/// All that is known of one beacon's ranges.
struct Caller {
    History<Heard> heard;
    std::size_t nextCrossing = 0; ///< After how many ranges to try again.
    std::optional<Crossing> crossing;
};

/// A landmark's ellipse must hold its mirror image too.
Landmark unplacedLandmark(TargetId id, const Crossing& crossing, double trackVariance) {
    Landmark landmark{id, Landmark::Kind::Beacon, WorldVector(crossing.point), crossing.covariance, std::nullopt};
    landmark.covariance.diagonal().array() += trackVariance;
    if (crossing.mirror) {
        const Eigen::Vector2d apart = (*crossing.mirror - crossing.point).head<2>();
        landmark.mirror = WorldVector(*crossing.mirror);
        landmark.covariance += apart * apart.transpose() / 2;
    }
    return landmark;
}

class BeaconMapper final : public Mapper {
public:
    BeaconMapper(const Gaussian& start, const BeaconNet& surveyed) : start_(start), filter_(start, surveyed) {}

    void step(Leg leg, bool maps, EventLog& events) override {
        advance(filter_.joint(), leg);
        for (const BeaconRange& range : leg.ranges) {
            hear(range, maps, leg.time, events);
        }
        path_.append(Placement::of(filter_.joint().mean().head<StateSize>()));
        legs_.append(std::move(leg));
        if (legs_.back().ranges.empty()) {
            return;
        }
        if (quality() == Quality::Lost) {
            relocate(events);
            return;
        }
        if (maps) {
            placeBeacons(events);
        }
        if (rangesUsed_ >= nextAdjustment_) {
            readjust(filter_.net(), kLiveKnots);
        }
    }

    void place(const Gaussian& belief) override {
        filter_.joint().replaceVehicle(belief);
        recent_.clear();
        searching_ = false;
    }

    void search() override {
        if (filter_.net().beacons.empty()) {
            throw Error("no beacon has been placed yet, so there is none to search by");
        }
        Gaussian anywhere = belief();
        anywhere.covariance.diagonal().head<2>().array() += kUnknownSigma * kUnknownSigma;
        place(anywhere);
        searching_ = true;
    }

    [[nodiscard]] Gaussian belief() const override { return filter_.joint().vehicle(); }

    [[nodiscard]] Quality quality() const override {
        const auto outliers = static_cast<std::size_t>(std::ranges::count(recent_, false, &Heard::fits));
        if (searching_ || outliers > kRangesJudged / 2) {
            return Quality::Lost;
        }
        return outliers > recent_.size() / 3 + 1 ? Quality::Uncertain : Quality::Good;
    }

    void describe(Snapshot& snapshot) const override {
        const BeaconNet net = filter_.net();
        snapshot.landmarks = landmarks(net);
        const WorldVector from = snapshot.estimate.pose.position;
        for (const auto& [id, caller] : callers_) {
            const auto landmark = std::ranges::find(snapshot.landmarks, id, &Landmark::id);
            const Heard& last = caller.heard.back();
            if (landmark != snapshot.landmarks.end() && last.leg + kRangesJudged > legs_.size()) {
                const WorldVector way((landmark->position - from).normalized());
                snapshot.associations.push_back({from, from + way * (last.range.range / net.scale), last.fits});
            }
        }
    }

    [[nodiscard]] Survey survey() const override {
        BeaconMapper finished = *this;
        return finished.finish();
    }

    [[nodiscard]] std::unique_ptr<Mapper> clone() const override { return std::make_unique<BeaconMapper>(*this); }

private:
    void hear(const BeaconRange& range, bool maps, Time now, EventLog& events) {
        Heard heard{range, legs_.size(), filter_.joint().pairCovariance(North, North).trace() / 2};
        if (filter_.knows(range.id)) {
            heard.fits = !searching_ && filter_.correct(range);
            rangesUsed_ += heard.fits ? 1 : 0;
            const bool wasLost = quality() == Quality::Lost;
            recent_.push_back(heard);
            if (recent_.size() > kRangesJudged) {
                recent_.pop_front();
            }
            if (!wasLost && quality() == Quality::Lost) {
                events.warn(now, Event::Topic::Position, "The position is lost: most beacon ranges do not fit it.");
            }
        } else if (!maps) {
            return;
        }
        if (callers_.size() < kMostBeacons || callers_.contains(range.id)) {
            callers_[range.id].heard.append(heard);
        } else {
            events.warnOnce(now, Event::Topic::Input,
                            fmt::format("Beacons beyond the first {} are left out.", kMostBeacons));
        }
    }

    /// Tries those that are due.
    void placeBeacons(EventLog& events) {
        std::optional<BeaconNet> grown;
        for (auto& [id, caller] : callers_) {
            if (filter_.knows(id) || caller.heard.size() < caller.nextCrossing) {
                continue;
            }
            caller.nextCrossing = caller.heard.size() + caller.heard.size() / 8 + 2;
            if (const std::optional<Beacon> beacon = crossRanges(caller)) {
                grown = grown ? grown : filter_.net();
                grown->beacons[id] = *beacon;
                events.note(
                    legs_.back().time, Event::Topic::Position,
                    fmt::format("Beacon {} was placed, from {} ranges.", static_cast<int>(id), caller.heard.size()));
            } else if (caller.crossing && caller.crossing->mirror && caller.heard.size() > kRangesJudged) {
                events.warnOnce(legs_.back().time, Event::Topic::Position,
                                fmt::format("Beacon {} may be on either side of the track. A turn will tell which.",
                                            static_cast<int>(id)));
            }
        }
        if (grown) {
            readjust(*grown, kLiveKnots);
        }
    }

    /// The beacon, if its ranges place it firmly.
    std::optional<Beacon> crossRanges(Caller& caller) const {
        const BeaconNet net = filter_.net();
        const std::vector<Heard> heard = caller.heard.all();
        const std::vector<Placement> path = path_.all();
        const double surest = std::ranges::min(heard, {}, &Heard::variance).variance;
        std::vector<Sphere> spheres;
        spheres.reserve(heard.size());
        for (const Heard& one : heard) {
            spheres.push_back(
                {sourceOf(one.range, path[one.leg]), one.range.range, net.noise * net.noise + one.variance - surest});
        }
        // Ranges from one depth cannot tell above from below, and transponders stand on the bottom.
        std::vector<Sphere> byRadius = spheres;
        const auto near = byRadius.begin() + std::ssize(byRadius) / 10;
        std::ranges::nth_element(byRadius, near, {}, &Sphere::radius);
        const double below = legs_.back().motion.depth ? near->radius / 10 : 0;
        const double scaleSigma = std::sqrt(filter_.joint().covariance({StateSize}, {StateSize}).value());
        const CrossingPrior prior{near->centre.z() + below, 3 * below, net.scale, scaleSigma};

        caller.crossing = cross(spheres, prior);
        if (!caller.crossing || !caller.crossing->firm) {
            return std::nullopt;
        }
        const Eigen::Vector3d& point = caller.crossing->point;
        return Beacon{point, {point.x(), point.y(), prior.depth}, {kUnknownSigma, kUnknownSigma, prior.depthSigma}};
    }

    static Eigen::Vector3d sourceOf(const BeaconRange& range, const Placement& vehicle) {
        const Eigen::Vector2d level = vehicle.position.head<2>() + turning(vehicle.turn.radians()) * range.origin;
        return {level.x(), level.y(), vehicle.position.z()};
    }

    /// Crosses the latest ranges about their beacons. The jump is put before the first of them that did not fit.
    void relocate(EventLog& events) {
        const BeaconNet net = filter_.net();
        const Placement now = path_.back();
        const auto stray = std::ranges::find(recent_, false, &Heard::fits);
        const std::size_t first = stray == recent_.end() ? path_.size() - 1 : stray->leg;
        const std::vector<Placement> since = path_.since(first);
        std::vector<Sphere> spheres;
        for (const Heard& one : std::ranges::subrange(stray, recent_.end())) {
            const Eigen::Vector3d back = sourceOf(one.range, since[one.leg - first]) - sourceOf({}, now);
            spheres.push_back({net.beacons.at(one.range.id).place - back, one.range.range, 4 * net.noise * net.noise});
        }
        const std::optional<Crossing> found = cross(spheres, {now.position.z(), 0, net.scale, kLeastScaleError});
        if (!found || !found->firm) {
            return;
        }
        const WorldVector jump = WorldVector(found->point) - now.position;
        events.warn(
            legs_.back().time, Event::Topic::Position,
            fmt::format("The beacons put the vehicle {:.0f} m from the estimate, which has moved there.", jump.norm()));
        shiftPath(rangesUsed_ == 0 ? 0 : first, jump);
        recent_.clear();
        searching_ = false;
        readjust(net, kLiveKnots);
    }

    void shiftPath(std::size_t first, const WorldVector& jump) {
        std::vector<Placement> path = path_.all();
        for (Placement& placement : std::span(path).subspan(first)) {
            placement.position += jump;
        }
        Gaussian reset = first == 0 ? start_ : belief();
        reset.set(North, path[first].position.x(), kUnknownSigma / 10);
        reset.set(East, path[first].position.y(), kUnknownSigma / 10);
        jumps_[first] = std::make_shared<const Gaussian>(reset);
        setPath(path);
    }

    void setPath(const std::vector<Placement>& path) {
        path_ = {};
        for (const Placement& placement : path) {
            path_.append(placement);
        }
    }

    [[nodiscard]] std::vector<Leg> legsWithJumps() const {
        std::vector<Leg> legs = legs_.all();
        for (const auto& [index, reset] : jumps_) {
            legs[index].reset = reset;
        }
        return legs;
    }

    /// Returns the net as adjusted.
    BeaconNet readjust(BeaconNet net, std::size_t mostKnots) {
        const std::vector<Leg> legs = legsWithJumps();
        std::vector<Placement> path = path_.all();
        adjust(start_, legs, mostKnots, path, net);
        setPath(path);
        filter_ = BeaconFilter(start_, net);
        rangesUsed_ = 0;
        for (std::size_t index = 0; index < legs.size(); ++index) {
            advance(filter_.joint(), legs[index]);
            for (const BeaconRange& range : legs[index].ranges) {
                if (filter_.knows(range.id)) {
                    filter_.recall(range, path[index]);
                    ++rangesUsed_;
                }
            }
        }
        nextAdjustment_ = rangesUsed_ + rangesUsed_ / 2 + kRangesJudged;
        return net;
    }

    [[nodiscard]] std::vector<Landmark> landmarks(const BeaconNet& net) const {
        std::vector<Landmark> all;
        all.reserve(net.beacons.size());
        for (const auto& [id, beacon] : net.beacons) {
            all.push_back({id, beacon.surveyed ? Landmark::Kind::SurveyedBeacon : Landmark::Kind::Beacon,
                           WorldVector(beacon.place), filter_.covarianceOf(id), std::nullopt});
        }
        for (const auto& [id, caller] : callers_) {
            if (!filter_.knows(id) && caller.crossing) {
                all.push_back(unplacedLandmark(id, *caller.crossing, caller.heard.back().variance));
            }
        }
        return all;
    }

    Survey finish() {
        if (legs_.empty()) {
            return {.map = map::EvidenceGrid(1), .landmarks = landmarks(filter_.net())};
        }
        for (auto& [id, caller] : callers_) {
            caller.nextCrossing = 0;
        }
        EventLog toldBelow;
        placeBeacons(toldBelow);
        const BeaconNet net = readjust(filter_.net(), kFinalKnots);

        const std::vector<Leg> legs = legsWithJumps();
        const std::vector<Placement> path = path_.all();
        const std::vector<State> states = smooth(start_, legs, [&](JointGaussian& vehicle, const Leg& leg) {
            for (const BeaconRange& range : leg.ranges) {
                if (filter_.knows(range.id)) {
                    recallRange(vehicle, net, range, path[static_cast<std::size_t>(&leg - legs.data())]);
                }
            }
        });
        return {trackOf(legs, states), map::EvidenceGrid(1), landmarks(net), warningsOfUnplaced()};
    }

    [[nodiscard]] Warnings warningsOfUnplaced() const {
        Warnings warnings;
        for (const auto& [id, caller] : callers_) {
            if (filter_.knows(id)) {
                continue;
            }
            std::string why = fmt::format("could not be placed well from its {} ranges", caller.heard.size());
            if (caller.crossing && caller.crossing->mirror) {
                const Crossing& crossing = *caller.crossing;
                why = fmt::format(
                    "is ambiguous, as the track was too straight: it is at {:.1f} m north, {:.1f} m east, or across "
                    "the "
                    "track at {:.1f} m north, {:.1f} m east",
                    crossing.point.x(), crossing.point.y(), crossing.mirror->x(), crossing.mirror->y());
            }
            warnings.push_back(fmt::format("beacon {} {}; it was not navigated by", static_cast<int>(id), why));
        }
        return warnings;
    }

    Gaussian start_;
    BeaconFilter filter_;
    std::map<TargetId, Caller> callers_;
    History<Leg> legs_;
    History<Placement> path_; ///< For each leg: as last adjusted, and since then as filtered.
    std::map<std::size_t, std::shared_ptr<const Gaussian>> jumps_; ///< Resets that were found later, by leg.
    std::deque<Heard> recent_;
    std::size_t rangesUsed_ = 0;
    std::size_t nextAdjustment_ = kRangesJudged;
    bool searching_ = false;
};

} // namespace

std::unique_ptr<Mapper> makeBeaconMapper(const MapperStart& start) {
    const dive::VehicleProfile::Noise& noise = start.vehicle.noise;
    BeaconNet net{.scaleSigma = std::max(noise.rangeScale, kLeastScaleError),
                  .noise = std::max(noise.range, kFinestRange)};
    for (const auto& [id, position] : start.vehicle.beacons) {
        const Eigen::Vector3d place(position.x(), position.y(), position.z());
        net.beacons[id] = {place, place, Eigen::Vector3d::Constant(kSurveySigma), /*surveyed=*/true};
    }
    // Other methods measure in the sonar's metres, and so count its scale's error as the DVL's. Here each has its own.
    dive::VehicleProfile exactSonar = start.vehicle;
    exactSonar.noise.rangeScale = 0;
    Gaussian belief = start.belief;
    belief.set(DvlScale, belief.mean[DvlScale], std::sqrt(startingBelief(exactSonar).covariance(DvlScale, DvlScale)));
    return std::make_unique<BeaconMapper>(belief, net);
}

} // namespace cenote::navigation
