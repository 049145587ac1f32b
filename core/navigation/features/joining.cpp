#include "core/navigation/features/joining.h"

#include <numeric>
#include <set>

#include <Eigen/Geometry>
#include <Eigen/SparseCholesky>

#include "core/navigation/features/map_matching.h"

namespace cenote::navigation {
namespace {

/// A confirmed feature in one of the maps.
struct Entry {
    std::size_t map;
    std::size_t feature;
    Landmark landmark;
};

class Joiner {
public:
    Joiner(std::span<const WorldView> maps, double blur) : maps_(maps), blur_(blur), entryOf_(maps.size()) {
        for (std::size_t map = 0; map < maps.size(); ++map) {
            for (std::size_t feature = 0; feature < maps[map].map().size(); ++feature) {
                if (featureOf({map, feature, {}}).confirmed()) {
                    entryOf_[map][feature] = entries_.size();
                    entries_.push_back({map, feature, maps[map].landmark(feature)});
                }
            }
        }
        leader_.resize(entries_.size());
        std::iota(leader_.begin(), leader_.end(), 0);
    }

    JoinedMap run() && {
        if (maps_.size() > 1 && entries_.size() > 1) {
            uniteByName();
            uniteByPattern();
            solve();
            uniteByPlace();
            solve();
        }
        return collect();
    }

private:
    [[nodiscard]] const Feature& featureOf(const Entry& entry) const { return maps_[entry.map].map()[entry.feature]; }

    /// The best known of the entries that are the same feature.
    [[nodiscard]] std::size_t leaderOf(std::size_t entry) const {
        while (leader_[entry] != entry) {
            entry = leader_[entry];
        }
        return entry;
    }

    void unite(std::size_t one, std::size_t other) {
        const auto variance = [&](std::size_t entry) { return entries_[entry].landmark.covariance.trace(); };
        const auto [best, worst] = std::ranges::minmax({leaderOf(one), leaderOf(other)}, {}, variance);
        leader_[worst] = best;
    }

    void uniteByName() {
        std::map<FeatureId, std::size_t> byId;
        std::map<dive::TargetId, std::size_t> byLabel;
        for (std::size_t entry = 0; entry < entries_.size(); ++entry) {
            const Feature& feature = featureOf(entries_[entry]);
            for (const FeatureId id : feature.ids) {
                unite(entry, byId.try_emplace(id, entry).first->second);
            }
            if (feature.label) {
                unite(entry, byLabel.try_emplace(*feature.label, entry).first->second);
            }
        }
    }

    void uniteByPattern() {
        std::vector<Eigen::AlignedBox2d> extents(maps_.size());
        for (const Entry& entry : entries_) {
            extents[entry.map].extend(Eigen::Vector2d(entry.landmark.position.head<2>()));
        }
        for (std::size_t own = 0; own < maps_.size(); ++own) {
            for (std::size_t other = 0; other < own; ++other) {
                if (!extents[own].intersects(extents[other])) {
                    continue;
                }
                for (const Pairing& shared : matchMaps(maps_[own], maps_[other], blur_)) {
                    unite(entryOf_[own].at(shared.seen), entryOf_[other].at(shared.known));
                }
            }
        }
    }

    /// Two maps may share too few features for a pattern. Once all are in place, those few lie on each other.
    void uniteByPlace() {
        std::map<std::size_t, std::set<std::size_t>> mapsOf;
        for (std::size_t entry = 0; entry < entries_.size(); ++entry) {
            mapsOf[leaderOf(entry)].insert(entries_[entry].map);
        }
        std::vector<Eigen::Vector2d> places;
        places.reserve(mapsOf.size());
        for (const auto& [leader, maps] : mapsOf) {
            places.emplace_back(entries_[leader].landmark.position.head<2>());
        }
        const double density = densityOf(places);
        for (auto one = mapsOf.begin(); one != mapsOf.end(); ++one) {
            for (auto other = mapsOf.begin(); other != one; ++other) {
                const auto holdsOther = [&](std::size_t map) { return other->second.contains(map); };
                if (coincide(entries_[one->first], entries_[other->first], density) &&
                    std::ranges::none_of(one->second, holdsOther)) {
                    unite(one->first, other->first);
                    other->second.insert(one->second.begin(), one->second.end());
                    one->second = other->second;
                }
            }
        }
    }

