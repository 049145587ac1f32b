#include "core/navigation/beacons/beacon_mapper.h"

#include <deque>

#include <fmt/format.h>

#include "core/navigation/beacons/caller.h"
#include "core/navigation/beacons/range_adjustment.h"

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

/// The position is lost when more than half of this many ranges in a row are outliers.
constexpr std::size_t kRangesJudged = 24;

class BeaconMapper final : public Mapper {
public:
    BeaconMapper(const Gaussian& start, const BeaconNet& surveyed) : start_(start), filter_(start, surveyed) {}

    void step(Leg leg, bool maps, EventLog& events) override {
        const bool wasLost = quality() == Quality::Lost;
        filter_.advance(leg);
        wear_.stepVariance += leg.motion.stepVariance;
        wear_.turnVariance += leg.motion.yawWander ? 0 : leg.motion.turnVariance;
        wear_.drift += kTurnBiasSigma * filter_.driftIn(leg);
        for (const BeaconRange& range : leg.ranges) {
            hear(range, maps, leg.time, events);
        }
        path_.append(Placement::of(filter_.joint().mean().head<StateSize>()));
        legs_.append(std::move(leg));
        if (legs_.back().ranges.empty()) {
            return;
        }
        if (quality() == Quality::Lost) {
            if (!wasLost) {
                events.warn(legs_.back().time, Event::Topic::Position,
                            "The position is lost: most beacon ranges do not fit it.");
            }
            if (!maps || wasLost || !rebuild(events)) {
                relocate(events);
            }
            return;
        }
        if (maps) {
            placeBeacons(/*onlyThoseDue=*/true, events);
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
            const Heard& last = caller.heard().back();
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
        Heard heard{range, legs_.size(), filter_.joint().pairCovariance(North, North).trace() / 2, wear_};
        if (filter_.knows(range.id)) {
            heard.fits = !searching_ && filter_.correct(range);
            rangesUsed_ += heard.fits ? 1 : 0;
            outliers_ += heard.fits ? 0 : 1;
            recent_.push_back(heard);
            if (recent_.size() > kRangesJudged) {
                recent_.pop_front();
            }
        } else if (!maps) {
            return;
        }
        if (callers_.size() < kMostBeacons || callers_.contains(range.id)) {
            callers_[range.id].hear(heard);
        } else {
            events.warnOnce(now, Event::Topic::Input,
                            fmt::format("Beacons beyond the first {} are left out.", kMostBeacons));
        }
    }

    void placeBeacons(bool onlyThoseDue, EventLog& events) {
        std::optional<BeaconNet> grown;
        for (auto& [id, caller] : callers_) {
            if (filter_.knows(id) || (onlyThoseDue && !caller.isDue())) {
                continue;
            }
            const Leg& leg = legs_.back();
            if (const std::optional<Beacon> beacon =
                    caller.tryToPlace(path_.all(), filter_, leg.motion.depth.has_value())) {
                grown = grown ? grown : filter_.net();
                grown->beacons[id] = *beacon;
                events.note(
                    leg.time, Event::Topic::Position,
                    fmt::format("Beacon {} was placed, from {} ranges.", static_cast<int>(id), caller.heard().size()));
            } else if (caller.isAmbiguous() && caller.heard().size() > kRangesJudged) {
                events.warnOnce(leg.time, Event::Topic::Position,
                                fmt::format("Beacon {} may be on either side of the track. A turn will tell which.",
                                            static_cast<int>(id)));
            }
        }
        if (grown) {
            readjust(*grown, kLiveKnots);
        }
    }

    [[nodiscard]] double outlierShare() const {
        return static_cast<double>(outliers_) / static_cast<double>(outliers_ + rangesUsed_ + 1);
    }

    /// The fault may be the net's: a beacon on the wrong side. So it is made afresh from dead reckoning, and that one
    /// is taken if it leaves far fewer of the ranges unexplained.
    bool rebuild(EventLog& events) {
        BeaconNet net = filter_.net();
        if (std::erase_if(net.beacons, [](const auto& entry) { return !entry.second.surveyed; }) == 0) {
            return false;
        }
        BeaconMapper fresh = *this;
        fresh.filter_ = BeaconFilter(start_, net);
        fresh.path_ = {};
        for (const Leg& leg : legsWithJumps()) {
            fresh.filter_.advance(leg);
            fresh.path_.append(Placement::of(fresh.belief().mean));
        }
        EventLog toldBelow;
        fresh.placeBeacons(/*onlyThoseDue=*/false, toldBelow);
        fresh.placeBeacons(/*onlyThoseDue=*/false, toldBelow);
        if (fresh.filter_.net().beacons.size() == net.beacons.size() || 2 * fresh.outlierShare() > outlierShare()) {
            return false;
        }
        *this = std::move(fresh);
        recent_.clear();
        events.warn(legs_.back().time, Event::Topic::Position,
                    "The beacons had been placed wrongly. They and the position have been worked out afresh.");
        return true;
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
        rangesUsed_ = outliers_ = 0;
        for (std::size_t index = 0; index < legs.size(); ++index) {
            filter_.advance(legs[index]);
            for (const BeaconRange& range : legs[index].ranges) {
                if (filter_.knows(range.id)) {
                    ++(filter_.recall(range, path[index]) ? rangesUsed_ : outliers_);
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
            if (const std::optional<Landmark> guess = caller.guess(); guess && !filter_.knows(id)) {
                all.push_back(*guess);
            }
        }
        return all;
    }

    Survey finish() {
        if (legs_.empty()) {
            return {.map = map::EvidenceGrid(1), .landmarks = landmarks(filter_.net())};
        }
        EventLog toldBelow;
        placeBeacons(/*onlyThoseDue=*/false, toldBelow);
        const BeaconNet net = readjust(filter_.net(), kFinalKnots);

        std::vector<Leg> legs = legsWithJumps();
        for (Leg& leg : legs) {
            leg.drift = radians(net.turnBias * net.driftIn(leg));
        }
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
            if (!filter_.knows(id)) {
                warnings.push_back(
                    fmt::format("beacon {} {}; it was not navigated by", static_cast<int>(id), caller.whyUnplaced()));
            }
        }
        return warnings;
    }

    Gaussian start_;
    BeaconFilter filter_;
    std::map<TargetId, Caller> callers_;
    History<Leg> legs_;
    History<Placement> path_; ///< For each leg: as last adjusted, and since then as filtered.
    std::map<std::size_t, std::shared_ptr<const Gaussian>> jumps_; ///< Resets that were found later, by leg.
    Wear wear_;
    std::deque<Heard> recent_;
    std::size_t rangesUsed_ = 0;
    std::size_t outliers_ = 0;
    std::size_t nextAdjustment_ = kRangesJudged;
    bool searching_ = false;
};

} // namespace

std::unique_ptr<Mapper> makeBeaconMapper(const MapperStart& start) {
    const dive::VehicleProfile::Noise& noise = start.vehicle.noise;
    BeaconNet net{.scaleSigma = std::max(noise.rangeScale, kLeastScaleError),
                  .noise = std::max(noise.range, kFinestRange),
                  .turnNoise = noise.turn};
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