    [[nodiscard]] bool coincide(const Entry& one, const Entry& other, double density) const {
        const Pairing pairing{
            .innovation = (one.landmark.position - other.landmark.position).head<2>(),
            .covariance = one.landmark.covariance + other.landmark.covariance + blur_ * Eigen::Matrix2d::Identity()};
        return !(featureOf(one).label && featureOf(other).label) && pairing.gain(density) > 0;
    }

    /// Each map is one measurement of all its features. An entry that leads no others just stays where it is.
    void solve() {
        const Eigen::Index unknowns = 2 * std::ssize(entries_);
        Eigen::SparseMatrix<double> information(unknowns, unknowns);
        std::vector<Eigen::Triplet<double>> terms;
        Eigen::VectorXd pull = Eigen::VectorXd::Zero(unknowns);
        for (std::size_t map = 0; map < maps_.size(); ++map) {
            addMeasurement(map, terms, pull);
        }
        for (Eigen::Index unknown = 0; unknown < unknowns; ++unknown) {
            terms.emplace_back(unknown, unknown, 1e-9);
        }
        information.setFromTriplets(terms.begin(), terms.end());
        const Eigen::VectorXd change = Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>>(information).solve(pull);
        for (Eigen::Index entry = 0; entry < std::ssize(entries_) && change.allFinite(); ++entry) {
            entries_[entry].landmark.position.head<2>() += change.segment<2>(2 * entry);
        }
    }

    void addMeasurement(std::size_t map, std::vector<Eigen::Triplet<double>>& terms, Eigen::VectorXd& pull) const {
        const Eigen::Index size = 2 * std::ssize(entryOf_[map]);
        Eigen::MatrixXd covariance(size, size);
        Eigen::VectorXd misfit(size);
        Elements unknowns;
        for (const auto& [feature, entry] : entryOf_[map]) {
            const Eigen::Index row = std::ssize(unknowns);
            const std::size_t leader = leaderOf(entry);
            misfit.segment<2>(row) = maps_[map].placeOf(feature) - entries_[leader].landmark.position.head<2>();
            for (Eigen::Index column = 0; const auto& other : entryOf_[map]) {
                covariance.block<2, 2>(row, 2 * column++) = maps_[map].covariance(feature, other.first);
            }
            const auto first = 2 * static_cast<Eigen::Index>(leader);
            unknowns.insert(unknowns.end(), {first, first + 1});
        }
        covariance.diagonal().array() += blur_ / 4;
        const Eigen::MatrixXd information = covariance.ldlt().solve(Eigen::MatrixXd::Identity(size, size));
        for (Eigen::Index row = 0; row < size; ++row) {
            pull[unknowns[row]] += information.row(row).dot(misfit);
            for (Eigen::Index column = 0; column < size; ++column) {
                terms.emplace_back(unknowns[row], unknowns[column], information(row, column));
            }
        }
    }

    /// Features without a label are numbered from 0, in the order in which they were found, around the labels.
    [[nodiscard]] JoinedMap collect() const {
        std::map<FeatureId, std::size_t> leaders;
        std::set<dive::TargetId> labels;
        for (std::size_t entry = 0; entry < entries_.size(); ++entry) {
            const Feature& feature = featureOf(entries_[entry]);
            for (const FeatureId id : feature.ids) {
                leaders[id] = leaderOf(entry);
            }
            if (feature.label) {
                labels.insert(*feature.label);
            }
        }
        JoinedMap joined;
        std::map<std::size_t, std::size_t> indexOfLeader;
        std::int32_t number = 0;
        for (const auto& [id, leader] : leaders) {
            const auto [index, isNew] = indexOfLeader.try_emplace(leader, joined.landmarks.size());
            joined.indexOf[id] = index->second;
            if (!isNew) {
                continue;
            }
            while (labels.contains(dive::TargetId{number})) {
                ++number;
            }
            const std::optional<dive::TargetId>& label = featureOf(entries_[leader]).label;
            joined.landmarks.push_back(entries_[leader].landmark);
            joined.landmarks.back().id = label ? *label : dive::TargetId{number++};
        }
        return joined;
    }

    std::span<const WorldView> maps_;
    double blur_;
    std::vector<Entry> entries_;
    std::vector<std::map<std::size_t, std::size_t>> entryOf_; ///< By map and feature.
    std::vector<std::size_t> leader_;
};

} // namespace

JoinedMap joinMaps(std::span<const WorldView> maps, double blur) {
    return Joiner(maps, blur).run();
}

} // namespace cenote::navigation
